import {
  type Accessor,
  type Document,
  type GLTF,
  type Material,
  type Primitive,
  PropertyType,
  type Texture,
  TextureInfo,
} from '@gltf-transform/core';
import type { MappingList } from '@gltf-transform/extensions';
import { applyEdits, disposeIfUnused } from '../rebuild/primitive-writer.js';
import { copyEdit } from '../rebuild/subset.js';
import type { Job } from './atlases.js';
import { type Mapping, TRANSFORM } from './mapping.js';
import { CLAMP, REPEAT } from './sampler.js';
import type { Framed } from './tangents.js';

const VARIANTS = 'KHR_materials_variants';

/** Gives a job's primitives the vertices that its map was baked for. */
export function attachGeometry(document: Document, job: Job, framed: Framed, freshSet: number | undefined): void {
  const { sharers } = job;
  const set = (semantic: string, type: GLTF.AccessorType, values: Float32Array | undefined): void => {
    const old = sharers[0].getAttribute(semantic);
    const buffer = (sharers[0].getAttribute('POSITION') as Accessor).getBuffer();
    const array = values as Float32Array<ArrayBuffer>;
    const accessor = values ? document.createAccessor('', buffer).setType(type).setArray(array) : null;
    for (const sharer of sharers) sharer.setAttribute(semantic, accessor);
    if (old) disposeIfUnused(old);
  };
  applyEdits(document, [copyEdit(sharers, framed.corners, framed.sources)]);
  if (!job.simplified.normals) set('NORMAL', 'VEC3', framed.normals);
  if (job.tangents !== 'given') set('TANGENT', 'VEC4', framed.tangents);
  // UV sets must be numbered without gaps.
  for (let own = 0; freshSet !== undefined && own <= freshSet; own++) {
    if (!sharers[0].getAttribute(`TEXCOORD_${own}`))
      set(`TEXCOORD_${own}`, 'VEC2', own === freshSet ? framed.uvs : new Float32Array(framed.uvs.length));
  }
}

type Holder = Pick<Primitive, 'getMaterial'> & { setMaterial(material: Material): unknown };

/** The primitive, and the mappings of its variants. A packed level shares those with the original, and gets copies. */
function holdersOf(primitive: Primitive): Holder[] {
  let list = primitive.getExtension<MappingList>(VARIANTS);
  if (list && list.listParents().length > 1) {
    const shared = list.listMappings();
    list = list.clone();
    for (const mapping of shared) list.removeMapping(mapping).addMapping(mapping.clone());
    primitive.setExtension(VARIANTS, list);
  }
  return [primitive, ...(list?.listMappings() ?? [])];
}

/** The materials of these primitives, for them alone: one that others use too is copied. */
export function claimMaterials(document: Document, primitives: readonly Primitive[]): Material[] {
  const holders = new Set<unknown>(primitives.flatMap(holdersOf));
  const claimed = new Map<Material | null, Material>();
  for (const holder of holders as Set<Holder>) {
    const material = holder.getMaterial();
    if (!claimed.has(material)) {
      const isOwn = material?.listParents().every((own) => own.propertyType === PropertyType.ROOT || holders.has(own));
      claimed.set(material, material && isOwn ? material : (material?.clone() ?? document.createMaterial()));
    }
    holder.setMaterial(claimed.get(material) as Material);
  }
  return [...claimed.values()];
}

export function attachMap(material: Material, texture: Texture, { set, transform }: Mapping, isFresh: boolean): void {
  const info = material.setNormalTexture(texture).setNormalScale(1).getNormalTextureInfo() as TextureInfo;
  const wrap = isFresh ? CLAMP : REPEAT;
  info
    .setTexCoord(set)
    .setExtension(TRANSFORM, transform)
    .setWrapS(wrap)
    .setWrapT(wrap)
    .setMagFilter(TextureInfo.MagFilter.LINEAR)
    .setMinFilter(TextureInfo.MinFilter.LINEAR_MIPMAP_LINEAR);
}
