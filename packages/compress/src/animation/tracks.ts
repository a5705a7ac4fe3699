import type { Accessor, Animation, AnimationChannel, AnimationSampler, Node } from '@gltf-transform/core';
import { allFinite, memoize, readFloats } from '@meshwright/core/internal';
import { type Curve, firstValue, strayFrom } from './curve.js';
import type { Path } from './tolerances.js';

/** A channel that drives a node. */
export interface Track {
  clip: Animation;
  channel: AnimationChannel;
  sampler: AnimationSampler;
  node: Node;
  path: Path;
  curve: Curve;
  /** The farthest that it gets from its first value. */
  range: number;
}

const SIZES: Record<string, number> = { translation: 3, rotation: 4, scale: 3 };

/** Channels that aim at something else, or whose keys are malformed, are no tracks, and stay as they are. */
export function readTracks(clips: readonly Animation[]): Track[] {
  const floatsOf = memoize((accessor: Accessor) => readFloats(accessor, accessor.getElementSize()));
  return clips.flatMap((clip) =>
    clip.listChannels().flatMap((channel): Track | [] => {
      const [node, path, sampler] = [channel.getTargetNode(), channel.getTargetPath(), channel.getSampler()];
      const [input, output] = [sampler?.getInput(), sampler?.getOutput()];
      if (!node || !path || !sampler || !input || !output || !(path in SIZES || path === 'weights')) return [];
      const [times, values, interpolation] = [floatsOf(input), floatsOf(output), sampler.getInterpolation()];
      const size = values.length / times.length / (interpolation === 'CUBICSPLINE' ? 3 : 1);
      const isRising = times.every((time, key) => key === 0 || time > times[key - 1]);
      if (!Number.isInteger(size) || size !== (SIZES[path] ?? size) || !isRising || !allFinite(values)) return [];
      const curve = { times, values, size, isRotation: path === 'rotation', interpolation };
      return { clip, channel, sampler, node, path, curve, range: strayFrom(curve, firstValue(curve)) };
    }),
  );
}

export function restOf({ node, path, curve }: Track): number[] {
  if (path === 'translation') return node.getTranslation();
  if (path !== 'weights') return path === 'scale' ? node.getScale() : node.getRotation();
  const weights = node.getWeights().length > 0 ? node.getWeights() : (node.getMesh()?.getWeights() ?? []);
  return Array.from({ length: curve.size }, (_, target) => weights[target] ?? 0);
}
