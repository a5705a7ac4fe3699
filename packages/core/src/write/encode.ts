import type { Document, GLTF } from '@gltf-transform/core';
import { findPins, NO_PINS } from '../carry/pins.js';
import { restoreUnmodelled } from '../carry/restore.js';
import { checkCarriedIndices } from '../carry/stability.js';
import { restoreTextures } from '../carry/textures.js';
import { DRACO, MESHOPT_NAMES } from '../codecs/names.js';
import { fileErrors } from '../errors.js';
import { readImageHeader } from '../images/header.js';
import { measure } from '../metrics/measure.js';
import { type Origin, origins } from '../read/origin.js';
import type { Metrics } from '../report.js';
import { VERSION } from '../version.js';
import { type WrittenAccessors, writeAccessors } from './accessors.js';
import { compactJSON } from './compact-json.js';
import { declareExtensions } from './declarations.js';
import { packGLB } from './glb.js';
import { detachImages, embedImages } from './images.js';
import { writeLibraryJSON } from './library-json.js';
import { packingOf } from './packing.js';
import { concat, ViewWriter } from './views.js';

export type OutputFormat = 'glb' | 'gltf';

export interface EncodedModel {
  data: Uint8Array;
  /** The files that belong beside a `.gltf`, by name. */
  resources: Record<string, Uint8Array>;
  metrics: Metrics;
}

/** Serialises a document with its source's codecs and carried extensions. `stem` starts each resource's name. */
export async function encodeDocument(document: Document, format: OutputFormat, stem: string): Promise<EncodedModel> {
  const origin = origins.get(document);
  const { layout, compact, stamp, verbatim, merged } = packingOf(document);
  if (origin && verbatim && format === 'glb') {
    const headers = origin.source.images.map(({ header }) => header);
    return { data: verbatim, resources: {}, metrics: measure(origin.source.json, headers, verbatim.length) };
  }
  const pins = origin ? findPins(origin) : NO_PINS;
  const views = new ViewWriter(
    origin,
    pins.views,
    layout ? layout.meshopt : MESHOPT_NAMES.findLast((name) => origin?.survey.names.has(name)),
    layout,
  );
  const accessors = await writeAccessors(document, origin, pins.accessors, views);
  const context = await writeLibraryJSON(document, accessors);
  const { json } = context.jsonDoc;
  if (origin) {
    checkCarriedIndices(context, origin);
    restoreTextures(context, origin, merged);
  }
  restoreUnmodelled(document, context, origin);
  attachAccessors(document, json, accessors);

  const textures = document.getRoot().listTextures();
  const resources = format === 'gltf' ? detachImages(textures, json.images ?? [], stem) : {};
  if (format === 'glb') embedImages(textures, json, views);
  const { binary, fallback, buffers, views: bufferViews } = await views.finish();
  Object.assign(json, { buffers, bufferViews });
  json.asset.generator = generatorOf(origin, stamp);
  declareExtensions(json, origin);
  if (layout?.fallback && fallback.byteLength > 0) {
    buffers[1].uri = encodeURIComponent(`${stem}.fallback.bin`);
    resources[`${stem}.fallback.bin`] = concat(fallback.parts, fallback.byteLength);
    json.extensionsRequired = json.extensionsRequired?.filter((name) => name !== layout.meshopt);
  }
  if (compact) compactJSON(json, compact);

  const otherChunks = origin?.source.otherChunks ?? [];
  if (format === 'gltf' && otherChunks.length > 0) throw fileErrors.chunksNeedGLB();
  if (format === 'gltf' && binary.byteLength > 0) {
    if (binary.byteLength >= 2 ** 31) throw fileErrors.tooLarge("The output's buffer", binary.byteLength, '2 GiB');
    buffers[0].uri = encodeURIComponent(`${stem}.bin`);
    resources[`${stem}.bin`] = concat(binary.parts, binary.byteLength);
  }
  const text = serialize(json, format);
  const data = format === 'gltf' ? text : packGLB(text, binary, otherChunks);
  const bytes = Object.values(resources).reduce((sum, { length }) => sum + length, data.length);
  const headers = textures.map((texture) => texture.getImage()).map((image) => image && readImageHeader(image));
  return { data, resources, metrics: measure(json, headers, bytes) };
}

function attachAccessors(document: Document, json: GLTF.IGLTF, { defs, draco }: WrittenAccessors): void {
  json.accessors = defs;
  for (const [meshIndex, mesh] of document.getRoot().listMeshes().entries()) {
    for (const [index, primitive] of mesh.listPrimitives().entries()) {
      const def = (json.meshes as GLTF.IMesh[])[meshIndex].primitives[index];
      if (draco.has(primitive)) def.extensions = { ...def.extensions, [DRACO]: draco.get(primitive) };
    }
  }
}

/** Names this tool first, which is how a scan knows its own outputs, and the tool that made the model after it. */
function generatorOf(origin: Origin | undefined, stamp?: string): string {
  const first = String(origin?.source.json.asset.generator ?? '').replace(/^meshwright [^\s,]+(, from )?/, '');
  return `meshwright ${VERSION}${stamp ? `+${stamp}` : ''}${first && `, from ${first}`}`;
}

function serialize(json: GLTF.IGLTF, format: OutputFormat): Uint8Array {
  const filled = Object.entries(json).filter(
    ([key, value]) => key === 'extras' || !Array.isArray(value) || value.length > 0,
  );
  return new TextEncoder().encode(JSON.stringify(Object.fromEntries(filled), null, format === 'gltf' ? 2 : 0));
}
