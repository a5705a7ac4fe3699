import type { GLTF } from '@gltf-transform/core';
import { forEachExtension, isIndex, isObject } from '../json.js';
import { isCarried } from './survey.js';

export const NUMBERED_LISTS = [
  'nodes',
  'meshes',
  'materials',
  'images',
  'skins',
  'cameras',
  'animations',
  'scenes',
] as const;

export type ListName = (typeof NUMBERED_LISTS)[number];

/** For each list, the entries that a carried extension may point to, with that extension's name. */
export type References = Record<ListName, Map<number, string>>;

const PHYSICS_KEYS: Record<string, ListName> = {
  mesh: 'meshes',
  skin: 'skins',
  node: 'nodes',
  nodes: 'nodes',
  nodeA: 'nodes',
  nodeB: 'nodes',
  connectedNode: 'nodes',
};

/** The lists that a whole number under `key` may index. Where the extension is not known, that is any. */
function listsOf(extension: string, key: string): readonly ListName[] {
  if (/^(KHR_xmp|KHR_animation_pointer$|EXT_instance_features$)/.test(extension)) return [];
  if (/^EXT_(mesh_features|structural_metadata)$/.test(extension)) return key === 'index' ? ['images'] : [];
  if (/^(OMI_physics_(body|shape|joint)|OMI_collider|KHR_physics_rigid_bodies|KHR_implicit_shapes)$/.test(extension))
    return Object.hasOwn(PHYSICS_KEYS, key) ? [PHYSICS_KEYS[key]] : [];
  if (/^[A-Z]+_(materials|texture)_/.test(extension)) return ['images', 'materials'];
  return extension === 'MSFT_lod' ? ['nodes', 'materials'] : NUMBERED_LISTS;
}

/** Errs on the safe side: numbers, JSON pointers, names and lists that run parallel to one of glTF's all count. */
export function findReferences(json: GLTF.IGLTF): References {
  const references = Object.fromEntries(NUMBERED_LISTS.map((list) => [list, new Map()])) as References;
  const lengthOf = (list: ListName): number => json[list]?.length ?? 0;
  const whole = new Map<ListName, string>();
  const mark = (list: ListName, index: number, extension: string): void => {
    // The number may be a texture's, and those shift when any image goes.
    if (list === 'images' && index < (json.textures?.length ?? 0)) whole.set(list, extension);
    if (index < lengthOf(list)) references[list].set(index, extension);
  };
  const names = new Map<unknown, string>();

  const visit = (value: unknown, key: string, extension: string): void => {
    if (isIndex(value)) {
      for (const list of listsOf(extension, key)) mark(list, value, extension);
    } else if (typeof value === 'string') {
      const [, pointed, index] = /^\/(\w+)\/(\d+|\{)/.exec(value) ?? [];
      const list = NUMBERED_LISTS.find((name) => name === (pointed === 'textures' ? 'images' : pointed));
      if (list && index === '{') whole.set(list, extension);
      else if (list) mark(list, Number(index), extension);
      else if (value && listsOf(extension, key) === NUMBERED_LISTS) names.set(value, extension);
    } else if (Array.isArray(value)) {
      for (const list of isObject(value[0]) ? listsOf(extension, key) : [])
        if (value.length === lengthOf(list)) whole.set(list, extension);
      for (const item of value) visit(item, key, extension);
    } else if (isObject(value)) {
      for (const inner in value) if (inner !== 'extras') visit(value[inner], inner, extension);
    }
  };
  forEachExtension(json, (name, payload) => {
    if (isCarried(name)) visit(payload, '', name);
  });

  for (const list of NUMBERED_LISTS) {
    for (const [index, { name }] of (json[list] ?? []).entries()) {
      const extension = whole.get(list) ?? names.get(name);
      if (extension) references[list].set(index, extension);
    }
  }
  return references;
}
