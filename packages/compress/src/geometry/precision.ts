import type { Accessor, Material, Mesh, Primitive } from '@gltf-transform/core';
import { axisScales, readImageHeader } from '@meshwright/core/internal';
import { PRESETS } from '../presets.js';
import { gridStep } from '../rounding/grid.js';
import { materialsOf, type Placing, type Scenery } from '../scene/scenery.js';
import { infoOf, isPointSampled, isUnfiltered, roughnessOf } from '../scene/slots.js';
import type { Settings } from '../settings.js';
import { detailSides } from '../textures/sides.js';

/** A part is held to this many times the tolerance against its own size, however small it is in the scene. */
const PART_SLACK = 4;
/** Without normals, shading follows the triangles, and shows their error. */
const FACETED_STRICTNESS = 4;
/** UVs that no material reads are taken to serve a texture of this side, such as a light map. */
const ASSUMED_SIDE = 4096;
const MIN_SIDE = 1024;
const [STEPS_PER_TEXEL, STEPS_PER_NORMAL_TEXEL] = [2, 4];
/** Without filtering, any shift across a texel's border shows. */
const STEPS_PER_UNFILTERED_TEXEL = 32;
/** The bits of a normal, by the roughness from which they are enough. */
const NORMAL_BITS: [roughness: number, bits: number][] = [
  [0.5, 7],
  [0.25, 8],
  [0, 10],
];

/** How finely to store the attributes of one primitive. */
export interface Precision {
  /** In the mesh's own units. */
  positionStep: number;
  normalBits: number;
  tangentBits: number;
  uvStep(set: number): number;
  /** In sRGB levels of 255. */
  colorLevels: number;
  weightOne: 255 | 65535;
}

/** Two reasons to be finer than the tolerance, each as a factor. */
export interface Care {
  sensitivity: number;
  spare: number;
}

function positionStepOf(
  mesh: Mesh,
  { placings, size }: Scenery,
  settings: Settings,
  { sensitivity, spare }: Care,
): number {
  const { box, scale, matrices } = placings.get(mesh) as Placing;
  const side = box.longestSide();
  if (settings.positionBits) return gridStep((2 * side) / 2 ** settings.positionBits);
  const isFaceted = mesh.listPrimitives().some((primitive) => !primitive.getAttribute('NORMAL'));
  // Bits that are stored once and shown many times are cheap.
  const thrift = Math.min(sensitivity, Math.sqrt(matrices.length || 1));
  const strictness = Math.max(spare, isFaceted ? FACETED_STRICTNESS : 1);
  const ofScene = scale > 0 ? size / scale / Math.max(sensitivity, strictness) : side;
  return gridStep(2 * settings.geometryTolerance * Math.min(ofScene, (PART_SLACK * side) / thrift / strictness));
}

export function precisionOf(
  primitive: Primitive,
  mesh: Mesh,
  scenery: Scenery,
  settings: Settings,
  care: Care,
): Precision {
  const looseness = settings.geometryTolerance / PRESETS.default.geometryTolerance;
  const materials = materialsOf(primitive);
  const roughness = Math.min(1, ...materials.map(roughnessOf));
  // A stretched mesh stretches the error of its normals too.
  const [matrix] = (scenery.placings.get(mesh) as Placing).matrices;
  const scales = matrix ? axisScales(matrix) : [1];
  const stretch = Math.min(16, Math.max(...scales) / Math.min(...scales)) || 1;
  const usual = (NORMAL_BITS.find(([from]) => roughness >= from) ?? NORMAL_BITS[0])[1];
  const bits = usual + Math.floor(Math.log2(stretch) / 2) - Math.trunc(Math.log2(looseness) / 1.5);
  const normalBits = settings.normalBits ?? Math.max(5, Math.min(16, bits));
  return {
    positionStep: positionStepOf(mesh, scenery, settings, care),
    normalBits,
    tangentBits: settings.normalBits ?? Math.max(5, Math.min(8, normalBits - 2)),
    uvStep: (set) =>
      settings.uvBits
        ? 2 ** -settings.uvBits
        : gridStep(Math.min(1, looseness) / uvStepsOf(materials, set, scenery, care)),
    colorLevels: Math.min(4, 0.9 * looseness),
    weightOne: looseness < 0.5 ? 65535 : 255,
  };
}

/** The steps that a UV set needs from 0 to 1. */
function uvStepsOf(materials: Material[], set: number, { facts }: Scenery, { spare }: Care): number {
  const needs = materials.flatMap((material) =>
    (facts.textureUses.get(material) ?? [])
      .filter(({ uvSet }) => uvSet === set)
      .map(({ texture, slot, uvScale }) => {
        const image = texture.getImage();
        const side =
          detailSides.get(texture) ?? Math.max(...((image && readImageHeader(image)?.size) || [ASSUMED_SIDE]));
        const info = infoOf(material, slot);
        const usual = /normal/i.test(slot) ? STEPS_PER_NORMAL_TEXEL : STEPS_PER_TEXEL;
        const perTexel = isUnfiltered(info) || isPointSampled(info) ? STEPS_PER_UNFILTERED_TEXEL : usual * spare;
        return Math.max(1, uvScale) * Math.max(side, MIN_SIDE) * perTexel;
      }),
  );
  return needs.length > 0 ? Math.max(...needs) : ASSUMED_SIDE;
}

export const isFloat = (accessor: Accessor): boolean => accessor.getArray() instanceof Float32Array;
