import type { Material, Texture, TextureInfo } from '@gltf-transform/core';
import type { Transform } from '@gltf-transform/extensions';
import { groupBy, readImageHeader } from '@meshwright/core/internal';
import { TRIANGLES } from '../content/corners.js';
import { maxOf } from '../lists.js';
import type { Part } from '../scene/parts.js';
import type { Survey } from '../survey.js';
import { FACTORS, type Look } from './looks.js';
import type { Size } from './skyline.js';
import { footprintOf, reachOf, sizeOfScene, type UVBox, type UVMap } from './uv-reach.js';

/** The slots that an atlas can hold. The first that a material has decides which UV set is rewritten. */
export const SLOTS = {
  baseColorTexture: (material: Material) => material.getBaseColorTextureInfo(),
  normalTexture: (material: Material) => material.getNormalTextureInfo(),
  metallicRoughnessTexture: (material: Material) => material.getMetallicRoughnessTextureInfo(),
  emissiveTexture: (material: Material) => material.getEmissiveTextureInfo(),
  occlusionTexture: (material: Material) => material.getOcclusionTextureInfo(),
};

export type Slot = keyof typeof SLOTS;

export interface Source extends Size {
  texture: Texture;
  info: TextureInfo;
}

/** A look that could move into an atlas. Its size is that of its largest image. */
export interface Candidate extends Size {
  look: Look;
  material: Material;
  /** Equal for those that can share one. */
  key: string;
  uvSet: number;
  sources: Map<Slot, Source>;
  /** The slots that read another UV set, and stay as they are. */
  fixed: string[];
  /** Its `KHR_texture_transform`. */
  transform: UVMap;
  /** The transformed UVs that its parts reach. */
  reach: UVBox;
  /** What sampling reaches around them when the whole model is in view. */
  footprint: UVBox;
  /** three.js derives missing tangents from the UVs, so stretching those would tilt its normals. */
  needsSquare: boolean;
}

const DECODABLE = ['image/png', 'image/jpeg', 'image/webp'];
/** UVs often overshoot a texture by a hair. */
const MAX_SPAN = 1.02;

export const sizeOfImage = (texture: Texture): [number, number] | undefined =>
  readImageHeader(texture.getImage() ?? new Uint8Array())?.size ?? undefined;

export function findCandidates(survey: Survey): { candidates: Candidate[]; tiling: Set<Look> } {
  const barred = new Set([...survey.scenery.held.keys()].map(({ look }) => look));
  for (const [first, second] of survey.groups) if (!second) barred.add(first.look);
  const found = { candidates: [] as Candidate[], tiling: new Set<Look>() };
  const textured = survey.scenery.parts.filter(
    ({ look }) => look.foldable && look.textures.length > 0 && !barred.has(look),
  );
  const byLook = groupBy(textured, ({ look }) => look);
  if (byLook.size < 2) return found;
  const sceneSize = sizeOfScene(survey.scenery.parts);
  for (const [look, parts] of byLook) {
    const candidate = asCandidate(look, parts, survey, sceneSize);
    if (!candidate) continue;
    const { min, max } = candidate.reach;
    if (max[0] - min[0] <= MAX_SPAN && max[1] - min[1] <= MAX_SPAN) found.candidates.push(candidate);
    else found.tiling.add(look);
  }
  return found;
}

function asCandidate(
  look: Look,
  parts: readonly Part[],
  { identities, pinned }: Survey,
  sceneSize: number,
): Candidate | null {
  const material = look.material as Material;
  const [first] = Object.keys(SLOTS).flatMap((slot) => look.textures.filter((use) => use.slot === slot));
  if (!first) return null;
  const { uvSet } = first;
  const sources = new Map<Slot, Source>();
  for (const { slot, texture } of look.textures.filter((use) => use.uvSet === uvSet)) {
    const [info, size] = [SLOTS[slot as Slot]?.(material), sizeOfImage(texture)];
    if (!info || !size || !DECODABLE.includes(texture.getMimeType()) || pinned.by.has(texture)) return null;
    sources.set(slot as Slot, { texture, info, width: size[0], height: size[1] });
  }
  const all = [...sources.values()];
  const samplingOf = ({ info }: Source): string =>
    String([info.getMagFilter(), info.getMinFilter(), transformOf(info)]);
  const geometries = [...new Set(parts.map(({ geometry }) => geometry))];
  const semantic = `TEXCOORD_${uvSet}`;
  if (all.some((source) => samplingOf(source) !== samplingOf(all[0]))) return null;
  if (geometries.some(({ mode, layout, isMerged }) => mode !== TRIANGLES || isMerged || !layout.has(semantic)))
    return null;

  const [width, height] = [maxOf(all, (source) => source.width), maxOf(all, (source) => source.height)];
  const needsSquare = sources.has('normalTexture') && geometries.some(({ layout }) => !layout.has('TANGENT'));
  if (needsSquare && width !== height) return null;
  const transform = transformOf(all[0].info);
  const reach = reachOf(geometries, semantic, transform);
  const footprint = footprintOf(parts, semantic, transform, sceneSize);

  const fixed = look.textures.filter((use) => use.uvSet !== uvSet).map(({ slot }) => slot);
  const fieldsOf: Record<string, string[]> = { ...FACTORS, occlusionTexture: ['occlusionStrength'] };
  const omitted = Object.keys(SLOTS)
    .filter((slot) => !fixed.includes(slot))
    .flatMap((slot) => [slot, `${slot}Info`, ...(fieldsOf[slot] ?? [])]);
  const filters = [all[0].info.getMagFilter() ?? 9729, all[0].info.getMinFilter() ?? 9987];
  const key = [
    identities.describe(material, omitted),
    uvSet,
    filters,
    sources.has('normalTexture'),
    needsSquare,
  ].join();
  return { look, material, key, uvSet, sources, fixed, width, height, transform, reach, footprint, needsSquare };
}

function transformOf(info: TextureInfo): UVMap {
  const transform = info.getExtension<Transform>('KHR_texture_transform');
  const [[x, y], [across, down]] = [transform?.getOffset() ?? [0, 0], transform?.getScale() ?? [1, 1]];
  const [cos, sin] = [Math.cos(transform?.getRotation() ?? 0), Math.sin(transform?.getRotation() ?? 0)];
  return [cos * across, sin * down, x, -sin * across, cos * down, y];
}
