import type { Document, GLTF } from '@gltf-transform/core';
import { buildDocument } from './document.js';
import type { Decoded } from './origin.js';

/** A document without clips, for drawing. Their channels can outnumber all else, and each is slow to add to one. */
export async function buildStill(decoded: Decoded): Promise<Document> {
  const { source } = decoded;
  const { meshes = [], skins = [], nodes = [], accessors = [] } = source.json;
  const instancings = nodes.map(
    ({ extensions }) => extensions?.EXT_mesh_gpu_instancing as Pick<GLTF.IMeshPrimitive, 'attributes'> | undefined,
  );
  const holders: (Partial<GLTF.IMeshPrimitive> | undefined)[] = [
    ...meshes.flatMap(({ primitives }) => primitives),
    ...instancings,
  ];
  const used = [
    ...holders.flatMap((own) => [
      own?.indices,
      ...[own?.attributes ?? {}, ...(own?.targets ?? [])].flatMap((set) => Object.values(set)),
    ]),
    ...skins.map(({ inverseBindMatrices }) => inverseBindMatrices),
  ];
  const count = used.reduce((most: number, index = -1) => Math.max(most, index + 1), 0);
  const json = { ...source.json, animations: undefined, accessors: accessors.slice(0, count) };
  return buildDocument({ ...decoded, source: { ...source, json } });
}
