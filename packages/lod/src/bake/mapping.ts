import type { Primitive, TextureInfo } from '@gltf-transform/core';
import type { Transform } from '@gltf-transform/extensions';
import { readFloats } from '@meshwright/core/internal';

export const TRANSFORM = 'KHR_texture_transform';

/** How a slot finds its place in a texture. */
export interface Mapping {
  set: number;
  transform: Transform | null;
}

export function mappingOf(info: TextureInfo | null | undefined): Mapping {
  const transform = info?.getExtension<Transform>(TRANSFORM) ?? null;
  return { set: transform?.getTexCoord() ?? info?.getTexCoord() ?? 0, transform };
}

export const keyOfMapping = ({ set, transform }: Mapping): string =>
  [set, transform?.getOffset() ?? [0, 0], transform?.getRotation() ?? 0, transform?.getScale() ?? [1, 1]].join();

export function readUVs(primitive: Primitive, { set, transform }: Mapping): Float32Array | undefined {
  const accessor = primitive.getAttribute(`TEXCOORD_${set}`);
  const uvs = accessor ? readFloats(accessor, 2) : undefined;
  if (!uvs || !transform) return uvs;
  const [[scaleU, scaleV], [offsetU, offsetV]] = [transform.getScale(), transform.getOffset()];
  const [cos, sin] = [Math.cos(transform.getRotation()), Math.sin(transform.getRotation())];
  for (let at = 0; at < uvs.length; at += 2) {
    const [u, v] = [scaleU * uvs[at], scaleV * uvs[at + 1]];
    uvs[at] = cos * u + sin * v + offsetU;
    uvs[at + 1] = cos * v - sin * u + offsetV;
  }
  return uvs;
}
