import type { vec3 } from '@gltf-transform/core';
import { sum } from '@meshwright/core/internal';
import { lengthOf, minus } from '@meshwright/render/internal';
import { boxOf } from '../vectors.js';

export interface Placed<Item> {
  item: Item;
  vertices: number;
  centre: vec3;
}

const verticesOf = (placed: readonly Placed<unknown>[]): number => sum(placed, ({ vertices }) => vertices);

/** Divides items by place into chunks of at most `limit` vertices, of which no two would fit in one. */
export function splitByPlace<Item>(placed: readonly Placed<Item>[], limit: number): Item[][] {
  const chunks = halve(
    placed.filter(({ vertices }) => vertices <= limit),
    limit,
  ).map((members) => ({ members, vertices: verticesOf(members), centre: members[members.length >> 1].centre }));

  chunks.sort((a, b) => a.vertices - b.vertices);
  for (const chunk of chunks) {
    let [host, distance] = [chunk, Infinity];
    for (const other of chunks) {
      if (other === chunk || other.members.length === 0 || other.vertices + chunk.vertices > limit) continue;
      const own = lengthOf(minus(other.centre, chunk.centre));
      if (own < distance) [host, distance] = [other, own];
    }
    if (host === chunk) continue;
    Object.assign(host, { members: host.members.concat(chunk.members), vertices: host.vertices + chunk.vertices });
    chunk.members = [];
  }
  return [
    ...chunks.filter(({ members }) => members.length > 0).map(({ members }) => members.map(({ item }) => item)),
    ...placed.filter(({ vertices }) => vertices > limit).map(({ item }) => [item]),
  ];
}

/** Cuts across the longest side, in the proportion that lets both sides fill whole chunks. */
function halve<Item>(placed: Placed<Item>[], limit: number): Placed<Item>[][] {
  const total = verticesOf(placed);
  if (total <= limit) return placed.length > 0 ? [placed] : [];
  const { min, max } = boxOf(placed.flatMap(({ centre }) => centre));
  const sides = minus(max, min);
  const axis = sides.indexOf(Math.max(...sides));
  placed.sort((a, b) => a.centre[axis] - b.centre[axis]);

  const count = Math.ceil(total / limit);
  const wanted = (total * (count >> 1)) / count;
  let [cut, before] = [1, placed[0].vertices];
  while (cut < placed.length - 1 && before + placed[cut].vertices / 2 <= wanted) before += placed[cut++].vertices;
  return [...halve(placed.slice(0, cut), limit), ...halve(placed.slice(cut), limit)];
}
