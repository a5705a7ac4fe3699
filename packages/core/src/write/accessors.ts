import type { Accessor, Document, GLTF, Primitive, TypedArray } from '@gltf-transform/core';
import { restoreDef } from '../carry/restore.js';
import type { DracoDef } from '../codecs/names.js';
import { COMPONENT_COUNTS } from '../read/accessors.js';
import type { Origin } from '../read/origin.js';
import { boundsOf, storeDense, storeSparse } from './accessor-data.js';
import { findRoles, otherRole, type Role } from './accessor-roles.js';
import { planDraco } from './draco.js';
import { interleave } from './interleave.js';
import { packingOf } from './packing.js';
import { Slots } from './slots.js';
import { findUnchangedMeshoptViews, isUnchanged } from './unchanged.js';
import type { ViewWriter } from './views.js';

export interface WrittenAccessors {
  defs: GLTF.IAccessor[];
  indices: Map<Accessor, number>;
  draco: Map<Primitive, DracoDef>;
}

export async function writeAccessors(
  document: Document,
  origin: Origin | undefined,
  pinned: readonly number[],
  views: ViewWriter,
): Promise<WrittenAccessors> {
  const roles = findRoles(document);
  const draco = await planDraco(document, origin, roles, views);
  const { layout, filtered, compact } = packingOf(document);
  const interleaved = layout?.interleaved ? interleave(document, (own) => draco.accessors.has(own), views) : undefined;
  const unchangedViews = origin && !layout ? findUnchangedMeshoptViews(origin) : new Set<number>();
  const slots = new Slots<GLTF.IAccessor>(pinned);
  const pinnedAt = new Map<Accessor, number>();
  for (const index of pinned) {
    const accessor = (origin as Origin).context.accessors[index];
    if (isUnchanged(accessor, index, origin as Origin)) pinnedAt.set(accessor, index);
    else slots.put(index, sourceAccessor(index, origin as Origin, views));
  }

  const indices = new Map<Accessor, number>();
  for (const accessor of document.getRoot().listAccessors()) {
    if (compact && accessor.listParents().length === 1 && !pinnedAt.has(accessor)) continue;
    const values = accessor.getArray() as TypedArray;
    const role = roles.get(accessor) ?? otherRole();
    const source = origin?.defs.get(accessor) as GLTF.IAccessor | undefined;
    const def = describe(accessor, role);
    if (draco.accessors.has(accessor)) {
      Object.assign(def, draco.accessors.get(accessor));
    } else if (interleaved?.has(accessor)) {
      Object.assign(def, interleaved.get(accessor));
    } else if (source?.bufferView !== undefined && unchangedViews.has(source.bufferView)) {
      Object.assign(def, { bufferView: views.copy(source.bufferView), byteOffset: source.byteOffset });
    } else {
      const mayBeSparse = accessor.getSparse() && role.kind !== 'triangles' && role.kind !== 'indices';
      Object.assign(
        def,
        (mayBeSparse && storeSparse(def, values, views)) ||
          storeDense(def, values, role, views, filtered.get(accessor)),
      );
    }
    if (source) restoreDef(def, source, true);
    const pin = pinnedAt.get(accessor);
    indices.set(accessor, pin === undefined ? slots.add(def) : slots.put(pin, def));
  }
  return {
    defs: slots.finish(() => ({ type: 'SCALAR', componentType: 5121, count: 1 })),
    indices,
    draco: draco.primitives,
  };
}

function describe(accessor: Accessor, role: Role): GLTF.IAccessor {
  const extras = accessor.getExtras();
  return {
    name: accessor.getName() || undefined,
    type: accessor.getType(),
    componentType: accessor.getComponentType(),
    normalized: accessor.getNormalized() || undefined,
    count: accessor.getCount(),
    ...(role.needsBounds && boundsOf(accessor.getArray() as TypedArray, accessor.getElementSize())),
    extras: Object.keys(extras).length > 0 ? extras : undefined,
  };
}

/** A pinned accessor that the document has changed or dropped, with its old data. */
function sourceAccessor(index: number, origin: Origin, views: ViewWriter): GLTF.IAccessor {
  const values = origin.valuesOf(index);
  const source = (origin.source.json.accessors as GLTF.IAccessor[])[index];
  const size = COMPONENT_COUNTS[source.type];
  const def: GLTF.IAccessor = {
    ...source,
    componentType: values instanceof Uint16Array ? 5123 : values instanceof Uint32Array ? 5125 : source.componentType,
    count: values.length / size,
    sparse: undefined,
    ...(source.min && boundsOf(values, size)),
  };
  return { ...def, ...storeDense(def, values, otherRole('pinned'), views) };
}
