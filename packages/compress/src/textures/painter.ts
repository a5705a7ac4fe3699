import type { TextureInfo } from '@gltf-transform/core';
import { CELL, type Cells } from './cells.js';
import { openKernel } from './kernel.js';

/** Triangles may cover an image this many times over before the rest count as covering all of it. */
const MAX_OVERDRAW = 40;
const [BATCH, TRIANGLE_SIZE] = [1024, 7];

/** Spreads the surface of triangles over the cells that they touch. It holds the kernel's memory until `finish`. */
export class Painter {
  private readonly opened;
  private readonly values: Float32Array;
  private readonly triangles: Float64Array;
  private count = 0;
  private cellsLeft: number;
  private wraps = [0, 0];

  constructor(
    private readonly width: number,
    private readonly height: number,
    private readonly cells: Cells,
  ) {
    this.opened = openKernel({ cells: cells.values.byteLength, triangles: 8 * TRIANGLE_SIZE * BATCH });
    const { buffer, at } = this.opened;
    this.values = new Float32Array(buffer, at.cells, cells.values.length).fill(0);
    this.triangles = new Float64Array(buffer, at.triangles, TRIANGLE_SIZE * BATCH);
    this.cellsLeft = MAX_OVERDRAW * cells.values.length + 2 ** 22;
  }

  wrapAs(info: TextureInfo | undefined): void {
    this.flush();
    this.wraps = [info?.getWrapS() ?? 0, info?.getWrapT() ?? 0];
  }

  /** `uvs` are in texels. False for a triangle that is too large to paint. */
  paint(uvs: Float32Array, a: number, b: number, c: number, area: number, texels: number): boolean {
    const top = Math.floor(Math.min(uvs[a + 1], uvs[b + 1], uvs[c + 1]) - 0.5);
    const bottom = Math.floor(Math.max(uvs[a + 1], uvs[b + 1], uvs[c + 1]) + 0.5);
    const across = Math.max(uvs[a], uvs[b], uvs[c]) - Math.min(uvs[a], uvs[b], uvs[c]);
    const touched = texels / CELL ** 2 + (across + bottom - top) / CELL + 1;
    const most = Math.min(this.cellsLeft, 4 * this.values.length + 16);
    if (!(touched < most && Math.abs(top) + Math.abs(uvs[a]) < 2 ** 24)) return false;
    this.cellsLeft -= touched - 4;
    const { triangles } = this;
    const at = TRIANGLE_SIZE * this.count;
    for (let axis = 0; axis < 2; axis++) {
      triangles[at + axis] = uvs[a + axis];
      triangles[at + 2 + axis] = uvs[b + axis];
      triangles[at + 4 + axis] = uvs[c + axis];
    }
    triangles[at + 6] = area / touched;
    if (++this.count === BATCH) this.flush();
    return true;
  }

  finish(): void {
    this.flush();
    this.cells.values.set(this.values);
  }

  private flush(): void {
    const { kernel, at } = this.opened;
    kernel.paintTriangles(at.triangles, this.count, at.cells, this.width, this.height, this.wraps[0], this.wraps[1]);
    this.count = 0;
  }
}
