import type { GLTF } from '@gltf-transform/core';
import { GEOMETRY_CODECS } from '../codecs/names.js';
import { forEachExtension, isIndex, isObject } from '../json.js';
import { isDataURI } from '../read/resources.js';

/** Carried as they are, which is exact, although glTF-Transform has classes for them. */
const CARRIED_VERBATIM = ['EXT_structural_metadata', 'EXT_mesh_features', 'KHR_xmp_json_ld'];

/** The build fills in the names of its classes, which are slow to load. */
declare const LIBRARY_EXTENSIONS: string[];

const UNDERSTOOD = new Set([
  ...LIBRARY_EXTENSIONS.filter((name) => !CARRIED_VERBATIM.includes(name)),
  ...GEOMETRY_CODECS,
]);

/** A carried extension is one whose JSON passes through unread. */
export const isCarried = (name: string): boolean => !UNDERSTOOD.has(name);

const ACCESSOR_KEY = /accessor|indices|attributes$/i;
const VIEW_KEY = /bufferView/i;
const GEOMETRY_KEY = /accessor|bufferView|indices|attributes$|vert(ex|ices)|triangle|faces|edges/i;

/** What the carried extensions of a model may point to. */
export interface Survey {
  /** Every extension that the JSON declares or holds. */
  names: Set<string>;
  /** Carried extensions that hold something that could be an index. */
  indexing: Set<string>;
  accessors: Set<number>;
  views: Set<number>;
  /** Carried extensions that name files of their own. */
  linking: Set<string>;
  /** A carried extension that defines how binary data is stored. */
  storage?: string;
}

function forEachLeaf(value: unknown, keys: string[], visit: (leaf: unknown, keys: string[]) => void): void {
  if (Array.isArray(value)) for (const item of value) forEachLeaf(item, keys, visit);
  else if (!isObject(value)) visit(value, keys);
  else for (const key in value) if (key !== 'extras') forEachLeaf(value[key], [keys.at(-1) ?? '', key], visit);
}

export function surveyExtensions(json: GLTF.IGLTF): Survey {
  const names = new Set(
    [json.extensionsUsed, json.extensionsRequired].flat().filter((name) => typeof name === 'string'),
  );
  const survey: Survey = { names, indexing: new Set(), accessors: new Set(), views: new Set(), linking: new Set() };
  forEachExtension(json, (name, payload) => {
    names.add(name);
    if (!isCarried(name)) return;
    forEachLeaf(payload, [], (leaf, [outer = '', key = '']) => {
      if (typeof leaf === 'string') {
        if (/^\/\w+\/\d/.test(leaf)) survey.indexing.add(name);
        else if (/uri$/i.test(key) && !isDataURI(leaf)) survey.linking.add(name);
      }
      if (!isIndex(leaf)) return;
      survey.indexing.add(name);
      if (key === 'buffer' && leaf < (json.buffers?.length ?? 0)) survey.storage = name;
      else if (VIEW_KEY.test(key)) survey.views.add(leaf);
      else if (ACCESSOR_KEY.test(key) || /attributes$/i.test(outer)) survey.accessors.add(leaf);
    });
  });
  forEachExtension([json.buffers, json.bufferViews], (name) => {
    if (isCarried(name)) survey.storage = name;
  });
  return survey;
}

/** The carried extension, if any, that depends on how a mesh, primitive or accessor numbers its vertices. */
export function geometryBinding({ extensions = {} }: GLTF.IProperty): string | undefined {
  return Object.keys(extensions).find((name) => {
    if (name === 'EXT_mesh_features') {
      // A set with neither an attribute nor a texture takes the vertex number as its ID.
      const { featureIds = [] } = extensions[name] as { featureIds?: { attribute?: number; texture?: object }[] };
      return featureIds.some(({ attribute, texture }) => attribute === undefined && !texture);
    }
    if (!isCarried(name) || name === 'EXT_structural_metadata') return false;
    let bound = name === 'FB_ngon_encoding';
    forEachLeaf(extensions[name], [], (leaf, keys) => {
      bound ||= isIndex(leaf) && keys.some((key) => GEOMETRY_KEY.test(key));
    });
    return bound;
  });
}
