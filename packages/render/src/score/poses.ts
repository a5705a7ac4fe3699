import { type Clip, findClip, type Pose, sampleTrack } from '../scene/clips.js';
import type { Stage } from '../scene/stage.js';

/** Successive multiples of this share of a clip fall far apart. */
const STRIDE = 0.37;
/** Less than this in radians, morph weights or shares of a length is the noise of compression. */
const MIN_CHANGE = 0.02;

const momentOf = (clips: readonly Clip[], index: number, step: number): Pose => ({
  index,
  name: clips[index].name,
  time: clips[index].duration * ((STRIDE * step) % 1),
});

/** Even views show the model at rest. Odd ones take its clips in turn. */
export function poseOf(view: number, clips: readonly Clip[]): Pose | null {
  return view % 2 === 1 && clips.length > 0 ? momentOf(clips, (view >> 1) % clips.length, view) : null;
}

/** The moment at which the two models' tracks differ most, among all clips. Nodes are matched by name. */
export function mostChangedPose(reference: Stage, candidate: Stage): Pose | null {
  const keyOf = (stage: Stage, node: number): string => stage.nodes[node].name || `#${node}`;
  const others = new Map(candidate.nodes.map((_, node) => [keyOf(candidate, node), node]));
  let [worst, most]: [Pose | null, number] = [null, MIN_CHANGE];
  for (const [index, { tracks }] of reference.clips.entries()) {
    const poses = [1, 2].map((step) => momentOf(reference.clips, index, step));
    const otherTracks = new Map(findClip(candidate.clips, poses[0])?.tracks.map((own) => [own.node + own.path, own]));
    const changes = [0, 0];
    for (const track of tracks) {
      const key = keyOf(reference, track.node);
      const node = candidate.nodes[track.node] && keyOf(candidate, track.node) === key ? track.node : others.get(key);
      const other = node === undefined ? undefined : otherTracks.get(node + track.path);
      const { rest } = node === undefined ? reference.nodes[track.node] : candidate.nodes[node];
      poses.forEach(({ time }, step) => {
        const after = other ? sampleTrack(other, time) : rest[track.path];
        changes[step] += changeOf(track.path, sampleTrack(track, time), after);
      });
    }
    for (const [step, change] of changes.entries()) if (change > most) [worst, most] = [poses[step], change];
  }
  return worst;
}

function changeOf(path: string, before: number[], after: number[]): number {
  let [apart, opposite, size] = [0, 0, 1e-12];
  before.forEach((value, i) => {
    const other = after[i] ?? 0;
    apart += (value - other) ** 2;
    opposite += (value + other) ** 2;
    size += value * value + other * other;
  });
  // A quaternion and its negative are one rotation.
  if (path === 'rotation') return 2 * Math.sqrt(Math.min(apart, opposite));
  return Math.sqrt(path === 'weights' ? apart : apart / size);
}
