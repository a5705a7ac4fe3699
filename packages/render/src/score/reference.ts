import type { Document } from '@gltf-transform/core';
import type { Finding, Visual } from '@meshwright/core';
import { DEFAULT_SIZE, DEFAULT_VIEWS } from '../options.js';
import { type Camera, frameBox, orbitDirection } from '../raster/camera.js';
import { photograph } from '../raster/photograph.js';
import type { Picture } from '../raster/picture.js';
import type { Pose } from '../scene/clips.js';
import { boundsOf } from '../scene/stage.js';
import { Subject } from '../scene/subject.js';
import { distanceBetween, type SurfaceDistance } from '../surface/distance.js';
import { blindSpots } from './blind-spots.js';
import { changeCameras, findLandmarks, type Landmark } from './changes.js';
import { type Difference, differenceOf, rmseOf, summarize, totalOf } from './difference.js';
import { mostChangedPose, poseOf } from './poses.js';
import { roomCameras } from './rooms.js';

export interface ViewOptions {
  /** The side of a view in pixels. Close-ups have half of it. */
  size?: number;
  views?: number;
}

export interface ViewScore {
  isClose: boolean;
  /** The name of the clip, in a posed view. */
  clip?: string;
  rmse: number;
}

export interface ScoreOptions extends ViewOptions {
  /** `fixed` keeps to the rooms of the reference, which are the same for every candidate. */
  closeUps?: boolean | 'fixed';
  distance?: boolean;
  /** Extensions that the files have besides those that their documents list. */
  extensions?: readonly string[];
  /** Gets each pair of pictures, which it must not keep. */
  onView?(before: Picture, after: Picture, view: ViewScore): void;
}

export interface Score {
  visual: Visual;
  /** What the score says nothing about. */
  findings: Finding[];
  distance?: SurfaceDistance;
}

interface View {
  camera: Camera;
  pose: Pose | null;
  /** The reference's, by size. */
  pictures: Map<number, Picture>;
}

const MIN_CLOSE_SIZE = 32;

const viewOf = (camera: Camera, pose: Pose | null = null): View => ({ camera, pose, pictures: new Map() });

/** A model that others are scored against. Each of its pictures is drawn once, when it is first needed. */
export class Reference {
  private readonly orbits = new Map<number, View[]>();
  private rooms?: View[];
  private landmarks?: Landmark[];

  constructor(
    readonly subject: Subject,
    private readonly defaults: ViewOptions = {},
  ) {}

  async score(candidate: Document, options?: ScoreOptions): Promise<Score> {
    return this.scoreSubject(await Subject.of(candidate, this.subject), options);
  }

  scoreSubject(candidate: Subject, options: ScoreOptions = {}): Score {
    const { size = this.defaults.size ?? DEFAULT_SIZE, views = this.defaults.views ?? DEFAULT_VIEWS } = options;
    const { closeUps = true, distance, extensions = [], onView } = options;
    let after: Picture | undefined;
    const compare = (view: View, side: number, isClose: boolean): Difference => {
      const before = view.pictures.get(side) ?? photograph(this.subject.stage.draws(view.pose), view.camera, side);
      view.pictures.set(side, before);
      after = photograph(candidate.stage.draws(view.pose), view.camera, side, after);
      const difference = differenceOf(before, after);
      onView?.(before, after, { isClose, clip: view.pose?.name, rmse: rmseOf([difference]) });
      return difference;
    };
    const outside = this.orbit(views).map((view) => compare(view, size, false));
    const closeViews = closeUps
      ? [...this.roomViews(), ...(closeUps === 'fixed' ? [] : this.changeViews(candidate))]
      : [];
    const close = closeViews.map((view) => compare(view, Math.max(MIN_CLOSE_SIZE, size >> 1), true));
    const [from, to] = distance ? [this.subject.surface, candidate.surface] : [];
    return {
      visual: { ...summarize(outside), ...(close.length > 0 && { closeRmse: rmseOf(close) }), size },
      findings: blindSpots(this.subject, candidate, {
        extensions,
        needsSurface: Boolean(closeUps || distance),
        covered: totalOf(outside, 'covered'),
      }),
      ...(from && to && { distance: distanceBetween(from, to) }),
    };
  }

  private orbit(count: number): View[] {
    const views =
      this.orbits.get(count) ??
      Array.from({ length: count }, (_, view) =>
        this.outsideView(poseOf(view, this.subject.stage.clips), orbitDirection(view, count)),
      );
    this.orbits.set(count, views);
    return views;
  }

  private outsideView(pose: Pose | null, back: Camera['back']): View {
    return viewOf(frameBox(pose ? boundsOf(this.subject.stage.draws(pose)) : this.subject.box, back), pose);
  }

  roomViews(): View[] {
    const { surface, box } = this.subject;
    const outside = Array.from({ length: DEFAULT_VIEWS }, (_, view) =>
      frameBox(box, orbitDirection(view, DEFAULT_VIEWS)),
    );
    this.rooms ??= surface ? roomCameras(surface, outside).map((camera) => viewOf(camera)) : [];
    return this.rooms;
  }

  private changeViews(candidate: Subject): View[] {
    const { surface, stage } = this.subject;
    const pose = mostChangedPose(stage, candidate.stage);
    const posed = pose ? [this.outsideView(pose, orbitDirection(1, 2 * DEFAULT_VIEWS))] : [];
    if (!surface) return posed;
    this.landmarks ??= findLandmarks(surface);
    return [...changeCameras(surface, this.landmarks, candidate.surface).map((camera) => viewOf(camera)), ...posed];
  }
}
