import type { Document, mat4, Node } from '@gltf-transform/core';
import { compose, IDENTITY, multiply } from '@meshwright/core/internal';
import { loadClipTools, type Track } from '@meshwright/render/internal';

/** Moments in each span between two keys, and at least in each clip. */
const STEPS_PER_KEY = 2;
const STEPS_PER_CLIP = 96;
/** Poses in which each track stands at a moment of its own, as when an app plays several clips at once. */
const MIXED_POSES = 256;

/** The matrices that take a node's space into that of an ancestor, or of the scene, over all clips. */
export type Motion = (node: Node, ancestor: Node | null) => mat4[];

export async function readMotion(document: Document): Promise<Motion> {
  const { readClip, sampleTrack } = await loadClipTools();
  const root = document.getRoot();
  const indices = new Map(root.listNodes().map((node, index) => [node, index]));
  const clips = root.listAnimations().map((animation) => readClip(animation, indices).tracks);

  return (node, ancestor) => {
    const chain: Node[] = [];
    for (let link: Node | null = node; link && link !== ancestor; link = link.getParentNode()) chain.unshift(link);
    const links = new Set(chain.map((link) => indices.get(link)));
    const moving = clips.map((tracks) => tracks.filter((track) => links.has(track.node) && track.path !== 'weights'));
    const matrixAt = (moments: [Track, number][]): mat4 =>
      chain.reduce(
        (above, link) => {
          const place: Record<string, number[]> = {
            translation: link.getTranslation(),
            rotation: link.getRotation(),
            scale: link.getScale(),
          };
          for (const [track, time] of moments)
            if (track.node === indices.get(link)) place[track.path] = sampleTrack(track, time);
          return multiply(above, compose(place.translation, place.rotation, place.scale));
        },
        [...IDENTITY] as mat4,
      );
    const played = moving.flatMap((tracks) =>
      momentsOf(tracks).map((time) => matrixAt(tracks.map((track) => [track, time]))),
    );
    return [matrixAt([]), ...played, ...mixesOf(moving.flat()).map(matrixAt)];
  };
}

function momentsOf(tracks: Track[]): number[] {
  const keys = [...new Set(tracks.flatMap(({ times }) => [...times]))].sort((a, b) => a - b);
  const steps = Math.max(STEPS_PER_KEY, Math.ceil(STEPS_PER_CLIP / keys.length));
  return keys.flatMap((time, key) =>
    key === keys.length - 1
      ? time
      : Array.from({ length: steps }, (_, step) => time + ((keys[key + 1] - time) * step) / steps),
  );
}

function mixesOf(tracks: Track[]): [Track, number][][] {
  let state = 1;
  const random = (): number => {
    state = (state * 48271) % 0x7fffffff;
    return state / 0x7fffffff;
  };
  return Array.from({ length: tracks.length > 1 ? MIXED_POSES : 0 }, () =>
    tracks
      .filter(() => random() < 0.7)
      .map((track): [Track, number] => [track, track.times[Math.floor(random() * track.times.length)]]),
  );
}
