import type { Document } from '@gltf-transform/core';
import { type Camera, directionOf, frameBox } from '../raster/camera.js';
import { photograph, photographWithLabels } from '../raster/photograph.js';
import { type Labels, over, type Picture } from '../raster/picture.js';
import type { Pose } from '../scene/clips.js';
import type { Geometry } from '../scene/geometry.js';
import { boundsOf } from '../scene/stage.js';
import { Subject } from '../scene/subject.js';
import { BACKGROUND, squaredError } from './difference.js';
import { poseOf } from './poses.js';
import type { Reference } from './reference.js';

/** A figure for each element of a primitive, summed over all its copies. `node` is the first that draws it. */
export interface Tally {
  node: number;
  primitive: number;
  values: Float32Array;
}

export interface Blame {
  /** The squared error of the outside views, by the reference's triangles. Colours run from 0 to 1. */
  tallies: Tally[];
  /** The mean squared error of a covered pixel: outside, and in rooms. */
  outside: number;
  inside: number;
}

interface Shot {
  camera: Camera;
  pose: Pose | null;
  picture: Picture & Labels;
}

const GOLDEN_ANGLE = 2.39996;
/** The sine of the lowest of the usual views. One more view looks at the underside. */
const LOWEST = -0.6;
const UNDERSIDE = directionOf(2, -1.3);
/** How many pixels away the reference is sought, where only the candidate covers a pixel. */
const REACH = 6;
const FULL_SCALE = 3 * 255 ** 2;

/**
 * Tells a command which triangles of a model show, and which show a change. Its views are not those of the score, so a
 * command that steers by it cannot flatter that score.
 */
export class Inspector {
  readonly hasRooms: boolean;
  private readonly shots: Shot[];
  private readonly rooms: Shot[];
  private after?: Picture;

  constructor(
    private readonly reference: Reference,
    size: number,
    views: number,
  ) {
    const { stage, box } = reference.subject;
    const shoot = (camera: Camera, pose: Pose | null, side: number): Shot => ({
      camera,
      pose,
      picture: photographWithLabels(stage.draws(pose), camera, side),
    });
    this.shots = Array.from({ length: views }, (_, view) => {
      const pose = view % 2 === 1 ? poseOf(view + 2 * views, stage.clips) : null;
      const back = directionOf(1.7 - view * GOLDEN_ANGLE, Math.asin(0.95 - ((0.95 - LOWEST) * (view + 0.5)) / views));
      return shoot(frameBox(pose ? boundsOf(stage.draws(pose)) : box, back), pose, size);
    });
    this.shots.push(shoot(frameBox(box, UNDERSIDE), null, size));
    this.rooms = reference.roomViews().map(({ camera }) => shoot(camera, null, size >> 1));
    this.hasRooms = this.rooms.length > 0;
  }

  /**
   * For each triangle: the pixels that show it from outside, and over those, the squared change of colour for a step of
   * the scene's size along the surface.
   */
  survey(): { seen: Tally[]; variation: Tally[] } {
    const [seen, variation] = [this.emptyTallies(), this.emptyTallies()];
    const { min, max } = this.reference.subject.box;
    const extent = Math.max(...max.map((high, axis) => high - min[axis]));
    for (const { picture, camera } of this.shots) {
      const { size, pixels, parts, elements, nearness } = picture;
      const pixelsAcross = (extent * size) / (2 * camera.spread);
      for (let pixel = 0; pixel < pixels.length; pixel++) {
        if (pixels[pixel] >>> 24 === 0) continue;
        seen.ofPart[parts[pixel]][elements[pixel]]++;
        const change = (stepWithin(picture, pixel, 1) + stepWithin(picture, pixel, size)) / (2 * FULL_SCALE);
        variation.ofPart[parts[pixel]][elements[pixel]] += change * (pixelsAcross * nearness[pixel]) ** 2;
      }
    }
    return { seen: seen.tallies, variation: variation.tallies };
  }

  async blame(candidate: Document): Promise<Blame> {
    const { stage } = await Subject.of(candidate, this.reference.subject);
    const { tallies, ofPart } = this.emptyTallies();
    const meanOf = (shots: Shot[], sums?: Float32Array[]): number => {
      const total = { squared: 0, covered: 0 };
      for (const shot of shots) {
        this.after = photograph(stage.draws(shot.pose), shot.camera, shot.picture.size, this.after);
        addErrors(shot, this.after, total, sums);
      }
      return total.squared / Math.max(1, total.covered);
    };
    return { tallies, outside: meanOf(this.shots, ofPart), inside: meanOf(this.rooms) };
  }

  private emptyTallies(): { tallies: Tally[]; ofPart: Float32Array[] } {
    const tallies = new Map<Geometry, Tally>();
    const ofPart = this.reference.subject.stage.parts.map(({ geometry, node, primitive }) => {
      const tally = tallies.get(geometry) ?? { node, primitive, values: new Float32Array(geometry.corners.length / 3) };
      tallies.set(geometry, tally);
      return tally.values;
    });
    return { tallies: [...tallies.values()], ofPart };
  }
}

/** The squared step in colour to a neighbour on the same surface. An outline is no pattern, so it gives 0. */
function stepWithin({ pixels, parts, nearness }: Picture & Labels, pixel: number, offset: number): number {
  const other = pixel + offset;
  if (other >= pixels.length || pixels[other] >>> 24 === 0 || parts[other] !== parts[pixel]) return 0;
  if (Math.abs(nearness[other] - nearness[pixel]) > 0.005 * nearness[pixel]) return 0;
  return squaredError(over(pixels[pixel], BACKGROUND), over(pixels[other], BACKGROUND));
}

function addErrors(
  { picture }: Shot,
  after: Picture,
  total: { squared: number; covered: number },
  sums?: Float32Array[],
): void {
  const { pixels, parts, elements } = picture;
  const others = after.pixels;
  for (let pixel = 0; pixel < pixels.length; pixel++) {
    if ((pixels[pixel] | others[pixel]) >>> 24 === 0) continue;
    total.covered++;
    if (pixels[pixel] === others[pixel]) continue;
    const error = squaredError(over(pixels[pixel], BACKGROUND), over(others[pixel], BACKGROUND)) / FULL_SCALE;
    total.squared += error;
    const blamed = sums ? nearestCovered(picture, pixel) : -1;
    if (sums && blamed >= 0) sums[parts[blamed]][elements[blamed]] += error;
  }
}

function nearestCovered({ pixels, size }: Picture, pixel: number): number {
  if (pixels[pixel] >>> 24 !== 0) return pixel;
  for (let step = 1; step <= REACH; step++) {
    for (let side = 0; side < 4; side++) {
      const other = pixel + step * (side & 1 ? 1 : -1) * (side & 2 ? size : 1);
      if (other >= 0 && other < pixels.length && pixels[other] >>> 24 !== 0) return other;
    }
  }
  return -1;
}
