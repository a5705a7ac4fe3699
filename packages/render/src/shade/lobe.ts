// biome-ignore-all lint/complexity/useMathMinMax: in hot loops a comparison is quicker, and it passes over NaN.
import type { Camera } from '../raster/camera.js';
import { unit } from '../vector.js';
import type { Element } from './element.js';
import { lookAround, MATT, probe } from './environment.js';
import { fifthPower, response, splitSum, visibility } from './reflectance.js';

/** The sun moves with the camera: above it, and to its right. */
const SUN = Float64Array.from(unit([0.6, 0.8, 0.5]));
const SUN_STRENGTH = 1.4;
const MIN_ROUGHNESS = 0.045;

/** The light that meets one glossy layer at a pixel. Set `normal` and `roughness`, then call `gather`. */
export class Lobe {
  readonly normal = new Float64Array(3);
  roughness = 0.5;

  /** The unit vector to the eye. */
  readonly eye = new Float64Array(3);
  // Cosines from the normal.
  toEye = 0.5;
  toSun = 0.5;
  toHalf = 0.5;
  /** What the sun casts on the surface. */
  sunlight = 0.5;
  /** Its highlight, before Fresnel's term, and Schlick's weight of the grazing reflectance in that. */
  highlight = 0.5;
  fresnel = 0.5;
  /** The room in the mirror direction, and the shares of `splitSum`. */
  reflection = 0.5;
  headOn = 0.5;
  grazing = 0.5;
  /** The room as a matt surface sees it, after `gatherAmbient`. */
  ambient = 0.5;

  private readonly axes: Float64Array;

  constructor({ right, up, back }: Camera) {
    this.axes = Float64Array.of(...right, ...up, ...back);
  }

  gather({ rayX, rayY, curvature }: Element): void {
    const { normal, eye, axes } = this;
    // A surface that curves within a pixel blurs its reflections as a rough one does.
    const widened = (this.roughness > MIN_ROUGHNESS ? this.roughness : MIN_ROUGHNESS) + curvature;
    const roughness = widened < 1 ? widened : 1;
    const a2 = roughness * roughness * roughness * roughness;
    const eyeZ = 1 / Math.sqrt(rayX * rayX + rayY * rayY + 1);
    const eyeX = -rayX * eyeZ;
    const eyeY = -rayY * eyeZ;
    const facing = normal[0] * eyeX + normal[1] * eyeY + normal[2] * eyeZ;
    const toEye = facing > 0 ? facing : 0;
    const toSun = normal[0] * SUN[0] + normal[1] * SUN[1] + normal[2] * SUN[2];
    eye[0] = eyeX;
    eye[1] = eyeY;
    eye[2] = eyeZ;
    this.roughness = roughness;
    this.toEye = toEye;
    if (toSun > 0) {
      const halfLength = Math.sqrt(2 + 2 * (eyeX * SUN[0] + eyeY * SUN[1] + eyeZ * SUN[2]));
      const toHalf = toSun + facing > 0 ? (toSun + facing) / halfLength : 0;
      const spread = toHalf * toHalf * (a2 - 1) + 1;
      this.toSun = toSun;
      this.toHalf = toHalf;
      this.sunlight = SUN_STRENGTH * toSun;
      this.highlight = (this.sunlight * visibility(a2, toSun, toEye) * a2) / (Math.PI * spread * spread);
      this.fresnel = fifthPower(1 - halfLength / 2);
    } else {
      this.toSun = this.sunlight = this.highlight = 0;
    }

    response[0] = roughness;
    response[1] = toEye;
    splitSum();
    this.headOn = response[0];
    this.grazing = response[1];

    // Rough reflections lean from the mirror direction to the normal.
    const ofNormal = 2 * facing * (1 - a2) + a2;
    const x = normal[0] * ofNormal - eyeX * (1 - a2);
    const y = normal[1] * ofNormal - eyeY * (1 - a2);
    const z = normal[2] * ofNormal - eyeZ * (1 - a2);
    for (let axis = 0; axis < 3; axis++) probe[axis] = axes[axis] * x + axes[3 + axis] * y + axes[6 + axis] * z;
    probe[3] = MATT * roughness * (2 - roughness);
    lookAround();
    this.reflection = probe[3];
  }

  gatherAmbient(): void {
    const { normal, axes } = this;
    if (this.roughness === 1) {
      this.ambient = this.reflection;
      return;
    }
    for (let axis = 0; axis < 3; axis++)
      probe[axis] = axes[axis] * normal[0] + axes[3 + axis] * normal[1] + axes[6 + axis] * normal[2];
    probe[3] = MATT;
    lookAround();
    this.ambient = probe[3];
  }
}
