import {
  type Document,
  Extension,
  type GLTF,
  type Primitive,
  PropertyType,
  type ReaderContext,
  type TypedArray,
} from '@gltf-transform/core';
import { isCarried } from '../carry/survey.js';
import { dracoOf, GEOMETRY_CODECS, imageOf } from '../codecs/names.js';
import { isObject } from '../json.js';
import { checkVertexRanges } from './decode.js';
import { libraryIO } from './library-io.js';
import { type Decoded, type Origin, origins } from './origin.js';
import { isDataURI } from './resources.js';

const READ_HOOK = 'MESHWRIGHT_read';

/** A fresh `Document` that shares no accessor data with the source or with another one. */
export async function buildDocument(decoded: Decoded): Promise<Document> {
  const { source } = decoded;
  const values = (source.json.accessors ?? []).map((_, index) => decoded.valuesOf(index));
  checkVertexRanges(decoded, values);

  const contexts: ReaderContext[] = [];
  const io = libraryIO([readHook(values, contexts)]);
  const document = await io.readJSON({ json: withoutBinaryData(decoded), resources: {} });
  const [context] = contexts;
  const root = document.getRoot();
  root
    .listExtensionsUsed()
    .find(({ extensionName }) => extensionName === READ_HOOK)
    ?.dispose();

  // The context is kept for its lists. The library's copy of the JSON is dead weight.
  context.jsonDoc.json = { asset: source.json.asset };
  context.textures.pop()?.dispose();

  source.json.accessors?.forEach(({ bufferView, sparse }, index) => {
    if (sparse || (bufferView === undefined && !decoded.isDraco(index))) context.accessors[index].setSparse(true);
  });
  source.images.forEach(({ data, header }, index) => {
    const { uri = '', mimeType = '' } = (source.json.images as GLTF.IImage[])[index];
    const texture = context.textures[index]
      .setURI(isDataURI(uri) && data ? '' : uri)
      .setMimeType(header?.mimeType ?? mimeType);
    if (data) texture.setImage(new Uint8Array(data.buffer as ArrayBuffer, data.byteOffset, data.length));
  });
  // The library writes the names of morph targets into a mesh's extras, whatever those are. The writer restores them.
  for (const mesh of context.meshes) {
    if (!isObject(mesh.getExtras()) && mesh.listPrimitives().some((own) => own.listTargets().length > 0))
      mesh.setExtras({});
  }
  // A matrix with a zero scale has no rotation to find.
  for (const node of context.nodes) if (!node.getRotation().every(Number.isFinite)) node.setRotation([0, 0, 0, 1]);

  origins.set(document, { ...decoded, context, ...pairWithDefs(source.json, context) });
  return document;
}

/** An extension is the library's only way to hand over accessor values and its reading context. */
function readHook(values: TypedArray[], contexts: ReaderContext[]): typeof Extension {
  return class extends Extension {
    static override EXTENSION_NAME = READ_HOOK;
    override readonly extensionName = READ_HOOK;
    override readonly prereadTypes = [PropertyType.PRIMITIVE];

    override preread(context: ReaderContext): this {
      for (const [index, accessor] of context.accessors.entries()) accessor.setArray(values[index]);
      contexts.push(context);
      return this;
    }
    read = (): this => this;
    write = (): this => this;
  };
}

function withoutBinaryData({ source: { json }, survey }: Decoded): GLTF.IGLTF {
  const isModelled = (name: string): boolean => !isCarried(name) && !GEOMETRY_CODECS.includes(name);
  // A copy, since a plugin may edit the extras that it is given.
  return structuredClone({
    ...json,
    asset: { ...json.asset, version: '2.0' },
    extensionsUsed: [...[...survey.names].filter(isModelled), READ_HOOK],
    extensionsRequired: json.extensionsRequired?.filter(isModelled),
    buffers: [{ byteLength: 0 }],
    bufferViews: [],
    accessors: json.accessors?.map((accessor) => ({ ...accessor, bufferView: undefined, sparse: undefined })),
    // The last image stands in for any that only an unknown extension supplies.
    images: [...(json.images ?? []), {}].map(({ name, extras }: GLTF.IImage) => ({ name, extras, uri: '' })),
    textures: json.textures?.map((texture) => ({
      sampler: texture.sampler,
      source: imageOf(texture) ?? json.images?.length ?? 0,
    })),
  });
}

function pairWithDefs(json: GLTF.IGLTF, context: ReaderContext): Pick<Origin, 'defs' | 'dracoPrimitives'> {
  const defs = new Map<object, object>();
  const pair = (properties: object[], list: object[] = []): void => {
    for (const [index, def] of list.entries()) defs.set(properties[index], def);
  };
  for (const list of [
    'accessors',
    'materials',
    'meshes',
    'cameras',
    'nodes',
    'skins',
    'animations',
    'scenes',
  ] as const) {
    pair(context[list], json[list]);
  }
  pair(context.textures, json.images);
  json.animations?.forEach(({ channels, samplers }, index) => {
    pair(context.animations[index].listChannels(), channels);
    pair(context.animations[index].listSamplers(), samplers);
  });
  const dracoPrimitives = new Set<Primitive>();
  json.meshes?.forEach((mesh, index) => {
    const primitives = context.meshes[index].listPrimitives();
    pair(primitives, mesh.primitives);
    for (const [at, def] of mesh.primitives.entries()) if (dracoOf(def)) dracoPrimitives.add(primitives[at]);
  });
  return { defs, dracoPrimitives };
}
