import type { Animation, AnimationSampler, Document, Node } from '@gltf-transform/core';
import type { Finding } from '@meshwright/core';
import { groupBy, memoize, plural } from '@meshwright/core/internal';
import { isMeshopt } from '../engines.js';
import { readScenery, type Scenery } from '../scene/scenery.js';
import { hasLiveMaterials } from '../scene/slots.js';
import { codecsOf, type Settings } from '../settings.js';
import { pruneAccessors } from '../tidy/prune.js';
import { AccessorStore, asPacked } from '../tidy/store.js';
import { type Curve, firstValue, strayFrom } from './curve.js';
import { packCurve, type ValueStorage } from './pack-curve.js';
import { trackTolerances } from './tolerances.js';
import { readTracks, restOf, type Track } from './tracks.js';

/** Below this, a track's changes are the noise of an exporter. */
const NOISE = 1e-5;
/** A constant track takes this share of a moving one's tolerance, as the sum along a chain does not count it. */
const CONSTANT_SHARE = 0.1;

export function compressClips(document: Document, settings: Settings): Finding[] {
  const store = new AccessorStore(document);
  for (const skin of document.getRoot().listSkins()) {
    const inverses = skin.getInverseBindMatrices();
    if (inverses) skin.setInverseBindMatrices(store.add('bind', 'MAT4', asPacked(inverses), inverses));
  }
  const tracks = readTracks(document.getRoot().listAnimations());
  const dropped = tracks.length > 0 ? rewriteTracks(readScenery(document, settings.keep), tracks, settings, store) : 0;
  pruneAccessors(document);
  const message = `Removed ${plural(dropped, 'track')} that only held a node at rest, and that no other clip moves.`;
  return dropped > 0 ? [{ rule: 'compress/idle-tracks', severity: 'info', message }] : [];
}

/** Gives the number of tracks that it removed. */
function rewriteTracks(scenery: Scenery, tracks: Track[], settings: Settings, store: AccessorStore): number {
  const toleranceOf = tolerancesFor(scenery, tracks, settings.animationTolerance);
  const [codec] = codecsOf(settings);
  const storage: ValueStorage = isMeshopt(codec) ? 'filters' : codec === 'none' ? 'floats' : 'integers';
  const isConstant = (track: Track): boolean => track.range <= CONSTANT_SHARE * toleranceOf(track);
  // Even between equal keys an engine's blending rounds, so without a tolerance every key stays.
  const isKept = ({ node }: Track): boolean =>
    settings.animationTolerance === 0 || (scenery.facts.nodes.get(node)?.kept ?? false);
  const idle = new Set<Track>();
  for (const ofNode of hasLiveMaterials(scenery.document) ? [] : groupBy(tracks, ({ node }) => node).values()) {
    for (const rivals of groupBy(ofNode, ({ path }) => path).values()) {
      const rests = rivals.every(
        (own) => !isKept(own) && strayFrom(own.curve, restOf(own)) <= CONSTANT_SHARE * toleranceOf(own),
      );
      for (const track of rests ? rivals : []) idle.add(track);
    }
  }
  for (const [clip, own] of groupBy(tracks, (track) => track.clip)) {
    const still = new Set(own.filter((track) => idle.has(track) || (isConstant(track) && !isKept(track))));
    const span = spanOf(own);
    // A clip lasts as long as its keys do, so one constant track may have to hold its ends.
    const isHeld = String(spanOf(own.filter((track) => !still.has(track)))) === String(span);
    const holder = isHeld ? undefined : ([...still].find((track) => !idle.has(track)) ?? [...still][0]);
    if (holder) idle.delete(holder);
    const samplers = new Samplers(scenery.document, clip, store, own);
    for (const track of own) {
      const curve = still.has(track) ? constantCurve(track.curve, track === holder ? span : [span[0]]) : track.curve;
      const tolerance = toleranceOf(track) * (still.has(track) ? CONSTANT_SHARE : 1);
      if (idle.has(track)) track.channel.dispose();
      else samplers.assign(track, curve, packCurve(curve, tolerance, storage));
    }
    samplers.finish();
  }
  return idle.size;
}

function tolerancesFor(scenery: Scenery, tracks: Track[], share: number): (track: Track) => number {
  const [moving, travel] = [new Map<Node, number>(), new Map<Node, number>()];
  for (const [node, own] of groupBy(tracks, (track) => track.node)) {
    const paths = new Set(own.filter(({ range }) => range > NOISE).map(({ path }) => path));
    if (paths.size > 0) moving.set(node, paths.size);
    for (const { curve } of own.filter(({ path }) => path === 'translation'))
      travel.set(node, Math.max(travel.get(node) ?? 0, strayFrom({ ...curve, interpolation: 'LINEAR' }, [0, 0, 0])));
  }
  const toleranceAt = trackTolerances(scenery, share, moving, travel);
  return memoize(({ node, path }: Track) => toleranceAt(node, path));
}

const spanOf = (tracks: Track[]): number[] =>
  tracks.reduce(
    ([start, end], { curve: { times } }) => [Math.min(start, times[0]), Math.max(end, times[times.length - 1])],
    [Infinity, -Infinity],
  );

function constantCurve(curve: Curve, at: number[]): Curve {
  const [times, value] = [Float32Array.from(new Set(at)), firstValue(curve)];
  const values = new Float32Array(times.length * curve.size).map((_, index) => value[index % curve.size]);
  return { ...curve, times, values, interpolation: 'LINEAR' };
}

/** Gives the tracks of one clip their samplers, one for all that are equal. */
class Samplers {
  private readonly byKeys = new Map<string, AnimationSampler>();
  private readonly idOf = ((ids) => memoize((_: object) => ids++))(0);

  constructor(
    private readonly document: Document,
    private readonly clip: Animation,
    private readonly store: AccessorStore,
    private readonly tracks: readonly Track[],
  ) {}

  assign(
    { channel, sampler: old, path }: Track,
    { interpolation, isRotation }: Curve,
    packed: ReturnType<typeof packCurve>,
  ): void {
    const input = this.store.add(
      'times',
      'SCALAR',
      { values: packed.times as Float32Array<ArrayBuffer> },
      old.getInput(),
    );
    const type = path === 'weights' ? 'SCALAR' : isRotation ? 'VEC4' : 'VEC3';
    const output = this.store.add('values', type, packed.values, old.getOutput());
    const key = [
      this.idOf(input),
      this.idOf(output),
      interpolation,
      old.getName(),
      JSON.stringify(old.getExtras()),
    ].join();
    let sampler = this.byKeys.get(key);
    if (!sampler) {
      sampler = this.document.createAnimationSampler(old.getName()).setExtras(old.getExtras());
      this.clip.addSampler(sampler.setInput(input).setOutput(output).setInterpolation(interpolation));
      this.byKeys.set(key, sampler);
    }
    channel.setSampler(sampler);
  }

  finish(): void {
    for (const { sampler } of this.tracks)
      if (!sampler.isDisposed() && sampler.listParents().length === 1) sampler.dispose();
  }
}
