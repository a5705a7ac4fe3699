import { cross, dot, measureFace, normalize, type Patch } from './patch.js';
import { type Sampler, sample } from './sampler.js';

export interface NormalMap extends Sampler {
  scale: number;
}

const [TANGENT, BITANGENT, NORMAL] = [0, 3, 6];
/** A normal that points under the surface cannot be stored in two channels, as some formats do. */
const MIN_HEIGHT = 0.02;

/** A place on a patch, with the tangent frame that three.js builds there. */
export class Fragment {
  readonly position = new Float64Array(3);
  readonly frame = new Float64Array(9);
  /** As `measureFace` writes it. */
  readonly face = new Float64Array(9);
  triangle = -1;
  second = 0;
  third = 0;
  private readonly bitangents?: Float32Array;
  private readonly scratch = new Float64Array(9);

  constructor(
    readonly patch: Patch,
    private readonly map?: NormalMap,
  ) {
    const { normals, tangents } = patch;
    if (!normals || !tangents) return;
    this.bitangents = new Float32Array(normals.length);
    for (let vertex = 0; vertex < normals.length / 3; vertex++) {
      cross(normals, 3 * vertex, tangents, 4 * vertex, this.bitangents, 3 * vertex);
      for (let axis = 0; axis < 3; axis++) this.bitangents[3 * vertex + axis] *= tangents[4 * vertex + 3];
      normalize(this.bitangents, 3 * vertex);
    }
  }

  /** Takes the weights of the triangle's second and third corner. */
  moveTo(triangle: number, second: number, third: number): void {
    const { patch, frame } = this;
    if (triangle !== this.triangle) measureFace(patch, triangle, this.face);
    this.triangle = triangle;
    this.second = second;
    this.third = third;
    this.blend(patch.positions, 3, 3, this.position, 0);
    if (patch.normals) this.blend(patch.normals, 3, 3, frame, NORMAL);
    if (!patch.normals || !(normalize(frame, NORMAL) > 0))
      for (let axis = NORMAL; axis < NORMAL + 3; axis++) frame[axis] = this.face[axis];
  }

  /** Writes the normal that light meets here. */
  shade(out: Float64Array): void {
    const { frame, map, scratch, patch } = this;
    for (let axis = 0; axis < 3; axis++) out[axis] = frame[NORMAL + axis];
    if (!map || !patch.uvs) return;
    this.completeFrame();
    this.locate(scratch);
    sample(map, scratch[0], scratch[1], scratch);
    const x = (scratch[0] / 127.5 - 1) * map.scale;
    const y = (scratch[1] / 127.5 - 1) * map.scale;
    const z = scratch[2] / 127.5 - 1;
    for (let axis = 0; axis < 3; axis++) out[axis] = x * frame[axis] + y * frame[BITANGENT + axis] + z * out[axis];
    normalize(out, 0);
  }

  /** Writes the UV. */
  locate(out: Float64Array): void {
    this.blend(this.patch.uvs as Float32Array, 2, 2, out, 0);
  }

  /** Replaces a normal with the texel that gives it here. The frame need not be square, so it is inverted. */
  encode(normal: Float64Array): void {
    const { frame, scratch } = this;
    this.completeFrame();
    cross(frame, BITANGENT, frame, NORMAL, scratch, 0);
    cross(frame, NORMAL, frame, TANGENT, scratch, 3);
    cross(frame, TANGENT, frame, BITANGENT, scratch, 6);
    const volume = dot(frame, TANGENT, scratch, 0);
    const isSound = Math.abs(volume) > 1e-4;
    const x = isSound ? dot(scratch, 0, normal, 0) / volume : 0;
    const y = isSound ? dot(scratch, 3, normal, 0) / volume : 0;
    const z = isSound ? dot(scratch, 6, normal, 0) / volume : 1;
    normal[0] = x || 0;
    normal[1] = y || 0;
    normal[2] = Math.max(z || 0, MIN_HEIGHT);
    normalize(normal, 0);
    for (let axis = 0; axis < 3; axis++) normal[axis] = 127.5 * (normal[axis] + 1);
  }

  private completeFrame(): void {
    const { patch, frame, bitangents, face, scratch } = this;
    if (patch.tangents && bitangents) {
      this.blend(patch.tangents, 4, 3, frame, TANGENT);
      this.blend(bitangents, 3, 3, frame, BITANGENT);
      normalize(frame, TANGENT);
      normalize(frame, BITANGENT);
      return;
    }
    // The gradients of U and of −V across the normal, scaled together so that the longer has a length of 1.
    const uvs = patch.uvs as Float32Array;
    const a = 2 * patch.corners[3 * this.triangle];
    const b = 2 * patch.corners[3 * this.triangle + 1];
    const c = 2 * patch.corners[3 * this.triangle + 2];
    cross(face, 3, frame, NORMAL, scratch, 0);
    cross(frame, NORMAL, face, 0, scratch, 3);
    for (let axis = 0; axis < 3; axis++) {
      frame[axis] = scratch[axis] * (uvs[b] - uvs[a]) + scratch[3 + axis] * (uvs[c] - uvs[a]);
      frame[BITANGENT + axis] =
        scratch[axis] * (uvs[a + 1] - uvs[b + 1]) + scratch[3 + axis] * (uvs[a + 1] - uvs[c + 1]);
    }
    const longer = Math.sqrt(Math.max(dot(frame, TANGENT, frame, TANGENT), dot(frame, BITANGENT, frame, BITANGENT)));
    if (longer > 0) for (let at = 0; at < NORMAL; at++) frame[at] /= longer;
  }

  private blend(values: Float32Array, stride: number, size: number, out: Float64Array, at: number): void {
    const { second, third, triangle } = this;
    const { corners } = this.patch;
    const a = stride * corners[3 * triangle];
    const b = stride * corners[3 * triangle + 1];
    const c = stride * corners[3 * triangle + 2];
    for (let i = 0; i < size; i++)
      out[at + i] = (1 - second - third) * values[a + i] + second * values[b + i] + third * values[c + i];
  }
}
