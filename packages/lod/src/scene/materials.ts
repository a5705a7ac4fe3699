import type { Material, Primitive } from '@gltf-transform/core';
import type { Mapping, MappingList } from '@gltf-transform/extensions';

export const variantsOf = (primitive: Primitive): Mapping[] =>
  primitive.getExtension<MappingList>('KHR_materials_variants')?.listMappings() ?? [];

/** Its own material, and those of its variants. Null stands for glTF's default one. */
export const materialsOf = (primitive: Primitive): (Material | null)[] => [
  ...new Set([primitive, ...variantsOf(primitive)].map((holder) => holder.getMaterial())),
];
