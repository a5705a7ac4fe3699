import type { GLTF } from '@gltf-transform/core';
import type { Metrics, Model } from '@meshwright/core';
import type { ByteBreakdown, Devices } from '@meshwright/core/internal';
import { sum } from '@meshwright/core/internal';
import { measureAreas } from '../inventory/areas.js';
import { type Batching, findBatches } from '../inventory/batching.js';
import { type Bounds, declaredBounds, drawnBounds } from '../inventory/bounds.js';
import { equalGeometry, equalImages, equalMaterials } from '../inventory/equals.js';
import { estimateGzip } from '../inventory/gzip.js';
import { Inventory } from '../inventory/inventory.js';
import { type DrawCallReport, reportDrawCalls } from './draw-call-report.js';
import { type Coverage, measureCoverage, reportTextures, type TextureReport } from './texture-report.js';

export interface AnalysisMetrics extends Metrics {
  nodes: number;
  materials: number;
  /** Images. */
  textures: number;
  joints: number;
  morphTargets: number;
  clips: number;
  /** Of the drawn vertices at rest, in metres along X, Y and Z. */
  size: [number, number, number];
  /** An estimate. */
  gzipBytes: number;
}

export interface AnalysisFields {
  /** Null when nothing is drawn. */
  bounds: Bounds | null;
  byteBreakdown: ByteBreakdown;
  gpuBreakdown: { textures: number; geometry: number };
  drawCalls: DrawCallReport;
  textures: TextureReport[];
}

/** The figures of a model, and what was worked out on the way to them. */
export interface Analysis {
  inventory: Inventory;
  metrics: AnalysisMetrics;
  fields: AnalysisFields;
  batching: Batching;
  coverage: Map<number | undefined, Coverage>;
  /** For each item, the first that equals it. */
  firsts: {
    images: Map<number, number>;
    materials: Map<number, number>;
    geometry?: Map<GLTF.IMeshPrimitive, GLTF.IMeshPrimitive>;
  };
}

export const morphCountOf = ({ primitives }: GLTF.IMesh): number =>
  primitives.reduce((most, { targets = [] }) => Math.max(most, targets.length), 0);

/** Floats hold about seven digits, and the rest would be noise in a report. */
const tidy = (values: number[]): [number, number, number] =>
  values.map((value) => Number(value.toPrecision(7)) + 0) as [number, number, number];

/** Without `readsGeometry`, the bounds are the declared ones, and there is no texel density. */
export async function analyzeModel(model: Model, devices: Devices, readsGeometry = true): Promise<Analysis> {
  const inventory = new Inventory(model, devices);
  const { json, stored, storage, uploads } = inventory;
  const images = equalImages(inventory);
  const materials = equalMaterials(inventory, images);
  const geometry = readsGeometry ? await equalGeometry(inventory) : undefined;
  const batching = findBatches(inventory, materials, geometry);
  const bounds = readsGeometry ? await drawnBounds(inventory) : declaredBounds(inventory);
  const coverage: Analysis['coverage'] =
    readsGeometry && uploads.length > 0
      ? measureCoverage(inventory, measureAreas(inventory, await inventory.values()))
      : new Map();
  const metrics: AnalysisMetrics = {
    ...inventory.metrics,
    nodes: inventory.nodes.length,
    materials: json.materials?.length ?? 0,
    textures: json.images?.length ?? 0,
    joints: new Set(json.skins?.flatMap(({ joints }) => joints)).size,
    morphTargets: sum(inventory.meshes, morphCountOf),
    clips: json.animations?.length ?? 0,
    size: tidy(bounds?.max.map((high, axis) => high - bounds.min[axis]) ?? [0, 0, 0]),
    gzipBytes: estimateGzip(stored.files),
  };
  const textureBytes = sum(uploads, ({ bytes }) => bytes);
  const fields: AnalysisFields = {
    bounds: bounds && { min: tidy(bounds.min), max: tidy(bounds.max) },
    byteBreakdown: storage.breakdown,
    gpuBreakdown: { textures: textureBytes, geometry: metrics.gpuBytes - textureBytes },
    drawCalls: reportDrawCalls(inventory, batching),
    textures: reportTextures(inventory, coverage),
  };
  return { inventory, metrics, fields, batching, coverage, firsts: { images, materials, geometry } };
}
