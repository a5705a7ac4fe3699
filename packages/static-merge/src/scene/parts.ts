import type { Accessor, Material, Mesh, Node, Primitive, TypedArray } from '@gltf-transform/core';
import type { NodeFacts, SceneFacts } from '@meshwright/core';
import {
  allFinite,
  axisScales,
  determinant,
  IDENTITY,
  instanceMatrices,
  instancingOf,
  isInstanceable,
  isObject,
  type Pinned,
  runsOf,
} from '@meshwright/core/internal';
import type { Geometry } from '../content/geometry.js';
import { remember } from '../lists.js';
import type { Look } from '../materials/looks.js';
import type { Reason } from '../report/reasons.js';
import { type Matrix, uniformScale } from '../vectors.js';
import { type Frame, findPlacements } from './frames.js';
import { ownExtras } from './records.js';

/** One primitive on one node. */
export interface Draw {
  /** Its place among all draws. */
  id: number;
  node: Node;
  facts: NodeFacts;
  mesh: Mesh;
  primitive: Primitive;
  /** The primitive's place in the mesh. */
  slot: number;
  look: Look;
}

/** A draw that may be merged or instanced. */
export interface Part extends Draw {
  geometry: Geometry;
  frame: Frame;
  /** Into the frame, for each copy that it draws. */
  matrices: readonly Matrix[];
}

export interface Scenery {
  draws: Draw[];
  parts: Part[];
  /** Why each of the other draws stays as it is. */
  held: Map<Draw, Reason>;
}

interface Sources {
  facts: SceneFacts;
  pinned: Pinned;
  looks: ReadonlyMap<Material | null, Look>;
  geometryOf(primitive: Primitive): Geometry;
}

export function collectParts({ facts, pinned, looks, geometryOf }: Sources, mergeExtras: boolean): Scenery {
  const scenery: Scenery = { draws: [], parts: [], held: new Map() };
  const placements = findPlacements(facts, pinned, mergeExtras);
  const primitiveHolds = new Map<Primitive, Reason | null>();
  for (const [node, { frame, skinFrame, matrix }] of placements) {
    const [mesh, own] = [node.getMesh(), facts.nodes.get(node) as NodeFacts];
    if (!mesh || own.scenes.length === 0) continue;
    const matrices = own.skinned ? [IDENTITY] : [...instanceMatrices(node, matrix)];
    const nodeHold =
      (own.kept && 'kept') ||
      ((pinned.by.has(node) || pinned.by.has(mesh) || mesh.listExtensions().length > 0) && 'extension') ||
      (!mergeExtras && ownExtras(node) !== undefined && 'extras') ||
      (hasOwnInstanceData(node, own) && 'instanced') ||
      (!matrices.every(isInvertible) && 'collapsed');

    for (const [slot, primitive] of mesh.listPrimitives().entries()) {
      const look = looks.get(primitive.getMaterial()) as Look;
      const draw: Draw = { id: scenery.draws.length, node, facts: own, mesh, primitive, slot, look };
      scenery.draws.push(draw);
      const hold =
        nodeHold ||
        remember(primitiveHolds, primitive, () => holdOf(primitive, pinned)) ||
        (own.skinned !== (primitive.getAttribute('JOINTS_0') !== null) && 'invalid') ||
        (look.hasNormalMap && instancingOf(node) && !primitive.getAttribute('TANGENT') && 'instanced') ||
        (look.hasVolume && (own.skinned || instancingOf(node) || !isEven(matrix, frame)) && 'volume');
      if (hold) scenery.held.set(draw, hold);
      else {
        const geometry = geometryOf(primitive);
        scenery.parts.push(Object.assign(draw, { geometry, frame: own.skinned ? skinFrame : frame, matrices }));
      }
    }
  }
  return scenery;
}

const isEven = (matrix: Matrix, { world }: Frame): boolean =>
  uniformScale(matrix) !== null && uniformScale(world) !== null;

function isInvertible(matrix: Matrix): boolean {
  const [x, y, z] = axisScales(matrix);
  return matrix.every(Number.isFinite) && Math.abs(determinant(matrix)) > 1e-9 * x * y * z;
}

/** Whether its instances carry more than a transform, or engines disagree on how to draw them. */
function hasOwnInstanceData(node: Node, { skinned, instances }: NodeFacts): boolean {
  const instancing = instancingOf(node);
  if (!instancing) return false;
  const isPlain = instancing.listSemantics().every((name) => ['TRANSLATION', 'ROTATION', 'SCALE'].includes(name));
  const isMirrored = [...instanceMatrices(node, IDENTITY)].some((matrix) => determinant(matrix) < 0);
  const modes = (node.getMesh() as Mesh).listPrimitives().map((primitive) => primitive.getMode());
  return !isPlain || isMirrored || !isInstanceable(modes) || skinned || instances === 0;
}

const SIZES: Record<string, number> = { POSITION: 3, NORMAL: 3, TANGENT: 4 };

function holdOf(primitive: Primitive, pinned: Pinned): Reason | null {
  if (primitive.listTargets().length > 0) return 'morphed';
  if (primitive.getExtension('KHR_materials_variants')) return 'variants';
  if (pinned.by.has(primitive) || primitive.listExtensions().length > 0) return 'extension';
  const indices = primitive.getIndices()?.getArray();
  if (indices && runsOf(primitive.getMode(), indices).length > 1) return 'extension';
  // The record for picking can only be added to an object.
  if (!isObject(ownExtras(primitive) ?? {})) return 'extras';
  const positions = primitive.getAttribute('POSITION');
  if (!positions || !allFinite(positions.getArray() as TypedArray)) return 'invalid';
  const isSound = primitive.listSemantics().every((semantic) => {
    const accessor = primitive.getAttribute(semantic) as Accessor;
    const size = semantic.startsWith('TEXCOORD_') ? 2 : (SIZES[semantic] ?? accessor.getElementSize());
    return accessor.getCount() === positions.getCount() && accessor.getElementSize() === size && size <= 4;
  });
  return isSound ? null : 'invalid';
}
