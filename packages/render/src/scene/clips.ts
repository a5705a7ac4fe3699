import type { Animation, GLTF, Node } from '@gltf-transform/core';
import type { Decoded } from '@meshwright/core/internal';
import { normalizedOne, readFloats } from '@meshwright/core/internal';

export interface Track {
  node: number;
  path: 'translation' | 'rotation' | 'scale' | 'weights';
  interpolation: GLTF.AnimationSamplerInterpolation;
  times: Float32Array;
  values: Float32Array;
}

export interface Clip {
  name: string;
  duration: number;
  tracks: Track[];
}

/** A moment of one of the reference's clips. */
export interface Pose {
  index: number;
  name: string;
  time: number;
}

export function readClip(animation: Animation, nodeIndices: ReadonlyMap<Node, number>): Clip {
  const tracks = animation.listChannels().flatMap((channel): Track[] => {
    const [node, path, sampler] = [channel.getTargetNode(), channel.getTargetPath(), channel.getSampler()];
    const [input, output] = [sampler?.getInput(), sampler?.getOutput()];
    const index = node && nodeIndices.get(node);
    if (typeof index !== 'number' || !path || !sampler || !input?.getCount() || !output) return [];
    const [times, values] = [readFloats(input, 1), readFloats(output, output.getElementSize())];
    return [{ node: index, path, interpolation: sampler.getInterpolation(), times, values }];
  });
  return clipOf(animation.getName(), tracks);
}

/** The same, straight from a file's JSON. */
export function readStoredClips({ source: { json }, valuesOf }: Decoded): Clip[] {
  const floatsOf = (index: number): Float32Array => {
    const [stored, { normalized }] = [valuesOf(index), (json.accessors as GLTF.IAccessor[])[index]];
    if (stored instanceof Float32Array) return stored;
    return Float32Array.from(stored, (value) => (normalized ? Math.max(-1, value / normalizedOne(stored)) : value));
  };
  return (json.animations ?? []).map(({ name = '', channels, samplers }) => {
    const tracks = channels.flatMap(({ target: { node, path }, sampler }): Track[] => {
      const { input, output, interpolation = 'LINEAR' } = samplers[sampler];
      const times = node === undefined || !path ? [] : floatsOf(input);
      return times.length > 0 ? [{ node, path, interpolation, times, values: floatsOf(output) } as Track] : [];
    });
    return clipOf(name, tracks);
  });
}

function clipOf(name: string, tracks: Track[]): Clip {
  return {
    name,
    duration: tracks.reduce((longest, { times }) => Math.max(longest, times[times.length - 1]), 0),
    tracks,
  };
}

/** The clip of that name, at the same index if it is still there. */
export function findClip(clips: readonly Clip[], { index, name }: Pose): Clip | undefined {
  return clips[index]?.name === name ? clips[index] : clips.find((clip) => clip.name === name);
}

export function sampleTrack({ path, interpolation, times, values }: Track, time: number): number[] {
  const perKey = interpolation === 'CUBICSPLINE' ? 3 : 1;
  const size = Math.floor(values.length / times.length / perKey);
  const read = (key: number, part = perKey >> 1): number[] =>
    Array.from(values.subarray((perKey * key + part) * size, (perKey * key + part + 1) * size));
  const next = times.findIndex((own) => own > time);
  if (next <= 0) return read(next === 0 ? 0 : times.length - 1);
  const [from, to] = [read(next - 1), read(next)];
  if (interpolation === 'STEP') return from;
  const span = times[next] - times[next - 1];
  const t = (time - times[next - 1]) / span;
  if (interpolation !== 'CUBICSPLINE') return path === 'rotation' ? slerp(from, to, t) : mix(from, 1 - t, to, t);
  const eased = t * t * (3 - 2 * t);
  const slopes = mix(read(next - 1, 2), t * (1 - t) ** 2, read(next, 0), t * t * (t - 1));
  const value = mix(mix(from, 1 - eased, to, eased), 1, slopes, span);
  return path === 'rotation' ? normalized(value) : value;
}

const mix = (a: number[], ofA: number, b: number[], ofB: number): number[] => a.map((own, i) => own * ofA + b[i] * ofB);

const normalized = (rotation: number[]): number[] => mix(rotation, 1 / (Math.hypot(...rotation) || 1), rotation, 0);

function slerp(from: number[], to: number[], t: number): number[] {
  const cosine = from.reduce((sum, own, i) => sum + own * to[i], 0);
  const angle = Math.max(1e-4, Math.acos(Math.min(1, Math.abs(cosine))));
  return normalized(mix(from, Math.sin((1 - t) * angle), to, Math.sin(t * angle) * (cosine < 0 ? -1 : 1)));
}
