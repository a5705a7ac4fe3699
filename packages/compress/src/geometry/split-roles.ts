import type { Accessor } from '@gltf-transform/core';
import { memoize } from '@meshwright/core/internal';
import type { Scenery } from '../scene/scenery.js';

/** On a unit sphere one accessor may serve as positions and as normals. Neither's rounding suits both, so normals get a copy. */
export function splitRoles({ placings }: Scenery): void {
  const primitives = [...placings].flatMap(([mesh, { kept }]) => (kept ? [] : mesh.listPrimitives()));
  const positions = new Set(primitives.map((primitive) => primitive.getAttribute('POSITION')));
  const copyOf = memoize((accessor: Accessor) => accessor.clone());
  for (const primitive of primitives) {
    const normals = primitive.getAttribute('NORMAL');
    if (normals && positions.has(normals)) primitive.setAttribute('NORMAL', copyOf(normals));
  }
}
