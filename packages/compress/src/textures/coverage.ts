import { TextureInfo } from '@gltf-transform/core';
import { readFloats } from '@meshwright/core/internal';
import { uvMatrixOf } from '../scene/slots.js';
import { areaOf, trianglesOf } from '../scene/triangles.js';
import type { Reader, Usage } from './usage.js';

/** The side in texels of the cells in which coverage and error are counted. */
export const CELL = 4;
/** Triangles may cover an image this many times over before the rest count as covering all of it. */
const MAX_OVERDRAW = 40;
const STEPS_PER_OCTAVE = 4;
const OCTAVES = 24;
const { CLAMP_TO_EDGE, MIRRORED_REPEAT } = TextureInfo.WrapMode;

/** A number for each cell of an image. */
export interface Cells {
  columns: number;
  rows: number;
  values: Float32Array;
}

export function createCells(width: number, height: number): Cells {
  const [columns, rows] = [Math.ceil(width / CELL), Math.ceil(height / CELL)];
  return { columns, rows, values: new Float32Array(columns * rows) };
}

/** Equal for readers that find the same texels on a surface. */
export const lookupKeyOf = ({ uvSet, info }: Reader): string =>
  String([uvSet, uvMatrixOf(info), info?.getWrapS(), info?.getWrapT()]);

/** Where UVs reach an image. */
export class Coverage {
  /** The surface that shows each cell, in squares of the scene's size. 0 where UVs do not reach. */
  readonly cells: Cells;
  area = 0;
  /** Surface by the texels that it has along the scene's size, on a logarithmic scale. */
  private readonly byDensity = new Float64Array(STEPS_PER_OCTAVE * OCTAVES);
  private everywhere = 0;
  private cellsLeft: number;

  constructor(
    private readonly width: number,
    private readonly height: number,
    { readers, isOpen }: Usage,
    sceneSize: number,
  ) {
    this.cells = createCells(width, height);
    this.cellsLeft = MAX_OVERDRAW * this.cells.values.length + 2 ** 22;
    const seen = new Map<object, string>();
    for (const reader of readers) {
      const key = lookupKeyOf(reader);
      for (const surface of reader.surfaces) {
        if (seen.get(surface) !== key) this.addSurface(reader, surface, sceneSize || 1);
        seen.set(surface, key);
      }
    }
    if (isOpen) this.everywhere += this.area || 1;
    const { values } = this.cells;
    if (this.everywhere > 0) for (let at = 0; at < values.length; at++) values[at] += this.everywhere / values.length;
  }

  /** The texels along the scene's size that all but `share` of the surface has at least. 0 if unknown. */
  densityAt(share: number): number {
    let left = share * this.area;
    const step = this.byDensity.findIndex((area) => {
      left -= area;
      return left < 0;
    });
    return step > 0 ? 2 ** (step / STEPS_PER_OCTAVE) : 0;
  }

  private addSurface({ uvSet, info }: Reader, { primitive, placing }: Reader['surfaces'][0], sceneSize: number): void {
    const semantic = `TEXCOORD_${uvSet}`;
    const [given, located, corners] = [
      primitive.getAttribute(semantic),
      primitive.getAttribute('POSITION'),
      trianglesOf(primitive),
    ];
    if (!given || !located || !corners || primitive.listTargets().some((target) => target.getAttribute(semantic))) {
      this.everywhere += 1;
      return;
    }
    const [uvs, positions, m] = [readFloats(given, 2), readFloats(located, 3), uvMatrixOf(info)];
    for (let at = 0; at < uvs.length; at += 2) {
      const u = uvs[at];
      const v = uvs[at + 1];
      uvs[at] = (m[0] * u + m[1] * v + m[2]) * this.width;
      uvs[at + 1] = (m[3] * u + m[4] * v + m[5]) * this.height;
    }
    const [toScene, copies] = [((placing.scale || 1) / sceneSize) ** 2, Math.max(1, placing.matrices.length)];
    const wraps = [info?.getWrapS(), info?.getWrapT()];
    for (let at = 0; at < corners.length; at += 3) {
      const a = 2 * corners[at];
      const b = 2 * corners[at + 1];
      const c = 2 * corners[at + 2];
      // A morph or a skin may open a triangle that has no area at rest.
      const area = Math.max(1e-12, Math.min(1e3, toScene * areaOf(positions, a / 2, b / 2, c / 2)) || 0);
      const texels =
        Math.abs((uvs[b] - uvs[a]) * (uvs[c + 1] - uvs[a + 1]) - (uvs[c] - uvs[a]) * (uvs[b + 1] - uvs[a + 1])) / 2;
      const step = Math.floor((STEPS_PER_OCTAVE * Math.log2(texels / area)) / 2);
      this.byDensity[Math.min(this.byDensity.length - 1, Math.max(0, step) || 0)] += area * copies;
      this.area += area * copies;
      this.paint(uvs, a, b, c, area * copies, texels, wraps);
    }
  }

