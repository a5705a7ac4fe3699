import type { mat4 } from '@gltf-transform/core';
import { axisScales, IDENTITY, multiply } from '@meshwright/core/internal';
import type { LoadedObject } from '../loaded/object.js';
import { matrixOf } from '../loaded/placement.js';

/** How far rounding may take a placement: in its parent's units, and in radians or as a share of its scale. */
export interface Slack {
  distance: number;
  share: number;
}

/** How far rounding may move a part, as a share of the scene's radius and of its own. */
export interface Tolerance {
  ofScene: number;
  ofPart: number;
}

/** Near what 32-bit floats hold. Four times as much already changes which of two coplanar faces shows. */
export const UNSEEN: Tolerance = { ofScene: 5e-7, ofPart: 5e-4 };
/** For users who ask for a number of digits. */
export const SLIGHT: Tolerance = { ofScene: 5e-3, ofPart: 5e-3 };

/** The noise in a quaternion of 32-bit floats. */
const LEAST_SHARE = 4e-7;

/** What hangs on an object, in its own units. */
interface Load {
  /** The distance to the farthest vertex. */
  reach: number;
  /** The radius of the smallest part. */
  finest: number;
  /** Bones or instances put vertices where the JSON does not tell. */
  isUnmeasured: boolean;
}

export function slackOfAll(root: LoadedObject, { ofScene, ofPart }: Tolerance): Map<LoadedObject, Slack> {
  const slacks = new Map<LoadedObject, Slack>();
  const sceneRadius = radiusOf(root) || Infinity;
  const visit = (object: LoadedObject, parentScale: number): Load => {
    const { draw, placement, type } = object;
    const scales = placement.scale.map(Math.abs);
    // A part that is scaled to nothing may grow in a clip, or in the app.
    const [least, most] = [Math.min(...scales.filter(Boolean), Math.max(...scales) || 1), Math.max(...scales) || 1];
    const load: Load = {
      reach: draw?.sphere ? Math.hypot(...draw.sphere.center) + draw.sphere.radius : 0,
      finest: draw?.sphere?.radius || Infinity,
      isUnmeasured: type === 'Bone' || (draw !== undefined && !draw.sphere),
    };
    for (const child of object.children) {
      const { reach, finest, isUnmeasured } = visit(child, parentScale * most);
      load.reach = Math.max(load.reach, reach);
      load.finest = Math.min(load.finest, finest);
      load.isUnmeasured ||= isUnmeasured;
    }
    const offset = Math.hypot(...placement.position);
    const measured = Math.min((ofScene * sceneRadius) / parentScale, ofPart * load.finest * least);
    const cautious = load.isUnmeasured || measured === Infinity ? Math.max(LEAST_SHARE, ofScene / 10) : Infinity;
    const share = Math.min(ofScene, cautious, measured / (load.reach * most));
    slacks.set(object, {
      distance: Math.min(measured, cautious * (offset || 1)),
      share,
    });
    return { ...load, reach: offset + load.reach * most, finest: load.finest * least };
  };
  visit(root, 1);
  return slacks;
}

function radiusOf(root: LoadedObject): number {
  const [min, max] = [Infinity, -Infinity].map((start) => [start, start, start]);
  const visit = ({ placement, draw, children }: LoadedObject, parent: Readonly<mat4>): void => {
    const world = multiply(parent, matrixOf(placement));
    if (draw?.sphere) {
      const [x, y, z] = draw.sphere.center;
      const halfSide = (draw.sphere.radius * Math.max(...axisScales(world))) / Math.sqrt(3);
      for (const axis of [0, 1, 2]) {
        const center = world[axis] * x + world[4 + axis] * y + world[8 + axis] * z + world[12 + axis];
        min[axis] = Math.min(min[axis], center - halfSide);
        max[axis] = Math.max(max[axis], center + halfSide);
      }
    }
    for (const child of children) visit(child, world);
  };
  visit(root, IDENTITY);
  return Math.hypot(...min.map((low, axis) => max[axis] - low)) / 2;
}
