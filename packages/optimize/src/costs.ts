import type { Budgets } from '@meshwright/audit/gate';
import type { Model } from '@meshwright/core';
import { type Devices, listDraws, listUploads, measure, readStorage, storedOf, sum } from '@meshwright/core/internal';

/** A model's figure for each budget, and the parts that the search can act on. */
export interface Costs extends Budgets {
  imageBytes: number;
  geometryBytes: number;
  jsonBytes: number;
  textureMemory: number;
}

export const BUDGET_KEYS = ['bytes', 'triangles', 'drawCalls', 'textureSize', 'gpuBytes'] as const;

export function costsOf(model: Model, devices: Devices): Costs {
  const stored = storedOf(model);
  const { json, images, bytes } = stored.source;
  const headers = images.map(({ header }) => header);
  const materials = new Set(listDraws(json).flatMap(({ material }) => material ?? []));
  const uploads = listUploads(json, materials, headers, devices);
  const { triangles, drawCalls, gpuBytes } = measure(json, headers, bytes, devices);
  const { breakdown } = readStorage(stored);
  return {
    bytes,
    triangles,
    drawCalls,
    textureSize: Math.max(0, ...uploads.flatMap(({ image }) => headers[image]?.size ?? [])),
    gpuBytes,
    imageBytes: breakdown.textures,
    geometryBytes: breakdown.geometry,
    jsonBytes: breakdown.json,
    textureMemory: sum(uploads, (upload) => upload.bytes),
  };
}

export const overBudgets = (costs: Budgets, budgets: Budgets): (keyof Budgets)[] =>
  BUDGET_KEYS.filter((key) => costs[key] > budgets[key]);
