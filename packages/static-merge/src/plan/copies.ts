import type { Node } from '@gltf-transform/core';
import { determinant, isSheared, multiply } from '@meshwright/core/internal';
import { TRIANGLES } from '../content/corners.js';
import type { Geometry } from '../content/geometry.js';
import { numbering, partition } from '../lists.js';
import type { Part } from '../scene/parts.js';
import type { Settings } from '../settings.js';
import type { Matrix } from '../vectors.js';

export const shapeOf = ({ geometry }: Part): Geometry => geometry.copyOf?.original ?? geometry;

/** From the space of its shape into its frame, for each copy that it draws. */
export function shapeMatrices({ geometry: { copyOf }, matrices }: Part): readonly Matrix[] {
  return copyOf ? matrices.map((matrix) => multiply(matrix, copyOf.fit)) : matrices;
}

/** Parts with one shape and one look, which one instanced draw could replace. */
export interface Copies {
  parts: Part[];
  /** Equal for sets that lie in the same places, such as the primitives of a repeated mesh. */
  places: number;
}

/** Gives a part's set of copies, if it has one. */
export function findCopies(groups: readonly Part[][], settings: Settings): Map<Part, Copies> {
  const found = new Map<Part, Copies>();
  const [nodeNumber, placesNumber] = [numbering<Node>(), numbering<string>()];
  for (const group of groups.filter(({ length }) => length > 1)) {
    const keyOf = (part: Part): string => `${shapeOf(part).id} ${part.look.id} ${determinant(part.matrices[0]) < 0}`;
    for (const parts of partition(
      group.filter((part) => canBeInstance(part) && !wouldFlipNormals(part, settings)),
      keyOf,
    )) {
      if (parts.length === 1 && parts[0].matrices.length === 1) continue;
      const fits = parts.some(({ geometry }) => geometry.copyOf) ? parts[0].id : '';
      const copies = { parts, places: placesNumber(`${fits} ${parts.map(({ node }) => nodeNumber(node))}`) };
      for (const part of parts) found.set(part, copies);
    }
  }
  return found;
}

/** An instance has no shear, and engines leave its scale out of a volume's thickness. They instance only triangles. */
function canBeInstance(part: Part): boolean {
  return (
    part.geometry.mode === TRIANGLES &&
    part.geometry.surface.corners.length > 0 &&
    !part.facts.skinned &&
    !part.look.hasVolume &&
    !shapeMatrices(part).some(isSheared)
  );
}

/** three.js turns the green of a normal map over for a mesh without tangents, and once more when it is instanced. */
export const wouldFlipNormals = ({ look, geometry }: Part, { forThree }: Settings): boolean =>
  forThree && look.hasNormalMap && !geometry.layout.has('TANGENT');
