// Writes the records of ../../kernel/records.ts, field by field in its order.
import type { Shape } from '../scene/geometry.js';
import type { Look } from '../scene/look.js';
import type { Part } from '../scene/stage.js';
import { CLAMP, MIRROR, type TextureMap } from '../texture/map.js';
import type { Mipmaps } from '../texture/mipmaps.js';
import type { Kernel } from './kernel.js';

const LEVEL_BYTES = 48;
const MAP_BYTES = 176;
const [NEAREST, LINEAR] = [9728, 9729];
const [NEAREST_MIPMAP_NEAREST, LINEAR_MIPMAP_NEAREST, NEAREST_MIPMAP_LINEAR] = [9984, 9985, 9986];

/** Floats and integers take turns: the first list holds floats, the second integers, and so on. */
type Fields = readonly (readonly (number | boolean)[])[];

export function writeRecord(kernel: Kernel, fields: Fields, given?: number): number {
  const address = given ?? kernel.reserve(4 * fields.reduce((sum, { length }) => sum + length, 0));
  let at = address / 4;
  fields.forEach((values, turn) => {
    const words = turn % 2 === 0 ? kernel.floats : kernel.ints;
    for (const value of values) words[at++] = Number(value);
  });
  return address;
}

function levelsRecord(kernel: Kernel, { levels }: Mipmaps): number {
  const first = kernel.reserve(LEVEL_BYTES * levels.length);
  levels.forEach((own, depth) => {
    const [address, next] = [first + LEVEL_BYTES * depth, levels[depth + 1] ?? own];
    const write = (texels: number[]): number =>
      writeRecord(
        kernel,
        [
          [own.width, own.height, next.width, next.height],
          [4, 4 * own.width, 4, 4 * next.width, ...texels],
        ],
        address,
      );
    write([0, 0]);
    kernel.fetchers.set(address, () => write([own, next].map(({ texels }) => kernel.copyOf(texels))));
  });
  return first;
}

export function mapRecord(kernel: Kernel, map: TextureMap, address?: number): number {
  const { image, uvSet, transform: m, wrapU, wrapV, magFilter, minFilter } = map;
  const { width, height } = image.levels[0];
  const twice = (u: number, v: number): number[] => [u, v, u, v];
  const maskOf = (test: (mode: number) => boolean): number[] => twice(-test(wrapU), -test(wrapV));
  const fields = [
    [...twice(m[0], m[4]), ...twice(m[1], m[3]), ...twice(m[2], m[5])],
    [...maskOf((mode) => mode !== CLAMP && mode !== MIRROR), ...maskOf((mode) => mode === MIRROR)],
    [...twice(width, height), ...new Array<number>(12).fill(0)],
    [kernel.once(image, () => levelsRecord(kernel, image))],
    [minFilter > LINEAR ? image.levels.length - 1 : 0],
    [
      uvSet,
      image.srgb,
      magFilter === NEAREST,
      [NEAREST, NEAREST_MIPMAP_NEAREST, NEAREST_MIPMAP_LINEAR].includes(minFilter),
      minFilter <= LINEAR_MIPMAP_NEAREST,
    ],
  ];
  return writeRecord(kernel, fields, address);
}

export function lookRecord(kernel: Kernel, look: Look): number {
  const firstMap = kernel.reserve(MAP_BYTES * look.maps.length);
  const addresses = new Map<TextureMap | null, number>(
    look.maps.map((map, slot) => [map, mapRecord(kernel, map, firstMap + MAP_BYTES * slot)]),
  );
  const maps = [
    ...[look.colorMap, look.metalRoughMap, look.normalMap, look.occlusionMap, look.emissionMap],
    ...[look.specularMap, look.specularColorMap, look.coatMap, look.coatRoughnessMap, look.coatNormalMap],
    ...[look.sheenMap, look.sheenRoughnessMap, look.transmissionMap, look.thicknessMap],
  ];
  const headOn = ((look.ior - 1) / (look.ior + 1)) ** 2;
  return writeRecord(kernel, [
    [
      ...look.color,
      ...[...look.emission, 0],
      ...[...look.specularColor.map((tint) => tint * headOn), 0],
      ...[...(look.sheen ?? [0, 0, 0]), look.sheenRoughness],
      ...[...look.attenuationColor.map((share) => Math.log2(Math.max(share, 1e-30)) / look.attenuationDistance), 0],
    ],
    [
      ...[firstMap, look.maps.length, ...maps.map((map) => addresses.get(map) ?? 0)],
      ...[!look.unlit, look.doubleSided, look.blended, look.occlusionIsPacked, look.sheen !== null],
    ],
    [
      ...[look.cutoff, look.metallic, look.roughness, look.normalScale, look.occlusion, look.ior, look.specular],
      ...[look.coat, look.coatRoughness, look.coatNormalScale, look.transmission, look.thickness],
    ],
  ]);
}

export function shapeRecord(kernel: Kernel, shape: Shape, { geometry: { corners, uvs, arity } }: Part): number {
  const { positions, normals, tangents, colors, bounds } = shape;
  return writeRecord(kernel, [
    [...bounds.center, 0],
    [
      ...[positions, normals, tangents, colors, corners].map((values) => kernel.copyOf(values)),
      writeRecord(kernel, [[], Array.from(uvs, (values) => kernel.copyOf(values))]),
      ...[uvs.length, positions.length / 3, corners.length / 3, arity],
    ],
  ]);
}
