import { createHash } from 'node:crypto';
import { isObject } from '@meshwright/core/internal';
import type { Chain } from '../chain/manifest.js';
import { instanceAttributesOf, type LoadedObject, type LoadedScene } from '../loaded/object.js';
import type { Style } from '../options.js';
import { defuse } from '../print/literals.js';
import { levelMeshesOf } from '../r3f/detailed.js';
import { loaderNeedsOf } from '../r3f/loader.js';

export const RECORD_VERSION = 1;

/** The options that decide what of a model its component depends on. */
export interface Basis {
  meta?: true;
  ogl?: true;
  transformed?: true;
}

/** What a component knew of its model. It ends the file, so that `--check` does not mind edits to the code. */
export interface ModelRecord extends Basis {
  version: number;
  /** A hash for each node, clip and setting, by its name. */
  parts: Record<string, string>;
}

type Entry = [label: string, facts: unknown];

const START = '// For "meshwright jsx --check": the model as it was when this file was made.';

export const basisOf = ({ meta, renderer }: Style, isTransformed: boolean): Basis => ({
  ...(meta && { meta }),
  ...(renderer === 'ogl' && { ogl: true }),
  ...(isTransformed && { transformed: true }),
});

/** `content` stands for all bytes of the model, on which a transformed copy depends. */
export function modelRecord(scene: LoadedScene, basis: Basis, content: () => string): ModelRecord {
  const data: Entry[] = basis.transformed ? [['(data of the transformed copy)', content()]] : [];
  return recordOf([...entriesOf(scene, basis), ...data], basis);
}

export function chainRecord({ levels, center, isPacked }: Chain, basis: Basis): ModelRecord {
  const byLevel = (isPacked ? levels.slice(0, 1) : levels).flatMap(({ scene }) => numbered(entriesOf(scene, basis)));
  const merged = new Map<string, unknown[]>();
  for (const [label, facts] of byLevel) merged.set(label, [...(merged.get(label) ?? []), facts]);
  const switching = levels.map(({ level, distance, url }) => [level, distance, url.split('/').at(-1)]);
  return recordOf([...merged, ['(levels)', [switching, center]]], basis);
}

function entriesOf(scene: LoadedScene, { meta, ogl }: Basis): Entry[] {
  const { json, objects, clips, materials } = scene;
  const parents = new Map(objects.flatMap((parent) => parent.children.map((child) => [child, parent])));
  const factsOf = (object: LoadedObject): unknown[] => {
    const { type, placement, isMoved, isFindable, path, draw, light, camera, extras } = object;
    const parent = parents.get(object) as LoadedObject;
    const node = draw && json.nodes?.[draw.node];
    return [
      [type, parent === scene.root || parent.label, placement, isMoved, isFindable || path, light, camera],
      draw && [draw.material.name, draw.material.type, materials.has(draw.material.name), draw.weights.length],
      draw && [draw.hasInstanceColors, levelMeshesOf(json, draw.node)],
      meta && extras,
      ogl && [object.node, draw?.mesh, node && [instanceAttributesOf(node), json.skins?.[node.skin ?? -1]]],
    ];
  };
  const needs = loaderNeedsOf(json);
  return [
    ...objects.slice(1).map((object): Entry => [object.label, factsOf(object)]),
    ...clips.map((name, index): Entry => [`clip ${name}`, ogl && index]),
    ...(needs.length > 0 ? [['(loader)', needs] as Entry] : []),
  ];
}

function numbered(entries: Entry[]): Entry[] {
  const counts = new Map<string, number>();
  return entries.map(([label, facts]) => {
    const count = (counts.get(label) ?? 0) + 1;
    counts.set(label, count);
    return [count > 1 ? `${label} (${count})` : label, facts];
  });
}

/** Exporting a model again may change the last digits of a number, and the order of keys. */
function steady(_: string, value: unknown): unknown {
  if (typeof value === 'number') return Math.abs(value) < 1e-9 ? 0 : Math.fround(value);
  return isObject(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
}

function recordOf(entries: Entry[], basis: Basis): ModelRecord {
  const hashOf = (facts: unknown): string =>
    createHash('sha1')
      .update(JSON.stringify([facts], steady))
      .digest('hex')
      .slice(0, 6);
  const parts = Object.fromEntries(numbered(entries).map(([label, facts]) => [label, hashOf(facts)]));
  return { version: RECORD_VERSION, ...basis, parts };
}

export function printRecord({ parts, ...head }: ModelRecord, width: number): string {
  const lines = [`${JSON.stringify(head).slice(0, -1)},"parts":{`];
  const pairs = Object.entries(parts).map((pair) => pair.map((text) => JSON.stringify(text)).join(':'));
  // Tools obey comments such as "@ts-nocheck" and "# sourceMappingURL=".
  const inert = (pair: string): string => defuse(pair).replaceAll('@', '\\u0040').replaceAll('#', '\\u0023');
  for (const piece of [...pairs.map((pair, at) => inert(pair) + (at < pairs.length - 1 ? ',' : '')), '}}']) {
    if (lines[lines.length - 1].length + piece.length + 3 > width) lines.push(piece);
    else lines[lines.length - 1] += piece;
  }
  return `${[START, ...lines.map((line) => `// ${line}`)].join('\n')}\n`;
}

/** Splits a saved component into its code and its record. */
export function readRecord(text: string): { code: string; record?: ModelRecord | 'damaged' } {
  const lines = text.split(/\r?\n/).map((line) => line.trim());
  const start = lines.lastIndexOf(START);
  if (start < 0) return { code: text };
  const end = lines.findIndex((line, at) => at > start && line.startsWith('//') && line.endsWith('}}'));
  const code = [...lines.slice(0, start), ...(end < 0 ? [] : lines.slice(end + 1))].join('\n');
  try {
    const record = JSON.parse(
      lines
        .slice(start + 1, end + 1)
        .map((line) => line.slice(2))
        .join(''),
    );
    return { code, record: Number.isInteger(record.version) && isObject(record.parts) ? record : 'damaged' };
  } catch {
    return { code, record: 'damaged' };
  }
}