  /** Spreads `area` over every cell that the triangle, or a filter's tap beside it, touches. */
  private paint(
    uvs: Float32Array,
    a: number,
    b: number,
    c: number,
    area: number,
    texels: number,
    wraps: (number | undefined)[],
  ): void {
    const { width, height, cells } = this;
    const top = Math.floor(Math.min(uvs[a + 1], uvs[b + 1], uvs[c + 1]) - 0.5);
    const bottom = Math.floor(Math.max(uvs[a + 1], uvs[b + 1], uvs[c + 1]) + 0.5);
    const across = Math.max(uvs[a], uvs[b], uvs[c]) - Math.min(uvs[a], uvs[b], uvs[c]);
    const touched = texels / CELL ** 2 + (across + bottom - top) / CELL + 1;
    if (
      !(touched < Math.min(this.cellsLeft, 4 * cells.values.length + 16) && Math.abs(top) + Math.abs(uvs[a]) < 2 ** 24)
    ) {
      this.everywhere += area;
      return;
    }
    this.cellsLeft -= touched - 4;
    for (let y = top; y <= bottom; ) {
      const yEnd = Math.min(bottom + 1, y + runInCell(y, height, wraps[1]));
      span[0] = Infinity;
      span[1] = -Infinity;
      widenSpan(uvs, a, b, y | 0, yEnd | 0);
      widenSpan(uvs, b, c, y | 0, yEnd | 0);
      widenSpan(uvs, c, a, y | 0, yEnd | 0);
      const row = (wrap(y, height, wraps[1]) >> 2) * cells.columns;
      const left = Math.floor(span[0] - 0.5);
      const right = Math.floor(span[1] + 0.5);
      if (left <= right) addAlong(cells.values, row, left | 0, right | 0, width, wraps[0], area / touched);
      y = yEnd;
    }
  }
}

/** Adds to the cells of a row, one repeat of the image at a time. */
function addAlong(
  values: Float32Array,
  row: number,
  left: number,
  right: number,
  width: number,
  mode: number | undefined,
  share: number,
): void {
  for (let x = left; x <= right; ) {
    const last = Math.min(right, (Math.floor(x / width) + 1) * width - 1);
    const from = wrap(x, width, mode) >> 2;
    const to = wrap(last, width, mode) >> 2;
    // Past a clamped edge, the surface of every cell shows the edge's.
    const own = mode === CLAMP_TO_EDGE && (x < 0 || x >= width) ? share * Math.ceil((last - x + 1) / CELL) : share;
    for (let at = row + Math.min(from, to), end = row + Math.max(from, to); at <= end; at++) values[at] += own;
    x = last + 1;
  }
}

const span = new Float64Array(2);

/** Widens `span` by the part of an edge within half a texel of some rows. V8 would allocate for a fraction passed in. */
function widenSpan(uvs: Float32Array, from: number, to: number, firstRow: number, endRow: number): void {
  const top = firstRow - 0.5;
  const bottom = endRow + 0.5;
  const rise = uvs[to + 1] - uvs[from + 1];
  if (Math.max(uvs[from + 1], uvs[to + 1]) < top || Math.min(uvs[from + 1], uvs[to + 1]) > bottom) return;
  const start = rise === 0 ? 0 : Math.max(0, Math.min(1, (top - uvs[from + 1]) / rise));
  const end = rise === 0 ? 1 : Math.max(0, Math.min(1, (bottom - uvs[from + 1]) / rise));
  const first = uvs[from] + start * (uvs[to] - uvs[from]);
  const second = uvs[from] + end * (uvs[to] - uvs[from]);
  span[0] = Math.min(span[0], first, second);
  span[1] = Math.max(span[1], first, second);
}

function wrap(texel: number, side: number, mode: number | undefined): number {
  if (texel >= 0 && texel < side) return texel;
  if (mode === CLAMP_TO_EDGE) return texel < 0 ? 0 : side - 1;
  const tile = Math.floor(texel / side);
  return mode === MIRRORED_REPEAT && tile & 1 ? (tile + 1) * side - 1 - texel : texel - tile * side;
}

/** How many texels from this one on surely lie in the same cell. */
function runInCell(texel: number, side: number, mode: number | undefined): number {
  const own = wrap(texel, side, mode);
  const isBackwards = mode === MIRRORED_REPEAT && Math.floor(texel / side) & 1;
  return isBackwards ? (own % CELL) + 1 : Math.min(CELL - (own % CELL), side - own);
}
