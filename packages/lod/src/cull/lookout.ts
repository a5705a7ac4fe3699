import type { mat4 } from '@gltf-transform/core';
import { determinant, multiply } from '@meshwright/core/internal';
import type { Ray } from '../trace/ray.js';
import { type Cover, placeTriangle } from './cover.js';
import type { Shape } from './shapes.js';

/** Rays start this far above their triangle, as a depth buffer cannot tell nearer faces from it. */
const CLEARANCE = 3e-5;
/** With multisampling, a hidden face that ends at a seen edge bleeds into it. So some rays start beyond the rim. */
const BLEED = 2e-4;
const RIM_RAYS = 96;
/** Multiples of these fill four dimensions evenly: the powers of the inverse of the root of x⁵ = x + 1. */
const STEPS = [1, 2, 3, 4].map((power) => 1.1673039782614187 ** -power);

/** Looks from a triangle for a way out of a cover. What can see out can be seen from outside. */
export class Lookout {
  /** In the cover's space. */
  area = 0;
  readonly ray: Ray;
  private matrix!: mat4;
  private mirrored = false;
  private readonly corners = new Float64Array(9);
  /** The normal, and two axes across it. */
  private readonly axes = new Float64Array(9);
  private readonly draw = new Float64Array(4);

  constructor(private readonly cover: Cover) {
    this.ray = cover.ray;
  }

  place(matrix: Readonly<mat4>): void {
    this.matrix = multiply(this.cover.toUnit, matrix);
    this.mirrored = determinant(matrix) < 0;
  }

  standOn(shape: Shape, triangle: number): void {
    const { corners: c, axes } = this;
    placeTriangle(shape, triangle, this.matrix, this.mirrored, c);
    let x = (c[4] - c[1]) * (c[8] - c[2]) - (c[5] - c[2]) * (c[7] - c[1]);
    let y = (c[5] - c[2]) * (c[6] - c[0]) - (c[3] - c[0]) * (c[8] - c[2]);
    let z = (c[3] - c[0]) * (c[7] - c[1]) - (c[4] - c[1]) * (c[6] - c[0]);
    const length = Math.sqrt(x * x + y * y + z * z);
    this.area = length / 2;
    axes[0] = x = length > 0 ? x / length : 0;
    axes[1] = y = length > 0 ? y / length : 0;
    axes[2] = z = length > 0 ? z / length : 1;
    const sign = z < 0 ? -1 : 1;
    const bend = -1 / (sign + z);
    axes[3] = 1 + sign * x * x * bend;
    axes[4] = sign * x * y * bend;
    axes[5] = -sign * x;
    axes[6] = x * y * bend;
    axes[7] = sign + y * y * bend;
    axes[8] = -y;
  }

  /** Tries directions as often as the triangle shows from them. `ray` then holds the one that got out. */
  seesOut(rays: number, bothSides: boolean): boolean {
    const { axes, draw } = this;
    const { direction } = this.ray;
    for (let count = 0; count < rays; count++) {
      this.advance();
      const radius = Math.sqrt(draw[2]);
      const across = radius * Math.cos(2 * Math.PI * draw[3]);
      const along = radius * Math.sin(2 * Math.PI * draw[3]);
      const side = (bothSides || this.area === 0) && count & 1 ? -1 : 1;
      const up = side * Math.sqrt(1 - draw[2]);
      for (let axis = 0; axis < 3; axis++)
        direction[axis] = up * axes[axis] + across * axes[3 + axis] + along * axes[6 + axis];
      if (this.escapes(side, count < RIM_RAYS && count % 4 >= 2)) return true;
    }
    return false;
  }

  /** Tries directions ever farther from one in which a neighbour saw out. */
  seesOutNear(directions: Float32Array, at: number, rays: number, bothSides: boolean): boolean {
    const { axes, draw } = this;
    const { direction } = this.ray;
    for (let count = 0; count < rays; count++) {
      this.advance();
      const spread = (count / rays) ** 2;
      direction[0] = directions[at] + spread * (draw[2] - 0.5);
      direction[1] = directions[at + 1] + spread * (draw[3] - 0.5);
      direction[2] = directions[at + 2] + spread * (((7 * draw[2] + 3 * draw[3]) % 1) - 0.5);
      const side = direction[0] * axes[0] + direction[1] * axes[1] + direction[2] * axes[2] < 0 ? -1 : 1;
      if ((side > 0 || bothSides) && this.escapes(side, count % 2 === 0)) return true;
    }
    return false;
  }

  private advance(): void {
    for (let at = 0; at < 4; at++) {
      const value = this.draw[at] + STEPS[at];
      this.draw[at] = value < 1 ? value : value - 1;
    }
  }

  private escapes(side: number, fromRim: boolean): boolean {
    const { corners, axes, draw } = this;
    const { origin } = this.ray;
    if (fromRim) this.startBeyondRim();
    else {
      const folded = draw[0] + draw[1] > 1;
      const second = folded ? 1 - draw[0] : draw[0];
      const third = folded ? 1 - draw[1] : draw[1];
      for (let axis = 0; axis < 3; axis++)
        origin[axis] = (1 - second - third) * corners[axis] + second * corners[3 + axis] + third * corners[6 + axis];
    }
    for (let axis = 0; axis < 3; axis++) origin[axis] += side * CLEARANCE * axes[axis];
    return this.ray.escapes();
  }

  private startBeyondRim(): void {
    const { corners, axes, draw } = this;
    const { origin } = this.ray;
    const from = 3 * Math.floor(3 * draw[0]);
    const to = (from + 3) % 9;
    const x = corners[to] - corners[from];
    const y = corners[to + 1] - corners[from + 1];
    const z = corners[to + 2] - corners[from + 2];
    const out = BLEED / (Math.sqrt(x * x + y * y + z * z) || 1);
    origin[0] = corners[from] + draw[1] * x + out * (y * axes[2] - z * axes[1]);
    origin[1] = corners[from + 1] + draw[1] * y + out * (z * axes[0] - x * axes[2]);
    origin[2] = corners[from + 2] + draw[1] * z + out * (x * axes[1] - y * axes[0]);
  }
}
