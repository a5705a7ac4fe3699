import type { Material, Mesh, mat4, Node, Primitive, Scene, Skin } from '@gltf-transform/core';
import type { NodeFacts, SceneFacts } from '@meshwright/core';
import { determinant, IDENTITY, instanceMatrices, multiply, type Pinned } from '@meshwright/core/internal';
import { materialsOf } from '../scene/look.js';
import { NO_JOINT, type Shape, soleJoints } from './shapes.js';

/** Triangles of one copy of a primitive. */
export interface Member {
  shape: Shape;
  triangles: Uint32Array;
  /** Into the space of its assembly. */
  matrix: Readonly<mat4>;
  /** It can be seen from behind. */
  showsBack: boolean;
  /** The sides from which it hides what lies beyond, under every material that it can have. */
  covers: 'none' | 'front' | 'both';
}

/** Triangles that no pose moves against each other, and that are shown and hidden together. */
export interface Assembly {
  members: Member[];
  /** The node in whose space they lie, or null for the scene. */
  node: Node | null;
  /** The assembly that carries it, if the model's clips tell all the ways in which it moves there. */
  carrier: Assembly | null;
}

interface Place {
  assembly: Assembly;
  matrix: Readonly<mat4>;
}

const SEE_THROUGH = ['KHR_materials_transmission', 'KHR_materials_diffuse_transmission'];

/** Splits a scene into assemblies. Triangles that bend are in none, and are marked as seen. */
export function listAssemblies(
  scene: Scene,
  shapes: ReadonlyMap<Mesh | null, ReadonlyMap<Primitive, Shape>>,
  facts: SceneFacts,
  pinned: Pinned,
): Assembly[] {
  const assemblies: Assembly[] = [];
  const open = (node: Node | null, carrier: Assembly | null): Assembly =>
    assemblies[assemblies.push({ members: [], node, carrier }) - 1];
  const factsOf = (node: Node): NodeFacts => facts.nodes.get(node) as NodeFacts;
  const isSolid = (material: Material | null): boolean =>
    !material ||
    (material.getAlphaMode() === 'OPAQUE' &&
      !pinned.by.has(material) &&
      !SEE_THROUGH.some((name) => material.getExtension(name)));
  const ofJoints = new Map<Assembly, Map<Node, Assembly>>();

  /** Skinned meshes that are switched apart must not hide each other, so each holder has its own joints. */
  const jointPlace = (holder: Assembly, skin: Skin, index: number, joint: Node): Place => {
    const known = ofJoints.get(holder) ?? new Map<Node, Assembly>();
    const assembly = known.get(joint) ?? open(joint, null);
    ofJoints.set(holder, known.set(joint, assembly));
    const matrix = skin.getInverseBindMatrices()?.getElement(index, [...IDENTITY] as mat4) ?? IDENTITY;
    return { assembly, matrix };
  };

  const addPrimitive = (node: Node, place: Place, primitive: Primitive, shape: Shape): void => {
    const { kept, mirrored } = factsOf(node);
    const materials = materialsOf([primitive]);
    const solid = materials.every(isSolid);
    const sides = materials.map((material) => material?.getDoubleSided() ?? false);
    const skin = node.getSkin();
    const jointOf = skin && soleJoints(primitive);
    const joints = skin?.listJoints() ?? [];
    for (const [index, triangles] of rigidTriangles(shape, jointOf, joints.length)) {
      const own = skin && jointOf ? jointPlace(place.assembly, skin, index, joints[index]) : place;
      const turned = own.assembly.node !== null && factsOf(own.assembly.node).mirrored;
      for (const matrix of instanceMatrices(node, own.matrix)) {
        // Engines disagree on the front of what an instance or a joint mirrors.
        const isSure = (determinant(matrix) < 0 !== turned) === mirrored;
        const covers = !solid || kept ? 'none' : sides.every(Boolean) ? 'both' : isSure ? 'front' : 'none';
        const showsBack = !solid || !isSure || sides.some(Boolean);
        own.assembly.members.push({ shape, triangles, matrix, showsBack, covers });
      }
    }
  };

  const top: Place = { assembly: open(null, null), matrix: IDENTITY };
  const pending = scene.listChildren().map((node): [Node, Place] => [node, top]);
  for (const [node, above] of pending) {
    const { movedBy, joint } = factsOf(node);
    // An app may pose a joint at will, and an extension may do anything to its node.
    const isFree = joint || (pinned.by.has(node) && !pinned.still.has(node));
    const place =
      isFree || movedBy === node || node.getExtension('KHR_node_visibility')
        ? { assembly: open(node, isFree ? null : above.assembly), matrix: IDENTITY }
        : { assembly: above.assembly, matrix: multiply(above.matrix, node.getMatrix()) };
    for (const [primitive, shape] of shapes.get(node.getMesh()) ?? []) addPrimitive(node, place, primitive, shape);
    for (const child of node.listChildren()) pending.push([child, place]);
  }
  return assemblies.filter(({ members }) => members.length > 0);
}

/** By their joint, or under 0 without a skin. */
function rigidTriangles(shape: Shape, jointOf: Int32Array | null, joints: number): [number, Uint32Array][] {
  const { corners, morphed, seen } = shape;
  const lists = new Map<number, number[]>();
  for (let triangle = 0; triangle < seen.length; triangle++) {
    const joint = jointOf ? jointOf[corners[3 * triangle]] : 0;
    let bends = jointOf !== null && (joint === NO_JOINT || joint >= joints);
    for (let at = 3 * triangle; at < 3 * triangle + 3; at++)
      bends ||= morphed?.[corners[at]] === 1 || (jointOf !== null && jointOf[corners[at]] !== joint);
    if (bends) seen[triangle] = 1;
    else if (!lists.get(joint)?.push(triangle)) lists.set(joint, [triangle]);
  }
  return [...lists].map(([joint, triangles]) => [joint, Uint32Array.from(triangles)]);
}
