import type { GLTF } from '@gltf-transform/core';

export function accessorsOf({ attributes, targets = [], indices }: GLTF.IMeshPrimitive): number[] {
  return [
    ...[attributes, ...targets].flatMap((set) => Object.values(set)),
    ...(indices === undefined ? [] : [indices]),
  ];
}

export const instanceAttributes = ({ extensions }: GLTF.INode): Record<string, number> =>
  (extensions?.EXT_mesh_gpu_instancing as { attributes: Record<string, number> } | undefined)?.attributes ?? {};

export const trackAccessorsOf = ({ samplers = [] }: GLTF.IAnimation): number[] =>
  samplers.flatMap(({ input, output }) => [input, output]);
