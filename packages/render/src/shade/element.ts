// biome-ignore-all lint/complexity/useMathMinMax: in hot loops a comparison is quicker, and it passes over NaN.
import { determinant } from '@meshwright/core/internal';
import { type Camera, toCameraSpace } from '../raster/camera.js';
import type { Draw } from '../scene/stage.js';
import { place, sample, type TextureMap } from '../texture/sample.js';

/**
 * The triangle, line or point being shaded, in camera space, and one pixel of it. An attribute is held as its value at
 * the first corner, then its steps to the second and the third.
 */
export class Element {
  readonly positions = new Float64Array(9);
  readonly normals = new Float64Array(9);
  readonly tangents = new Float64Array(9);
  readonly colors = new Float64Array(12);
  hasTangents = false;
  hasColors = false;
  /** -1 when it is seen from behind. */
  facing = 1;
  /** -1 when its front winds clockwise. */
  winding = 1;
  /** Which side of normal and tangent the bitangent is on. */
  handedness = 1;
  /** How far the normal turns from one pixel to the next. */
  curvature = 0.5;

  // The pixel: its ray is (rayX, rayY, -1). `second` and `third` are those corners' weights there.
  rayX = 0.5;
  rayY = 0.5;
  nearness = 0.5;
  second = 0.5;
  third = 0.5;
  private secondPerX = 0.5;
  private secondPerY = 0.5;
  private thirdPerX = 0.5;
  private thirdPerY = 0.5;

  /** Three linear functions of the ray: the sum of all weights, the second's and the third's. */
  private readonly planes = new Float64Array(9);
  private nearnessPerSum = 0.5;
  private readonly rows = new Float64Array(12);
  private readonly normalRows = new Float64Array(12);
  private readonly pixelSize: number;
  private readonly firstRay: number;
  private draw!: Draw;
  private mirror = 1;

  constructor(
    private readonly camera: Camera,
    size: number,
  ) {
    this.pixelSize = (2 * camera.spread) / size;
    this.firstRay = this.pixelSize / 2 - camera.spread;
  }

  use(draw: Draw): void {
    const { rows, normalRows } = this;
    this.draw = draw;
    toCameraSpace(this.camera, draw.matrix, rows);
    this.mirror = determinant(draw.matrix) < 0 ? -1 : 1;
    // The cofactors turn normals as the inverse transpose does, and exist for a flattened node too.
    for (let row = 0; row < 3; row++) {
      cross(rows, 4 * ((row + 1) % 3), rows, 4 * ((row + 2) % 3), normalRows, 4 * row);
      for (let at = 4 * row; at < 4 * row + 3; at++) normalRows[at] *= this.mirror;
    }
    this.winding = draw.mirrored ? -1 : 1;
    this.hasColors = draw.shape.colors !== undefined;
    const { normalMap, coatNormalMap } = draw.part.look;
    this.hasTangents = Boolean(draw.shape.tangents && draw.shape.normals && (normalMap || coatNormalMap));
  }

  /** Sets up the element whose corners start at `at`. */
  load(at: number): void {
    const { shape, part } = this.draw;
    const { corners, uvs, arity } = part.geometry;
    const { positions, planes, normals } = this;
    loadVectors(positions, shape.positions, 3, corners, at, this.rows, true);
    if (shape.colors) loadValues(this.colors, shape.colors, 4, corners, at);
    const { maps } = part.look;
    for (let i = 0; i < maps.length; i++) loadUVs(maps[i], uvs[maps[i].uvSet], corners, at);
    if (arity < 3) {
      this.loadLine();
      return;
    }
    cross(positions, 3, positions, 6, planes, 0);
    cross(positions, 6, positions, 0, planes, 3);
    cross(positions, 0, positions, 3, planes, 6);
    const offset = positions[0] * planes[0] + positions[1] * planes[1] + positions[2] * planes[2];
    this.nearnessPerSum = 1 / offset;
    this.facing = offset < 0 ? this.winding : -this.winding;
    if (shape.normals) {
      loadVectors(normals, shape.normals, 3, corners, at, this.normalRows, false);
      this.measureCurvature();
    } else {
      for (let i = 0; i < 9; i++) normals[i] = i < 3 ? planes[i] * this.winding : 0;
      this.curvature = 0;
    }
    if (this.hasTangents && shape.tangents) {
      loadVectors(this.tangents, shape.tangents, 4, corners, at, this.rows, false);
      this.handedness = shape.tangents[4 * corners[at] + 3] < 0 ? -this.mirror : this.mirror;
    }
  }

  /** A line's weights are those of a triangle that stands on it and faces the camera. A point's are constant. */
  private loadLine(): void {
    const { positions, planes } = this;
    cross(positions, 0, positions, 3, positions, 6);
    cross(positions, 3, positions, 6, planes, 0);
    cross(positions, 6, positions, 0, planes, 3);
    const offset = positions[0] * planes[0] + positions[1] * planes[1] + positions[2] * planes[2];
    planes.fill(0, offset === 0 ? 0 : 6);
    if (offset === 0) planes[2] = 1;
    this.nearnessPerSum = 1 / (offset || positions[2]);
  }

