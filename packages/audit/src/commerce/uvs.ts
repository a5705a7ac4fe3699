import type { Document, Material, Texture, TextureInfo } from '@gltf-transform/core';
import type { PBRSpecularGlossiness, Transform } from '@gltf-transform/extensions';
import { crossOf } from './edges.js';
import type { Range } from './profile.js';
import { type Part, valuesOf, worldPositions } from './scene.js';
import { type Source, withSizes } from './textures.js';
import { countOverlaps, narrowestGap, turnOf } from './uv-layout.js';
import { judgeFaults, judgeSpreads, judgeValue, nothingToMeasure, type Spread, type Verdict } from './verdict.js';

const FLOAT = 5126;
/** Twice a triangle's area, below which its winding is rounding noise. */
const NO_AREA = 1e-14;

interface Slot {
  texture: Texture;
  uvSet: number;
  transform: Transform | null;
}

function slotsOf(material: Material | null): Slot[] {
  if (!material) return [];
  const older = material.getExtension<PBRSpecularGlossiness>('KHR_materials_pbrSpecularGlossiness');
  const pairs: [Texture | null | undefined, TextureInfo | null | undefined][] = [
    [material.getBaseColorTexture(), material.getBaseColorTextureInfo()],
    [older?.getDiffuseTexture(), older?.getDiffuseTextureInfo()],
    [material.getNormalTexture(), material.getNormalTextureInfo()],
    [material.getMetallicRoughnessTexture(), material.getMetallicRoughnessTextureInfo()],
    [material.getOcclusionTexture(), material.getOcclusionTextureInfo()],
    [material.getEmissiveTexture(), material.getEmissiveTextureInfo()],
  ];
  return pairs.flatMap(([texture, info]) => {
    if (!texture || !info) return [];
    const transform = info.getExtension<Transform>('KHR_texture_transform');
    return { texture, transform, uvSet: transform?.getTexCoord() ?? info.getTexCoord() };
  });
}

/** The first UV set of each part that has one. Quantised UVs get their scale back from a texture's transform. */
function layoutsOf(parts: Part[]): (Part & { uvs: Float64Array })[] {
  return parts.flatMap((part) => {
    const accessor = part.primitive.getAttribute('TEXCOORD_0');
    if (!accessor || part.corners.length === 0) return [];
    const uvs = valuesOf(accessor);
    const transform = slotsOf(part.primitive.getMaterial()).find(({ uvSet }) => uvSet === 0)?.transform;
    if (accessor.getComponentType() === FLOAT || !transform) return { ...part, uvs };
    const [scale, offset] = [transform.getScale(), transform.getOffset()];
    return { ...part, uvs: uvs.map((value, at) => value * scale[at % 2] + offset[at % 2]) };
  });
}

export function judgeUVRange(parts: Part[], limit: Range): Verdict {
  const spreads = layoutsOf(parts).map(({ where, uvs, corners }) => {
    let [lowest, highest] = [Infinity, -Infinity];
    for (const vertex of corners) {
      lowest = Math.min(lowest, uvs[2 * vertex], uvs[2 * vertex + 1]);
      highest = Math.max(highest, uvs[2 * vertex], uvs[2 * vertex + 1]);
    }
    return { where, lowest: Number(lowest.toFixed(5)) + 0, highest: Number(highest.toFixed(5)) };
  });
  return judgeSpreads(spreads, limit, 'UVs', (figures) => `UVs span ${figures}`);
}

export function judgeInversion(parts: Part[]): Verdict {
  const places = layoutsOf(parts).map(({ where, uvs, corners }) => {
    let count = 0;
    // V runs downwards, so a face that is not mirrored turns the negative way.
    for (let face = 0; face < corners.length; face += 3) count += Number(turnAt(uvs, corners, face) > NO_AREA);
    return { where, count };
  });
  return judgeFaults(places, 'triangle', 'with mirrored UVs');
}

export function judgeOverlap(parts: Part[]): Verdict {
  const places = layoutsOf(parts).map(({ where, uvs, corners }) => ({ where, count: countOverlaps(uvs, corners) }));
  return judgeFaults(places, 'triangle', 'with overlapping UVs');
}

export function judgeGutter(parts: Part[], limit: Range, resolution: number): Verdict {
  let narrowest = { where: '', gap: Infinity };
  for (const { where, uvs, corners } of layoutsOf(parts)) {
    const gap = narrowestGap(uvs, corners, narrowest.gap);
    if (gap < narrowest.gap) narrowest = { where, gap };
  }
  if (narrowest.gap === Infinity) return nothingToMeasure('primitive with two UV islands');
  const pixels = Number((narrowest.gap * resolution).toFixed(2));
  const verdict = judgeValue(pixels, limit, (figure) => `The narrowest gutter is ${figure} px at ${resolution} px`);
  return verdict.passed ? verdict : { ...verdict, where: narrowest.where };
}

/** In texels per square metre, which is what the Auditor holds against `pixelsPerMeter`. */
export function judgeDensity(source: Source, document: Document, parts: Part[], limit: Range): Verdict {
  return withSizes(source, (sizes) => {
    const texelsOf = new Map(
      document
        .getRoot()
        .listTextures()
        .map((texture, at) => [texture, sizes[at][0] * sizes[at][1]]),
    );
    const spreads = parts.flatMap((part) => {
      const slots = slotsOf(part.primitive.getMaterial());
      const bySet = new Map([...new Set(slots.map(({ uvSet }) => uvSet))].map((set) => [set, areaRatios(part, set)]));
      return slots.flatMap(({ texture, uvSet, transform }): Spread[] => {
        const [scaleU, scaleV] = transform?.getScale() ?? [1, 1];
        const texels = (texelsOf.get(texture) as number) * Math.abs(scaleU * scaleV);
        const [lowest, highest] = (bySet.get(uvSet) ?? []).map((ratio) => Math.round(ratio * texels));
        return lowest === undefined ? [] : [{ where: part.where, lowest, highest }];
      });
    });
    return judgeSpreads(spreads, limit, 'textured triangles', (figures) => `Triangles have ${figures} texels per m²`);
  });
}

/** The least and the most UV area that a square metre of a part has. Empty when it has no such area. */
function areaRatios(part: Part, uvSet: number): number[] {
  const accessor = part.primitive.getAttribute(`TEXCOORD_${uvSet}`);
  if (!accessor) return [];
  const [uvs, { corners }, cross] = [valuesOf(accessor), part, new Float64Array(3)];
  let [lowest, highest] = [Infinity, 0];
  for (const positions of worldPositions(part)) {
    for (let face = 0; face < corners.length; face += 3) {
      const doubleArea = crossOf(positions, corners, face, cross, 0);
      if (!(doubleArea > NO_AREA)) continue;
      const ratio = Math.abs(turnAt(uvs, corners, face)) / doubleArea;
      if (ratio < lowest) lowest = ratio;
      if (ratio > highest) highest = ratio;
    }
  }
  return lowest === Infinity ? [] : [lowest, highest];
}

const turnAt = (uvs: Float64Array, corners: Uint32Array, face: number): number =>
  turnOf(uvs, 2 * corners[face], 2 * corners[face + 1], 2 * corners[face + 2]);
