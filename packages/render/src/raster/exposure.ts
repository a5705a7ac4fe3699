import { determinant } from '@meshwright/core/internal';
import type { Draw } from '../scene/stage.js';
import { backdropOf } from './backdrop.js';
import { type Camera, toCameraSpace } from './camera.js';
import type { Kernel } from './kernel.js';
import type { Labels } from './picture.js';
import { lookRecord, mapRecord, shapeRecord, writeRecord } from './records.js';

const DRAW_BYTES = 96;
const TAKER_BYTES = 12;

const rows = new Float64Array(12);

/** One picture while the kernel draws it. */
export class Exposure {
  private readonly planes: number;
  private nextDraw: number;

  constructor(
    private readonly kernel: Kernel,
    private readonly camera: Camera,
    private readonly size: number,
    draws: readonly Draw[],
    isLabelled: boolean,
  ) {
    const count = size * size;
    const samples = ['nearness', 'shown', 'colors'].map((name) =>
      kernel.area(name, 16 * count, (address, bytes) => kernel.ints.fill(0, address / 4, (address + bytes) / 4)),
    );
    this.planes = kernel.area('planes', 16 * count);
    this.nextDraw = kernel.area('draws', DRAW_BYTES * draws.length);
    const vertices = draws.reduce((most, { shape }) => Math.max(most, shape.positions.length / 3), 0);
    const { right, up, back, spread, near, far } = camera;
    const fields = [
      [...right, 0, ...up, 0, ...back, 0],
      [size],
      [spread, near / far, far],
      [
        ...samples,
        ...[0, 1, 2, 3].map((plane) => (plane === 0 || isLabelled ? this.planes + 4 * count * plane : 0)),
        kernel.area('fragments', 32 * count),
        kernel.area('points', 16 * vertices),
      ],
    ];
    writeRecord(kernel, fields, kernel.exports.VIEW.value);
  }

  /** Settles what each sample shows, and only then shades. */
  paintSolid(draws: readonly Draw[]): void {
    const { kernel } = this;
    let [takers, end] = [0, TAKER_BYTES];
    const move = (address: number, _: number, before: number): unknown =>
      kernel.ints.copyWithin(address / 4, before / 4, (before + end) / 4);
    for (const draw of draws) {
      const record = this.recordOf(draw);
      if (record === 0) continue;
      takers = kernel.area('takers', end + (TAKER_BYTES * draw.part.geometry.corners.length) / 3, move);
      end = kernel.exports.scanSolid(record, takers, end);
    }
    if (end > TAKER_BYTES) kernel.exports.shadeSolids(takers, end);
  }

  /** Makes what has been drawn so far that which glass shows. */
  fixBackdrop(): void {
    const { kernel } = this;
    kernel.exports.resolve(false);
    kernel.exports.setBackdrop(mapRecord(kernel, backdropOf(this.plane(0), this.size)));
  }

  paintBlended(draw: Draw): void {
    const record = this.recordOf(draw);
    if (record !== 0) this.kernel.exports.paintBlended(record);
  }

  finish(pixels: Int32Array): void {
    this.kernel.exports.resolve(true);
    pixels.set(this.plane(0));
  }

  labels(): Labels {
    const [parts, elements, depths] = [1, 2, 3].map((plane) => this.plane(plane).slice());
    return { parts, elements, nearness: new Float32Array(depths.buffer) };
  }

  private plane(index: number): Int32Array {
    const count = this.size * this.size;
    return this.kernel.ints.subarray(this.planes / 4 + index * count, this.planes / 4 + (index + 1) * count);
  }

  /** 0 when the draw is out of sight. */
  private recordOf({ shape, part, matrix, mirrored }: Draw): number {
    const { kernel, camera } = this;
    const { center, radius } = shape.bounds;
    toCameraSpace(camera, matrix, rows);
    let squares = 0;
    for (let at = 0; at < 12; at += 4) {
      for (let axis = 0; axis < 3; axis++) {
        // The kernel takes positions from the centre as a float holds it.
        rows[at + 3] += rows[at + axis] * Math.fround(center[axis]);
        squares += rows[at + axis] * rows[at + axis];
      }
    }
    const reach = radius * Math.sqrt(squares);
    const aside = Math.max(Math.abs(rows[3]), Math.abs(rows[7])) + rows[11] * camera.spread;
    if (reach - rows[11] < camera.near || aside > reach * Math.sqrt(1 + camera.spread ** 2)) return 0;

    const shapeAddress = kernel.once(shape, () => shapeRecord(kernel, shape, part));
    const lookAddress = kernel.once(part.look, () => lookRecord(kernel, part.look));
    const { ints, floats } = kernel;
    const [address, volume] = [this.nextDraw, determinant(matrix)];
    let at = address / 4;
    for (let column = 0; column < 4; column++) {
      for (let row = 0; row < 4; row++) floats[at++] = row < 3 ? rows[4 * row + column] / camera.far : 0;
    }
    ints[at++] = shapeAddress;
    ints[at++] = lookAddress;
    ints[at++] = part.index;
    floats[at++] = mirrored ? -1 : 1;
    floats[at++] = volume < 0 ? -1 : 1;
    floats[at] = Math.cbrt(Math.abs(volume));
    this.nextDraw += DRAW_BYTES;
    return address;
  }
}
