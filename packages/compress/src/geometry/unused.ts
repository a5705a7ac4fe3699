import type { Accessor, Material, Primitive } from '@gltf-transform/core';
import { readFloats } from '@meshwright/core/internal';
import { isWithin } from '../rounding/grid.js';
import { materialsOf, type Scenery } from '../scene/scenery.js';
import { infoOf } from '../scene/slots.js';

export type Unused = Map<Primitive, string[]>;

/** The attributes that no material reads. Custom ones are for the app's own code, so they never count. */
export function findUnused({ facts, pinned, placings }: Scenery): Unused {
  const unused: Unused = new Map();
  for (const [mesh, { kept }] of placings) {
    for (const primitive of kept || pinned.by.has(mesh) ? [] : mesh.listPrimitives()) {
      const materials = materialsOf(primitive);
      if ([primitive, ...materials].some((property) => pinned.by.has(property))) continue;
      const uses = materials.flatMap((material) => facts.textureUses.get(material) ?? []);
      // Engines without KHR_texture_transform read the set that the slot itself names.
      const uvSets = materials.flatMap((material) =>
        (facts.textureUses.get(material) ?? []).flatMap(({ slot, uvSet }) => [
          uvSet,
          infoOf(material, slot)?.getTexCoord() ?? 0,
        ]),
      );
      const isLit = !primitive.getMaterial() || materials.some((own) => !own.getExtension('KHR_materials_unlit'));
      const needsTangents = uses.some(({ slot }) => /normal/i.test(slot)) || materials.some(isAnisotropic);
      const isRead = (semantic: string): boolean => {
        const [kind, set] = semantic.split('_');
        // Sets are numbered without gaps, so one stays as long as a later one does.
        if (kind === 'TEXCOORD')
          return uvSets.some((uvSet) => uvSet >= Number(set)) || (set === '0' && materials.some(isAnisotropic));
        if (kind === 'COLOR') return set === '0' && !isWhite(primitive, semantic);
        return kind === 'TANGENT' ? isLit && needsTangents : kind !== 'NORMAL' || isLit;
      };
      const semantics = primitive.listSemantics().filter((semantic) => !isRead(semantic));
      // A morph target must keep something.
      const empties = primitive
        .listTargets()
        .some((target) => target.listSemantics().every((own) => semantics.includes(own)));
      if (semantics.length > 0 && !empties) unused.set(primitive, semantics);
    }
  }
  return unused;
}

const isAnisotropic = (material: Material): boolean => material.getExtension('KHR_materials_anisotropy') !== null;

function isWhite(primitive: Primitive, semantic: string): boolean {
  const colors = primitive.getAttribute(semantic) as Accessor;
  const isMorphed = primitive.listTargets().some((target) => target.getAttribute(semantic));
  return !isMorphed && isWithin(readFloats(colors, colors.getElementSize()), 1, 1);
}

export function dropAttributes(unused: Unused): void {
  for (const [primitive, semantics] of unused)
    for (const holder of [primitive, ...primitive.listTargets()])
      for (const semantic of semantics) holder.setAttribute(semantic, null);
}
