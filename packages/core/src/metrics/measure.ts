import type { GLTF } from '@gltf-transform/core';
import type { ImageHeader } from '../images/header.js';
import { elementBytes } from '../read/accessors.js';
import type { Metrics } from '../report.js';
import { countDrawCalls } from './draw-calls.js';
import { cornersOf, listDraws, triangleCount } from './drawn.js';
import { type Devices, listUploads } from './uploads.js';

/** A model's costs, from its JSON and image headers alone. */
export function measure(
  json: GLTF.IGLTF,
  headers: readonly (ImageHeader | null)[],
  bytes: number,
  devices?: Devices,
): Metrics {
  const accessors = json.accessors ?? [];
  const draws = listDraws(json);
  const onGPU = new Set<number>();
  const materials = new Set<GLTF.IMaterial>();
  let [triangles, vertices, storedTriangles] = [0, 0, 0];
  for (const { primitive, material, corners, instances, instanceAccessors } of draws) {
    const { mode = 4, attributes, indices, targets = [] } = primitive;
    triangles += triangleCount(mode, corners) * instances;
    vertices += accessors[attributes.POSITION].count * instances;
    for (const set of [attributes, ...targets, instanceAccessors])
      for (const index of Object.values(set)) onGPU.add(index);
    if (indices !== undefined) onGPU.add(indices);
    if (material) materials.add(material);
  }
  for (const primitive of (json.meshes ?? []).flatMap((mesh) => mesh.primitives)) {
    storedTriangles += triangleCount(primitive.mode ?? 4, cornersOf(json, primitive));
  }
  const uploads = listUploads(json, materials, headers, devices);
  let gpuBytes = uploads.reduce((sum, upload) => sum + upload.bytes, 0);
  for (const index of onGPU) gpuBytes += accessors[index].count * elementBytes(accessors[index]);
  return {
    bytes,
    triangles,
    storedTriangles,
    vertices,
    drawCalls: countDrawCalls(draws),
    texels: uploads.reduce((sum, upload) => sum + upload.texels, 0),
    gpuBytes,
  };
}
