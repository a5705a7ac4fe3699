import type { GLTF } from '@gltf-transform/core';
import { type DracoDef, digest, dracoOf, groupBy, imageOf, memoize } from '@meshwright/core/internal';
import { drivenItems } from './hierarchy.js';
import type { Inventory } from './inventory.js';
import { materialContent, samplingOf } from './slots.js';
import { geometryText, stableText } from './values.js';

/** Maps each item to the first with its content. `look` is cheap, and `content` is asked only where looks agree. */
function firstEquals<Item>(
  items: Iterable<Item>,
  look: (item: Item) => unknown,
  content: (item: Item) => unknown,
): Map<Item, Item> {
  const firsts = new Map<Item, Item>();
  for (const alike of groupBy(items, look).values()) {
    for (const equal of alike.length > 1 ? groupBy(alike, content).values() : [alike])
      for (const item of equal) firsts.set(item, equal[0]);
  }
  return firsts;
}

export function equalImages({ stored: { source } }: Inventory): Map<number, number> {
  const { images } = source;
  return firstEquals(
    images.keys(),
    (index) => images[index].data?.length ?? `missing ${index}`,
    (index) => digest(images[index].data as Uint8Array),
  );
}

/** Names do not count. A material that a clip drives equals no other. */
export function equalMaterials({ json }: Inventory, images: Map<number, number>): Map<number, number> {
  const materials = json.materials ?? [];
  const driven = drivenItems(json, 'materials');
  const textureOf = (index: number): unknown => [
    images.get(imageOf(json.textures?.[index] ?? {}) ?? -1),
    samplingOf(json, index),
  ];
  const look = (index: number): unknown =>
    driven.has(index) ? index : stableText(materialContent(materials[index], textureOf));
  return firstEquals(materials.keys(), look, () => '');
}

/** Primitives with the same vertices and indices. Geometry is decoded only if two agree in their counts and bounds. */
export async function equalGeometry(inventory: Inventory): Promise<Map<GLTF.IMeshPrimitive, GLTF.IMeshPrimitive>> {
  const { accessors, meshes, stored } = inventory;
  const primitives = meshes.flatMap((mesh) => mesh.primitives);
  const look = memoize((primitive: GLTF.IMeshPrimitive) => {
    const { min, max } = accessors[primitive.attributes.POSITION] ?? {};
    return `${min};${max};${geometryText(primitive, (index) => accessors[index].count)}`;
  });
  const packed = ({ targets, ...primitive }: GLTF.IMeshPrimitive): DracoDef | undefined =>
    targets ? undefined : dracoOf(primitive);
  const alike = [...groupBy(primitives, look).values()].filter((group) => group.length > 1).flat();
  const values = alike.every(packed) ? undefined : await inventory.values();
  return firstEquals(primitives, look, (primitive) => {
    // Equal meshes give equal Draco data, which is cheaper to compare than to decode.
    const def = packed(primitive);
    if (def) return digest(stored.source.storedViews[def.bufferView]) + stableText(def.attributes);
    return values && geometryText(primitive, values.digest);
  });
}
