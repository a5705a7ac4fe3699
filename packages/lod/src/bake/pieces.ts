import type { Document, Material, mat4, Primitive, Texture } from '@gltf-transform/core';
import type { Clearcoat } from '@gltf-transform/extensions';
import { sceneFacts } from '@meshwright/core';
import { decodeImage, determinant, findPinned, memoize, type Pixels } from '@meshwright/core/internal';
import type { Edit } from '../rebuild/edits.js';
import { type Body, placeBodies } from '../scene/bodies.js';
import { materialsOf } from '../scene/look.js';
import type { Skip } from './findings.js';
import type { NormalMap } from './fragment.js';
import { keyOfMapping, type Mapping, mappingOf } from './mapping.js';
import { type Patch, placePatch, readPatch } from './patch.js';

/** Rays reach this many times as far as the simplified surface strays from the original's vertices. */
const REACH = 2;

/** A geometry that is about to be simplified, with what a bake needs of its original. */
export interface Piece {
  sharers: readonly Primitive[];
  /** Places it as its largest copy stands, in a scene of size 1. */
  matrix: mat4;
  original: Patch;
  /** Its own normal map. */
  map?: NormalMap;
  /** That of its normal map, or else of its colour. */
  mapping: Mapping;
  reach: number;
  /** The tangent frame that it is to have. */
  tangents: 'given' | 'new' | 'derived';
}

/** The pieces that can be baked, and why the others cannot. */
export interface Detail {
  pieces: Piece[];
  skips: Skip[];
}

const ANISOTROPY = 'KHR_materials_anisotropy';

/** Reads the originals of what the edits will change. `error` is theirs, in scene units. */
export async function readDetail(document: Document, edits: readonly Edit[], error: number): Promise<Detail> {
  const { bodies, size } = placeBodies(document, sceneFacts(document));
  const bodyOf = new Map(bodies.flatMap((body) => body.meshes[0].listPrimitives().map((own) => [own, body] as const)));
  const pinned = findPinned(document).by;
  const decode = memoize(
    (texture: Texture): Promise<Pixels | null> => decodeImage(texture.getImage() ?? new Uint8Array()).catch(() => null),
  );
  const nodes = document.getRoot().listNodes();
  const placed = new Set(nodes.flatMap((node) => node.getMesh()?.listPrimitives() ?? []));
  // A mesh that no node shows is not worth a map, unless the file places none and an app picks from it.
  const isLibrary = placed.size === 0;
  const detail: Detail = { pieces: [], skips: [] };
  for (const { sharers } of edits) {
    if (!isLibrary && !sharers.some((own) => placed.has(own))) continue;
    const [primitive] = sharers;
    const materials = materialsOf(sharers);
    const [material] = materials;
    const [texture, info] = [material?.getNormalTexture(), material?.getNormalTextureInfo()];
    const obstacle = materials.some((own) => own && pinned.has(own)) ? 'extension' : obstacleTo(primitive, materials);
    const pixels = texture && !obstacle ? await decode(texture) : undefined;
    if (obstacle || pixels === null) {
      detail.skips.push(obstacle ?? 'unreadable');
      continue;
    }
    const body = bodyOf.get(primitive) as Body;
    const mapping = mappingOf(info ?? material?.getBaseColorTextureInfo());
    const scale = material?.getNormalScale() ?? 1;
    detail.pieces.push({
      sharers,
      matrix: body.toUnit,
      original: placePatch(readPatch(primitive, mapping), body.toUnit),
      map: pixels && info ? { ...pixels, wrapU: info.getWrapS(), wrapV: info.getWrapT(), scale } : undefined,
      mapping,
      reach: (REACH * error) / size + 1e-4,
      tangents: tangentsFor(primitive, materials, body),
    });
  }
  return detail;
}

function obstacleTo(primitive: Primitive, materials: (Material | null)[]): Skip | undefined {
  const [first] = materials;
  const readingOf = (material: Material | null): string =>
    material?.getNormalTexture()
      ? `${keyOfMapping(mappingOf(material.getNormalTextureInfo()))} ${material.getNormalScale()}`
      : '';
  if (materials.every((own) => own?.getExtension('KHR_materials_unlit'))) return 'unlit';
  if (
    materials.some(
      (own) => own?.getNormalTexture() !== first?.getNormalTexture() || readingOf(own) !== readingOf(first),
    )
  )
    return 'several-maps';
  if (!primitive.getAttribute('NORMAL') && primitive.listTargets().length > 0) return 'flat-morph';
  if (!primitive.getAttribute('TANGENT') && materials.some((own) => own?.getExtension(ANISOTROPY))) return 'anisotropy';
  return undefined;
}

function tangentsFor(primitive: Primitive, materials: (Material | null)[], { placements }: Body): Piece['tangents'] {
  const targets = primitive.listTargets();
  const servesMore =
    targets.some((target) => target.getAttribute('TANGENT')) ||
    materials.some(
      (own) =>
        own?.getExtension(ANISOTROPY) ||
        own?.getExtension<Clearcoat>('KHR_materials_clearcoat')?.getClearcoatNormalTexture(),
    );
  if (servesMore) return primitive.getAttribute('TANGENT') && primitive.getAttribute('NORMAL') ? 'given' : 'derived';
  // three.js neither morphs stored tangents nor mirrors their bitangents, while a derived frame follows both.
  return targets.length > 0 || placements.some(({ world }) => determinant(world) < 0) ? 'derived' : 'new';
}
