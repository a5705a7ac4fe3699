import type { GLTF } from '@gltf-transform/core';
import { imageOf } from '@meshwright/core/codecs/names';
import { groupBy } from '@meshwright/core/collections';
import { nodeOf, type Part, primitiveOf } from './parts.js';

const texturesIn = (holder: unknown): number[] =>
  Object.entries(holder && typeof holder === 'object' ? holder : {}).flatMap(([key, value]) =>
    key.endsWith('Texture') ? (value?.index ?? []) : texturesIn(value),
  );

function withDescendants({ nodes = [] }: GLTF.IGLTF, roots: (number | undefined)[]): Set<number | undefined> {
  const found = new Set(roots);
  for (const node of found) for (const child of nodes[node ?? -1]?.children ?? []) found.add(child);
  return found;
}

function testFor(json: GLTF.IGLTF, pointer: string): (part: Part) => boolean {
  const [, list, number, inner, innerNumber] = pointer.split('/');
  const index = Number(number);
  const texturesOf = (part: Part): number[] => texturesIn(json.materials?.[primitiveOf(part).material ?? -1]);
  switch (number && list) {
    case 'nodes':
    case 'animations': {
      const roots = list === 'nodes' ? [index] : json.animations?.[index]?.channels.map(({ target }) => target.node);
      const nodes = withDescendants(json, roots ?? []);
      return (part) =>
        nodes.has(part.node) || !!json.skins?.[nodeOf(part).skin ?? -1]?.joints.some((own) => nodes.has(own));
    }
    case 'meshes':
      return (part) =>
        nodeOf(part).mesh === index && (inner !== 'primitives' || part.primitive === Number(innerNumber));
    case 'skins':
      return (part) => nodeOf(part).skin === index;
    case 'materials':
      return (part) => primitiveOf(part).material === index;
    case 'textures':
      return (part) => texturesOf(part).includes(index);
    case 'images':
      return (part) => texturesOf(part).some((own) => json.textures?.[own] && imageOf(json.textures[own]) === index);
    case 'accessors':
      return (part) => [primitiveOf(part).indices, ...Object.values(primitiveOf(part).attributes)].includes(index);
    default:
      return () => false;
  }
}

/** The parts that JSON pointers lead to, with those that stand in for them at coarser levels. */
export function partsAt(parts: readonly Part[], pointers: readonly string[]): Part[] {
  return [...groupBy(parts, ({ json }) => json)].flatMap(([json, own]) => {
    const tests = pointers.map((pointer) => testFor(json, pointer));
    const keys = new Set(
      own
        .filter((part) => tests.some((test) => test(part)))
        .flatMap((part) => {
          const standIns = (nodeOf(part).extensions?.MSFT_lod as { ids?: number[] } | undefined)?.ids ?? [];
          return [part.node, ...standIns].map((node) => `${node}/${part.primitive}`);
        }),
    );
    return own.filter(({ node, primitive }) => keys.has(`${node}/${primitive}`));
  });
}
