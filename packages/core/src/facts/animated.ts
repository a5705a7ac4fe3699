import type { Accessor, Document, GLTF, Node, vec3 } from '@gltf-transform/core';
import type { Origin } from '../read/origin.js';

export interface Animated {
  /** Nodes whose own transform a channel drives. */
  moved: Set<Node>;
  /** For a node with animated scale, its key of the largest size. */
  peakScales: Map<Node, vec3>;
}

export function findAnimated(document: Document, origin: Origin | undefined): Animated {
  const animated: Animated = { moved: new Set(), peakScales: new Map() };
  for (const channel of document
    .getRoot()
    .listAnimations()
    .flatMap((animation) => animation.listChannels())) {
    const def = origin?.defs.get(channel) as GLTF.IAnimationChannel | undefined;
    const pointer = (def?.target.extensions?.KHR_animation_pointer as { pointer?: string } | undefined)?.pointer;
    const [, pointed, pointedPath] = /^\/nodes\/(\d+)\/(\w+)$/.exec(pointer ?? '') ?? [];
    const node = channel.getTargetNode() ?? origin?.context.nodes[Number(pointed)];
    const path = pointedPath ?? channel.getTargetPath();
    if (!node || !['translation', 'rotation', 'scale'].includes(path)) continue;
    animated.moved.add(node);
    const keys = channel.getSampler()?.getOutput();
    if (path !== 'scale' || !keys) continue;
    const isSpline = channel.getSampler()?.getInterpolation() === 'CUBICSPLINE';
    animated.peakScales.set(node, largestKey(keys, isSpline, animated.peakScales.get(node) ?? node.getScale()));
  }
  return animated;
}

function largestKey(keys: Accessor, isSpline: boolean, start: vec3): vec3 {
  let largest = start;
  // A spline stores each value between two tangents.
  for (let index = isSpline ? 1 : 0; index < keys.getCount(); index += isSpline ? 3 : 1) {
    const key = keys.getElement<vec3>(index, [0, 0, 0]);
    if (Math.hypot(...key) > Math.hypot(...largest)) largest = key;
  }
  return largest;
}
