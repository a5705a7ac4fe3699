import type { Model } from '@meshwright/core';
import { accessorsOf, groupBy, plural, readStorage, storedOf, sum, trackAccessorsOf } from '@meshwright/core/internal';
import type { Kind, Piece } from './figures.js';

const MAX_OF_A_KIND = 16;
const MAX_NAME_LENGTH = 120;
const REST: Record<Kind, string> = {
  geometry: 'Geometry',
  textures: 'Textures',
  animation: 'Skins',
  json: 'Scene description',
  other: 'Other data',
};

/** Where a model's bytes go. The pieces add up to its size. */
export function piecesOf(model: Model): Piece[] {
  const stored = storedOf(model);
  const { json, images: loaded } = stored.source;
  const { accessors, images, breakdown } = readStorage(stored);
  const counted = new Set<number>();
  // Data that several share counts for the first.
  const bytesOf = (indices: number[]): number =>
    sum(indices, (index) => (counted.has(index) || !counted.add(index) ? 0 : accessors[index]));
  const nameOf = (name: unknown, otherwise: string): string =>
    typeof name === 'string' && name !== '' ? name.slice(0, MAX_NAME_LENGTH) : otherwise;
  const users = new Map(json.nodes?.toReversed().map(({ mesh, name }) => [mesh, name]));
  const distinctImages = groupBy(json.images?.entries() ?? [], ([, { bufferView, uri }]) => bufferView ?? uri);
  const named: Partial<Record<Kind, Omit<Piece, 'kind'>[]>> = {
    animation: json.animations?.map((clip, index) => ({
      name: nameOf(clip.name, `Clip ${index}`),
      bytes: bytesOf(trackAccessorsOf(clip)),
    })),
    geometry: json.meshes?.map(({ name, primitives }, index) => ({
      name: nameOf(name || users.get(index), `Mesh ${index}`),
      bytes: bytesOf(primitives.flatMap(accessorsOf)),
    })),
    textures: [...distinctImages.values()].map(([[index, { name, uri }]]) => {
      const size = loaded[index].header?.size;
      const label = nameOf(name || (uri?.startsWith('data:') ? undefined : uri), `Image ${index}`);
      return { name: size ? `${label} (${size.join('×')})` : label, bytes: images[index] };
    }),
  };
  return (Object.keys(REST) as Kind[]).flatMap((kind) => fitted(kind, named[kind] ?? [], breakdown[kind]));
}

/** The largest few, and the rest as one. An OBJ's meshes are scaled to the bytes of its text. */
function fitted(kind: Kind, named: readonly Omit<Piece, 'kind'>[], total: number): Piece[] {
  const whole = sum(named, ({ bytes }) => bytes);
  const scale = whole > 0 && (kind === 'geometry' || whole > total) ? total / whole : 1;
  const pieces = named
    .toSorted((a, b) => b.bytes - a.bytes)
    .slice(0, MAX_OF_A_KIND)
    .map(({ name, bytes }) => ({ kind, name, bytes: Math.floor(bytes * scale) }));
  const more = named.length - pieces.length;
  const rest = total - sum(pieces, ({ bytes }) => bytes);
  // What rounding has left over is no piece of its own.
  if (rest <= pieces.length && pieces.length > 0) pieces[0].bytes += rest;
  else pieces.push({ kind, name: more > 0 ? plural(more, 'smaller one') : REST[kind], bytes: rest });
  return pieces.filter(({ bytes }) => bytes > 0);
}