  /** At the centre of the triangle. */
  private measureCurvature(): void {
    const { positions: p, planes, normals } = this;
    const step = this.pixelSize * this.nearnessPerSum * Math.abs(p[2] + (p[5] + p[8]) / 3);
    let most = 0;
    for (let along = 0; along < 2; along++) {
      const second = planes[3 + along] - planes[along] / 3;
      const third = planes[6 + along] - planes[along] / 3;
      for (let axis = 3; axis < 6; axis++) {
        const turn = Math.abs(step * (normals[axis] * second + normals[axis + 3] * third));
        if (turn > most) most = turn;
      }
    }
    this.curvature = most;
  }

  /** Moves to the centre of a pixel, even if only some of its samples lie on the element. */
  moveTo(x: number, y: number): void {
    const { planes, pixelSize } = this;
    const rayX = this.firstRay + x * pixelSize;
    const rayY = -this.firstRay - y * pixelSize;
    const sum = planes[0] * rayX + planes[1] * rayY - planes[2];
    const scale = 1 / sum;
    const second = (planes[3] * rayX + planes[4] * rayY - planes[5]) * scale;
    const third = (planes[6] * rayX + planes[7] * rayY - planes[8]) * scale;
    const step = scale * pixelSize;
    this.rayX = rayX;
    this.rayY = rayY;
    this.nearness = sum * this.nearnessPerSum;
    this.second = second;
    this.third = third;
    this.secondPerX = (planes[3] - second * planes[0]) * step;
    this.secondPerY = (planes[4] - second * planes[1]) * step;
    this.thirdPerX = (planes[6] - third * planes[0]) * step;
    this.thirdPerY = (planes[7] - third * planes[1]) * step;
  }

  /** Samples a map at the pixel, into `texel`. */
  read(map: TextureMap): void {
    const uv = map.corners;
    const { width, height } = map.image.levels[0];
    const uPerX = (uv[2] * this.secondPerX + uv[4] * this.thirdPerX) * width;
    const vPerX = (uv[3] * this.secondPerX + uv[5] * this.thirdPerX) * height;
    const uPerY = (uv[2] * this.secondPerY + uv[4] * this.thirdPerY) * width;
    const vPerY = (uv[3] * this.secondPerY + uv[5] * this.thirdPerY) * height;
    const across = uPerX * uPerX + vPerX * vPerX;
    const down = uPerY * uPerY + vPerY * vPerY;
    place[0] = uv[0] + uv[2] * this.second + uv[4] * this.third;
    place[1] = uv[1] + uv[3] * this.second + uv[5] * this.third;
    place[2] = across > down ? across : down;
    sample(map);
  }
}

export function cross(a: Float64Array, i: number, b: Float64Array, j: number, into: Float64Array, at: number): void {
  const x = a[i + 1] * b[j + 2] - a[i + 2] * b[j + 1];
  const y = a[i + 2] * b[j] - a[i] * b[j + 2];
  into[at + 2] = a[i] * b[j + 1] - a[i + 1] * b[j];
  into[at] = x;
  into[at + 1] = y;
}

/** Directions are made unit vectors. */
function loadVectors(
  into: Float64Array,
  values: Float32Array,
  stride: number,
  corners: Uint32Array,
  at: number,
  rows: Float64Array,
  arePoints: boolean,
): void {
  for (let corner = 0; corner < 3; corner++) {
    const from = stride * corners[at + corner];
    const a = values[from];
    const b = values[from + 1];
    const c = values[from + 2];
    const x = rows[0] * a + rows[1] * b + rows[2] * c;
    const y = rows[4] * a + rows[5] * b + rows[6] * c;
    const z = rows[8] * a + rows[9] * b + rows[10] * c;
    const scale = arePoints ? 1 : 1 / Math.sqrt(x * x + y * y + z * z + 1e-300);
    into[3 * corner] = x * scale + (arePoints ? rows[3] : 0) - (corner > 0 ? into[0] : 0);
    into[3 * corner + 1] = y * scale + (arePoints ? rows[7] : 0) - (corner > 0 ? into[1] : 0);
    into[3 * corner + 2] = z * scale + (arePoints ? rows[11] : 0) - (corner > 0 ? into[2] : 0);
  }
}

function loadValues(into: Float64Array, values: Float32Array, size: number, corners: Uint32Array, at: number): void {
  for (let i = 0; i < size; i++) {
    into[i] = values[size * corners[at] + i];
    into[size + i] = values[size * corners[at + 1] + i] - into[i];
    into[2 * size + i] = values[size * corners[at + 2] + i] - into[i];
  }
}

export function loadUVs(map: TextureMap, uvs: Float32Array | undefined, corners: Uint32Array, at: number): void {
  const { corners: into, transform } = map;
  if (uvs) loadValues(into, uvs, 2, corners, at);
  else into.fill(0);
  for (let i = 0; i < 6; i += 2) {
    const u = into[i];
    into[i] = transform[0] * u + transform[1] * into[i + 1] + (i === 0 ? transform[2] : 0);
    into[i + 1] = transform[3] * u + transform[4] * into[i + 1] + (i === 0 ? transform[5] : 0);
  }
}
