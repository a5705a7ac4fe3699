import type { Accessor, Document, GLTF, Mesh, Primitive, TypedArray } from '@gltf-transform/core';
import { encodeDraco, type PositionGrid } from '../codecs/draco-encode.js';
import { type DracoDef, dracoOf } from '../codecs/names.js';
import type { Origin } from '../read/origin.js';
import { boundsOf } from './accessor-data.js';
import type { Role } from './accessor-roles.js';
import { packingOf } from './packing.js';
import { isUnchanged } from './unchanged.js';
import type { ViewWriter } from './views.js';

export interface DracoPlan {
  primitives: Map<Primitive, DracoDef>;
  /** Accessors whose data is in a Draco stream, with the fields that the stream decides. */
  accessors: Map<Accessor, Partial<GLTF.IAccessor>>;
}

/** Primitives that came as Draco leave as Draco: with their old bytes when unchanged, so that nothing is rounded twice. */
export async function planDraco(
  document: Document,
  origin: Origin | undefined,
  roles: Map<Accessor, Role>,
  views: ViewWriter,
): Promise<DracoPlan> {
  const plan: DracoPlan = { primitives: new Map(), accessors: new Map() };
  const { layout } = packingOf(document);
  const wanted = layout ? layout.draco : origin?.dracoPrimitives;
  for (const mesh of document.getRoot().listMeshes()) {
    let grid: PositionGrid | undefined;
    for (const primitive of mesh.listPrimitives()) {
      if (!wanted?.has(primitive) || plan.primitives.has(primitive)) continue;
      if (origin && !layout && copyStream(primitive, origin, views, plan)) continue;
      const indices = primitive.getIndices();
      if (!indices || roles.get(indices)?.kind !== 'triangles') continue;
      // Draco reorders vertices, so the stream's accessors can serve only primitives that have exactly the same ones.
      const { users } = roles.get(indices) as Role;
      if (!users.every((user) => hasSameAccessors(user, primitive))) continue;
      if (primitive.listAttributes().some((accessor) => roles.get(accessor)?.users.length !== users.length)) continue;
      grid ??= gridOf(mesh);
      const encoded = await encodeDraco(primitive, grid, layout?.draco?.get(primitive));
      if (!encoded) continue;
      const def = { bufferView: views.add(encoded.data), attributes: encoded.attributes };
      for (const user of users) plan.primitives.set(user, def);
      plan.accessors.set(indices, {
        count: encoded.indexCount,
        componentType: encoded.vertexCount > 0xffff ? 5125 : 5123,
      });
      for (const attribute of primitive.listAttributes()) plan.accessors.set(attribute, { count: encoded.vertexCount });
    }
  }
  return plan;
}

function hasSameAccessors(a: Primitive, b: Primitive): boolean {
  const semantics = new Set([...a.listSemantics(), ...b.listSemantics()]);
  return [...semantics].every((semantic) => a.getAttribute(semantic) === b.getAttribute(semantic));
}

function copyStream(primitive: Primitive, origin: Origin, views: ViewWriter, plan: DracoPlan): boolean {
  const def = origin.defs.get(primitive) as GLTF.IMeshPrimitive | undefined;
  const draco = def && dracoOf(def);
  if (!def || !draco) return false;
  const held = Object.keys(draco.attributes).filter((semantic) => semantic in def.attributes);
  const pairs: [Accessor | null, number | undefined][] = held.map((name) => [
    primitive.getAttribute(name),
    def.attributes[name],
  ]);
  pairs.push([primitive.getIndices(), def.indices]);
  if (!pairs.every(([accessor, index]) => accessor && isUnchanged(accessor, index, origin))) return false;
  plan.primitives.set(primitive, { ...draco, bufferView: views.copy(draco.bufferView) });
  for (const [accessor] of pairs) plan.accessors.set(accessor as Accessor, {});
  return true;
}

function gridOf(mesh: Mesh): PositionGrid {
  const corners = mesh.listPrimitives().flatMap((primitive) => {
    const positions = primitive.getAttribute('POSITION');
    return positions ? Object.values(boundsOf(positions.getArray() as TypedArray, 3)).flat() : [];
  });
  const { min, max } = boundsOf(Float32Array.from(corners), 3);
  return { origin: [min[0], min[1], min[2]], range: Math.max(...max.map((end, axis) => end - min[axis])) || 1 };
}
