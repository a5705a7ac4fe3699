import path from 'node:path';
import { MeshwrightError, type Metrics } from '@meshwright/core';
import {
  causeOf,
  diskResolver,
  isIndex,
  isObject,
  openModel,
  parseJSON,
  quote,
  readModelFile,
} from '@meshwright/core/internal';
import { errors } from '../errors.js';
import type { LoadedScene } from '../loaded/object.js';
import { sceneOf } from '../loaded/stored.js';

const VERSION = 1;

interface StoredLevel {
  level: number;
  file: string;
  distance: number;
}

interface Opened {
  scene: LoadedScene;
  metrics: Metrics;
  url: string;
}

export interface Chain {
  isPacked: boolean;
  center: number[];
  levels: { level: number; distance: number; url: string; scene: LoadedScene }[];
  /** Those of the finest level. */
  metrics: Metrics;
}

const isLevel = (own: unknown): own is StoredLevel =>
  isObject(own) && isIndex(own.level) && typeof own.file === 'string' && Number.isFinite(own.distance);

function parse(text: string): { isPacked: boolean; center: number[]; levels: StoredLevel[] } {
  let manifest: unknown;
  try {
    manifest = parseJSON(text);
  } catch (error) {
    throw errors.manifest(`Its JSON is broken (${causeOf(error)})`);
  }
  if (!isObject(manifest) || manifest.kind !== 'meshwright-lod') throw errors.manifest('It is no LOD manifest');
  const { version, packed, bounds, levels } = manifest;
  if (isIndex(version) && version > VERSION) throw errors.newerManifest(version);
  if (!Array.isArray(levels) || levels.length === 0 || !levels.every(isLevel))
    throw errors.manifest('Its "levels" need a level, a file and a distance each');
  const center = isObject(bounds) && bounds.center;
  if (!Array.isArray(center) || center.length !== 3 || !center.every(Number.isFinite))
    throw errors.manifest('Its "bounds" have no center');
  return { isPacked: packed === true, center, levels: levels.toSorted((a, b) => a.distance - b.distance) };
}

/** Reads a `name.lod.json` and the JSON of its levels. `urlOf` gets the absolute path of each. */
export async function openChain(file: string, text: string, urlOf: (file: string) => string): Promise<Chain> {
  const { levels: stored, ...rest } = parse(text);
  const opened = new Map<string, Opened>();
  for (const name of new Set(stored.map((level) => level.file))) {
    const place = path.resolve(path.dirname(file), name);
    try {
      const model = await openModel(name, readModelFile(place), diskResolver(place));
      opened.set(name, { scene: sceneOf(model), metrics: model.metrics, url: urlOf(place) });
    } catch (error) {
      if (!(error instanceof MeshwrightError)) throw error;
      throw new MeshwrightError(error.code, `Its level ${quote(name)}: ${error.message}`);
    }
  }
  const levels = stored.map(({ level, distance, file: name }) => ({
    level,
    distance,
    ...(opened.get(name) as Opened),
  }));
  return { ...rest, levels, metrics: levels[0].metrics };
}
