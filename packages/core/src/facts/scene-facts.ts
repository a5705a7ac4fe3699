import type { Document, GLTF, Material, mat4, Node, Primitive, Scene } from '@gltf-transform/core';
import type { Visibility } from '@gltf-transform/extensions';
import { geometryBinding } from '../carry/survey.js';
import { type Origin, origins } from '../read/origin.js';
import { findAnimated } from './animated.js';
import { compose, determinant, IDENTITY, instancingOf, isSheared, multiply } from './matrix.js';
import { findTextureUses, type TextureUse } from './textures.js';

export interface NodeFacts {
  /** The world matrix at rest. */
  world: mat4;
  /** The world matrix with each animated scale at its largest. */
  peakWorld: mat4;
  /** The nearest node, itself included, that an animation moves, directly or through a pointer. Null when static. */
  movedBy: Node | null;
  skinned: boolean;
  joint: boolean;
  morphed: boolean;
  /** The copies that it draws: 1, or its number of GPU instances. */
  instances: number;
  mirrored: boolean;
  sheared: boolean;
  scenes: readonly Scene[];
  /** In the default scene, and not hidden by `KHR_node_visibility`. */
  drawn: boolean;
  /** Its name, its mesh's or an ancestor's matches a `keep` pattern. */
  kept: boolean;
}

export interface SceneFacts {
  /** Every node, parents before their children. */
  nodes: ReadonlyMap<Node, NodeFacts>;
  textureUses: ReadonlyMap<Material, readonly TextureUse[]>;
  /** Primitives whose vertices must keep their numbers, with the extension that counts on them. */
  boundPrimitives: ReadonlyMap<Primitive, string>;
}

/** Marks what plugins need to know about a document, in one pass. `keep` holds name globs with `*` and `?`. */
export function sceneFacts(document: Document, { keep = [] }: { keep?: readonly string[] } = {}): SceneFacts {
  const root = document.getRoot();
  const origin = origins.get(document);
  const { moved, peakScales } = findAnimated(document, origin);
  const joints = new Set(root.listSkins().flatMap((skin) => skin.listJoints()));
  const defaultScene = root.getDefaultScene() ?? root.listScenes()[0];
  const patterns = keep.map(namePattern);
  const scenesOfRoot = new Map<Node, Scene[]>();
  for (const scene of root.listScenes()) {
    for (const node of scene.listChildren()) scenesOfRoot.set(node, [...(scenesOfRoot.get(node) ?? []), scene]);
  }

  const nodes = new Map<Node, NodeFacts>();
  const pending = root.listNodes().filter((node) => !node.getParentNode());
  for (const node of pending) {
    const parent = nodes.get(node.getParentNode() as Node);
    const mesh = node.getMesh();
    const local = node.getMatrix();
    const world = multiply(parent?.world ?? IDENTITY, local);
    const movedBy = moved.has(node) ? node : (parent?.movedBy ?? null);
    const peakScale = peakScales.get(node);
    const peakLocal = peakScale ? compose(node.getTranslation(), node.getRotation(), peakScale) : local;
    const scenes = parent?.scenes ?? scenesOfRoot.get(node) ?? [];
    nodes.set(node, {
      world,
      peakWorld: movedBy ? multiply(parent?.peakWorld ?? IDENTITY, peakLocal) : world,
      movedBy,
      skinned: node.getSkin() !== null,
      joint: joints.has(node),
      morphed: mesh?.listPrimitives().some((primitive) => primitive.listTargets().length > 0) ?? false,
      instances: instancingOf(node)?.listAttributes()[0]?.getCount() ?? 1,
      mirrored: determinant(world) < 0,
      sheared: isSheared(world),
      scenes,
      drawn:
        (parent?.drawn ?? scenes.includes(defaultScene)) &&
        node.getExtension<Visibility>('KHR_node_visibility')?.getVisible() !== false,
      kept:
        parent?.kept ||
        patterns.some(
          (pattern) =>
            pattern.test(String(node.getName()).normalize()) ||
            (mesh !== null && pattern.test(String(mesh.getName()).normalize())),
        ),
    });
    for (const child of node.listChildren()) pending.push(child);
  }
  return { nodes, textureUses: findTextureUses(document), boundPrimitives: findBoundPrimitives(document, origin) };
}

/** Names are not paths: they may hold slashes and brackets, so only `*` and `?` are special. */
export function namePattern(glob: string): RegExp {
  const escaped = glob.normalize().replace(/[\\^$.+()[\]{}|]/g, '\\$&');
  return new RegExp(`^${escaped.replace(/\*+/g, '.*').replaceAll('?', '.')}$`, 'su');
}

function findBoundPrimitives(document: Document, origin: Origin | undefined): Map<Primitive, string> {
  const bound = new Map<Primitive, string>();
  const bindingOf = (property: object): string | undefined =>
    geometryBinding((origin?.defs.get(property) ?? {}) as GLTF.IProperty);
  for (const mesh of document.getRoot().listMeshes()) {
    for (const primitive of mesh.listPrimitives()) {
      const extension = bindingOf(primitive) ?? bindingOf(mesh);
      if (extension) bound.set(primitive, extension);
    }
  }
  return bound;
}
