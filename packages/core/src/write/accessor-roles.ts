import { type Accessor, type Document, Primitive } from '@gltf-transform/core';
import { primitivesOf } from '../facts/primitives.js';

/** How an accessor is used, which decides its layout. */
export interface Role {
  kind: 'vertex' | 'triangles' | 'indices' | 'other';
  /** Data of one group lies together, which compresses better. */
  group: string;
  needsBounds: boolean;
  /** The primitives that use it. */
  users: Primitive[];
}

export const otherRole = (group = '', needsBounds = false): Role => ({ kind: 'other', group, needsBounds, users: [] });

export function findRoles(document: Document): Map<Accessor, Role> {
  const roles = new Map<Accessor, Role>();
  const mark = (accessor: Accessor, primitive: Primitive, kind: Role['kind'], group: string): void => {
    const role = roles.get(accessor) ?? { kind, group, needsBounds: false, users: [] };
    role.needsBounds ||= group.endsWith('POSITION');
    // The triangle codec may rotate corners, which only a triangle list forgives.
    if (kind === 'indices') role.kind = kind;
    role.users.push(primitive);
    roles.set(accessor, role);
  };
  for (const primitive of primitivesOf(document)) {
    const indices = primitive.getIndices();
    const isList = primitive.getMode() === Primitive.Mode.TRIANGLES && (indices?.getCount() ?? 0) % 3 === 0;
    if (indices) mark(indices, primitive, isList ? 'triangles' : 'indices', '');
    for (const holder of [primitive, ...primitive.listTargets()]) {
      for (const semantic of holder.listSemantics()) {
        mark(
          holder.getAttribute(semantic) as Accessor,
          primitive,
          'vertex',
          holder === primitive ? semantic : `morph ${semantic}`,
        );
      }
    }
  }
  for (const sampler of document
    .getRoot()
    .listAnimations()
    .flatMap((animation) => animation.listSamplers())) {
    const input = sampler.getInput();
    if (input) roles.set(input, otherRole('time', true));
  }
  return roles;
}
