import {
  type Document,
  type GLTF,
  MathUtils,
  type mat4,
  type Node,
  type Property,
  type vec3,
  type vec4,
  type WriterContext,
} from '@gltf-transform/core';
import { isObject, type JSONObject } from '../json.js';
import type { Origin } from '../read/origin.js';
import { CORE_KEYS } from './core-keys.js';
import { isCarried } from './survey.js';

/** Puts back into the library's JSON what it left out: carried extensions, odd extras and exact transforms. */
export function restoreUnmodelled(document: Document, context: WriterContext, origin: Origin | undefined): void {
  const { json } = context.jsonDoc;
  const root = document.getRoot();
  const restoreAll = (properties: Property[], written: object[] = []): void => {
    properties.forEach((property, index) => {
      const source = origin?.defs.get(property);
      if (source) restoreDef(written[index], source, true);
    });
  };
  restoreAll(root.listNodes(), json.nodes);
  restoreAll(root.listMaterials(), json.materials);
  restoreAll(root.listCameras(), json.cameras);
  restoreAll(root.listSkins(), json.skins);
  restoreAll(root.listScenes(), json.scenes);
  restoreAll(root.listAnimations(), json.animations);
  restoreAll(root.listTextures(), json.images);
  root.listAnimations().forEach((animation, index) => {
    restoreAll(animation.listChannels(), json.animations?.[index].channels);
    restoreAll(animation.listSamplers(), json.animations?.[index].samplers);
  });
  root.listMeshes().forEach((mesh, index) => {
    const def = (json.meshes as GLTF.IMesh[])[index];
    restoreAll(mesh.listPrimitives(), def.primitives);
    restoreTargetNames(def, origin?.defs.get(mesh) as GLTF.IMesh | undefined);
  });
  restoreAll(root.listMeshes(), json.meshes);
  root.listNodes().forEach((node, index) => {
    writeExactTransform((json.nodes as GLTF.INode[])[index], node, origin?.defs.get(node));
  });
  root.listCameras().forEach((camera, index) => {
    restoreInfiniteRange((json.cameras as GLTF.ICamera[])[index], origin?.defs.get(camera) as GLTF.ICamera | undefined);
  });
  for (const scene of json.scenes ?? []) if (scene.nodes.length === 0) Reflect.deleteProperty(scene, 'nodes');
  if (origin) restoreDef(json, origin.source.json, true);
}

/**
 * Copies carried extensions, extras and unknown keys from `source` wherever `written` still has the object that held them.
 * On a property, extras that are an object are the document's to keep or change.
 */
export function restoreDef(writtenDef: object, sourceDef: object, isProperty: boolean, inExtension = false): void {
  const [written, source] = [writtenDef as JSONObject, sourceDef as JSONObject];
  for (const [key, value] of Object.entries(source)) {
    const counterpart = written[key];
    if (key === 'extras') {
      if (isObject(value) ? !isProperty && counterpart === undefined : !isEdited(counterpart, value))
        written.extras = value;
    } else if (key === 'extensions' && isObject(value)) {
      restoreExtensions(written, value);
    } else if (isProperty ? !CORE_KEYS.has(key) : key === 'name' || key === 'minVersion') {
      written[key] ??= value;
    } else if (isObject(value) && isObject(counterpart)) {
      restoreDef(counterpart, value, false, inExtension);
    } else if (
      inExtension &&
      Array.isArray(value) &&
      Array.isArray(counterpart) &&
      value.length === counterpart.length
    ) {
      value.forEach((item, index) => {
        if (isObject(item) && isObject(counterpart[index])) restoreDef(counterpart[index], item, false, true);
      });
    }
  }
}

/** The library spreads extras that are no object into one, which is not an edit. */
function isEdited(written: unknown, source: unknown): boolean {
  return isObject(written) && JSON.stringify(written) !== JSON.stringify({ ...(source as object) });
}

function restoreExtensions(written: JSONObject, source: JSONObject): void {
  for (const [name, payload] of Object.entries(source)) {
    const extensions = (written.extensions ?? {}) as JSONObject;
    const counterpart = extensions[name];
    if (isCarried(name)) written.extensions = { [name]: payload, ...extensions };
    else if (isObject(payload) && isObject(counterpart)) restoreDef(counterpart, payload, false, true);
  }
}

/** The library gives a camera that sees to infinity a far plane at 100. */
function restoreInfiniteRange({ perspective }: GLTF.ICamera, source: GLTF.ICamera | undefined): void {
  if (perspective?.zfar === 100 && source?.perspective && source.perspective.zfar === undefined)
    perspective.zfar = undefined;
}

/** The library numbers unnamed morph targets and writes the numbers as names. */
function restoreTargetNames(written: GLTF.IMesh, source: GLTF.IMesh | undefined): void {
  const { targetNames, ...rest } = written.extras ?? {};
  const given = (source?.extras?.targetNames ?? []) as string[];
  if (!Array.isArray(targetNames) || !targetNames.every((name, index) => name === (given[index] || `${index}`))) return;
  const extras = source?.extras?.targetNames ? { ...rest, targetNames: given } : rest;
  written.extras = Object.keys(extras).length > 0 ? extras : undefined;
}

/** The library drops values within 0.00001 of the default, which a scaled parent makes visible. */
function writeExactTransform(def: GLTF.INode, node: Node, source: GLTF.INode | undefined): void {
  const current = [node.getTranslation(), node.getRotation(), node.getScale()];
  const keepsMatrix = source?.matrix !== undefined && String(decompose(source.matrix)) === String(current);
  const unlessDefault = (value: number[], fallback: string): number[] | undefined =>
    keepsMatrix || String(value) === fallback ? undefined : value;
  def.translation = unlessDefault(current[0], '0,0,0');
  def.rotation = unlessDefault(current[1], '0,0,0,1');
  def.scale = unlessDefault(current[2], '1,1,1');
  if (keepsMatrix) def.matrix = source.matrix;
}

function decompose(matrix: number[]): number[][] {
  const [translation, rotation, scale]: [vec3, vec4, vec3] = [
    [0, 0, 0],
    [0, 0, 0, 1],
    [1, 1, 1],
  ];
  MathUtils.decompose(matrix as mat4, translation, rotation, scale);
  return [translation, rotation.every(Number.isFinite) ? rotation : [0, 0, 0, 1], scale];
}
