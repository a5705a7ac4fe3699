import type { Document, Material, mat4, Node, Primitive, Skin } from '@gltf-transform/core';
import type { Visibility } from '@gltf-transform/extensions';
import {
  compose,
  determinant,
  IDENTITY,
  instanceMatrices,
  isInstanceable,
  multiply,
  readFloats,
} from '@meshwright/core/internal';
import { vectorAt } from '../vector.js';
import { type Box, emptyBox, include } from './box.js';
import { type Clip, findClip, type Pose, readClip, sampleTrack } from './clips.js';
import { morph, skin } from './deform.js';
import { type Geometry, readGeometry, type Shape, shapeOf } from './geometry.js';
import { type ImageSource, type Look, readLook } from './look.js';

/** One primitive of one node. */
export interface Part {
  /** Its place in `Stage.parts`. */
  index: number;
  node: number;
  primitive: number;
  geometry: Geometry;
  look: Look;
  /** The GPU instances' matrices, or the identity alone. */
  copies: Readonly<mat4>[];
  skeleton: Skeleton | null;
}

/** One copy of a part, in a pose. */
export interface Draw {
  part: Part;
  shape: Shape;
  matrix: Readonly<mat4>;
  /** Its front faces wind clockwise. As in engines, the node decides that, and a GPU instance does not. */
  mirrored: boolean;
}

interface Skeleton {
  joints: number[];
  inverseBinds: Float32Array | null;
}

interface Placement {
  translation: number[];
  rotation: number[];
  scale: number[];
  weights: number[];
}

interface StageNode {
  name: string;
  parent: number;
  rest: Placement;
}

/** The default scene of a document, copied into the form in which it is drawn. */
export class Stage {
  readonly nodes: StageNode[];
  readonly parts: Part[];
  readonly clips: Clip[];
  /** Node indices, parents before their children. */
  private readonly order: number[];
  private restDraws?: Draw[];

  constructor(document: Document, imageOf: ImageSource, clips?: Clip[]) {
    const root = document.getRoot();
    const nodes = root.listNodes();
    const indices = new Map(nodes.map((node, index) => [node, index]));
    const indexOf = (node: Node | null): number => (node ? (indices.get(node) ?? -1) : -1);
    this.nodes = nodes.map((node) => ({
      name: node.getName(),
      parent: indexOf(node.getParentNode()),
      rest: {
        translation: [...node.getTranslation()],
        rotation: [...node.getRotation()],
        scale: [...node.getScale()],
        weights: [...(node.getWeights().length > 0 ? node.getWeights() : (node.getMesh()?.getWeights() ?? []))],
      },
    }));
    const roots = nodes.filter((node) => !node.getParentNode());
    this.order = descend(roots, () => true).map(indexOf);
    this.clips = clips ?? root.listAnimations().map((animation) => readClip(animation, indices));

    const geometryOf = once((primitive: Primitive) => readGeometry(primitive));
    const lookOf = once((material: Material | null) => readLook(material, imageOf));
    const skeletonOf = once((own: Skin): Skeleton => {
      const binds = own.getInverseBindMatrices();
      return { joints: own.listJoints().map(indexOf), inverseBinds: binds && readFloats(binds, 16) };
    });
    const ranks = new Map<Material | null, number>(root.listMaterials().map((material, index) => [material, index]));
    const shown = descend((root.getDefaultScene() ?? root.listScenes()[0])?.listChildren() ?? [], isVisible);
    const parts = shown.flatMap((node) => {
      const [primitives, ownSkin] = [node.getMesh()?.listPrimitives() ?? [], node.getSkin()];
      const copies = isInstanceable(primitives.map((own) => own.getMode()))
        ? [...instanceMatrices(node, IDENTITY)]
        : [IDENTITY];
      return primitives.flatMap((own, primitive) => {
        const geometry = geometryOf(own);
        if (!geometry) return [];
        const skeleton = ownSkin?.listJoints().length && geometry.influences.length > 0 ? skeletonOf(ownSkin) : null;
        const part = { node: indexOf(node), primitive, geometry, look: lookOf(own.getMaterial()), copies, skeleton };
        return { part, rank: ranks.get(own.getMaterial()) ?? -1 };
      });
    });
    // Of two faces in one plane the later shows. By material, that stays so when nodes are merged.
    this.parts = parts.sort((a, b) => a.rank - b.rank).map(({ part }, index) => ({ index, ...part }));
  }

  /** Where each node stands. A pose whose clip the model lacks leaves it at rest. */
  placements(pose: Pose | null): Placement[] {
    const placements = this.nodes.map(({ rest }) => rest);
    for (const track of (pose && findClip(this.clips, pose)?.tracks) ?? []) {
      placements[track.node] = { ...placements[track.node], [track.path]: sampleTrack(track, pose?.time ?? 0) };
    }
    return placements;
  }

  draws(pose: Pose | null = null): Draw[] {
    if (pose) return this.arrange(this.placements(pose));
    this.restDraws ??= this.arrange(this.placements(null));
    return this.restDraws;
  }

  private arrange(placements: Placement[]): Draw[] {
    const worlds = new Array<mat4>(placements.length);
    for (const index of this.order) {
      const { translation, rotation, scale } = placements[index];
      const local = compose(translation, rotation, scale);
      const { parent } = this.nodes[index];
      worlds[index] = parent < 0 ? local : multiply(worlds[parent], local);
    }
    const paletteOf = once(({ joints, inverseBinds }: Skeleton) =>
      joints.map((joint, at) =>
        inverseBinds && 16 * at < inverseBinds.length
          ? multiply(worlds[joint], Array.from(inverseBinds.subarray(16 * at, 16 * at + 16)) as mat4)
          : worlds[joint],
      ),
    );
    return this.parts.flatMap((part) => {
      const { geometry, skeleton, node } = part;
      const { weights } = placements[node];
      let world = worlds[node];
      let vertices = geometry.targets.some((_, target) => weights[target]) ? morph(geometry, weights) : geometry;
      if (skeleton) {
        const origin = vectorAt(worlds[skeleton.joints[0]], 12);
        vertices = skin(vertices, geometry.influences, paletteOf(skeleton), origin);
        world = [...IDENTITY.slice(0, 12), ...origin, 1] as mat4;
      }
      const shape = vertices === geometry ? geometry : shapeOf(vertices);
      const mirrored = determinant(worlds[node]) < 0;
      return part.copies.map((copy) => ({ part, shape, matrix: multiply(world, copy), mirrored }));
    });
  }
}

export const boundsOf = (draws: readonly Draw[]): Box =>
  draws.reduce((box, { shape, matrix }) => include(box, shape.positions, matrix), emptyBox());

const isVisible = (node: Node): boolean => node.getExtension<Visibility>('KHR_node_visibility')?.getVisible() !== false;

function descend(roots: Node[], accepts: (node: Node) => boolean): Node[] {
  const found = roots.filter(accepts);
  for (const node of found) for (const child of node.listChildren()) if (accepts(child)) found.push(child);
  return found;
}

function once<Key, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const made = new Map<Key, Value>();
  return (key) => {
    if (!made.has(key)) made.set(key, make(key));
    return made.get(key) as Value;
  };
}
