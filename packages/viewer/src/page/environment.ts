import {
  CompressedCubeTexture,
  type CompressedPixelFormat,
  type CompressedTextureMipmap,
  DataUtils,
  HalfFloatType,
  RGBAFormat,
  type Texture,
  Vector3,
} from 'three';

/** The sides of the mip levels, from that for mirrors to that for matte surfaces. */
const SIDES = [128, 64, 32, 16, 8];

/** The roughness for which three.js reads a level. */
const roughnessAt = (level: number): number => 1 - Math.sqrt(1 - level / (SIDES.length - 1));

/** Soft lights as spherical Gaussians: key, fill, rim and top. `power` is radiance summed over the sphere. */
const LIGHTS = [
  { towards: new Vector3(-0.5, 0.6, 0.7), sharpness: 50, power: 2.8 },
  { towards: new Vector3(0.9, 0.2, 0.4), sharpness: 20, power: 1.5 },
  { towards: new Vector3(0.1, 0.35, -1), sharpness: 35, power: 2 },
  { towards: new Vector3(0.1, 1, 0), sharpness: 12, power: 0.9 },
].map((light) => ({ ...light, towards: light.towards.normalize() }));

/** The Gaussian that is most like the cosine lobe of a matte surface. */
const MATTE_SHARPNESS = 2.1;

/** The direction of a place on each face of a cube map. */
const FACES: ((s: number, t: number) => [number, number, number])[] = [
  (s, t) => [1, -t, -s],
  (s, t) => [-1, -t, s],
  (s, t) => [s, 1, t],
  (s, t) => [s, -1, -t],
  (s, t) => [s, -t, 1],
  (s, t) => [-s, -t, -1],
];

function paint(face: (typeof FACES)[number], side: number, roughness: number): CompressedTextureMipmap {
  const blur = Math.min(2 * roughness ** 4, 1 / MATTE_SHARPNESS);
  const lights = LIGHTS.map(({ towards, sharpness, power }) => {
    const blurred = 1 / (1 / sharpness + blur);
    return { towards, blurred, peak: (power * blurred) / (2 * Math.PI * (1 - Math.exp(-2 * blurred))) };
  });
  const data = new Uint16Array(4 * side * side);
  const direction = new Vector3();
  for (let at = 0; at < side * side; at++) {
    direction.set(...face((2 * (at % side) + 1) / side - 1, (2 * Math.floor(at / side) + 1) / side - 1)).normalize();
    // The walls are brighter than the floor.
    let radiance = 0.45 + 0.18 * Math.tanh(direction.y / (0.04 + 2 * blur));
    for (const { towards, blurred, peak } of lights)
      radiance += peak * Math.exp(blurred * (direction.dot(towards) - 1));
    data.fill(DataUtils.toHalfFloat(radiance), 4 * at, 4 * at + 4);
  }
  return { data, width: side, height: side };
}

/**
 * A neutral photo studio, blurred for each roughness in closed form. three.js's own blur takes a software GPU
 * seconds, which `profile` would pay for each model.
 */
export function createEnvironment(): Texture {
  const faces = FACES.map((face) => ({
    width: SIDES[0],
    height: SIDES[0],
    mipmaps: SIDES.map((side, level) => paint(face, side, roughnessAt(level))),
  }));
  // This class takes ready mip levels, of plain texels too.
  const texture = new CompressedCubeTexture(faces, RGBAFormat as CompressedPixelFormat, HalfFloatType);
  return Object.assign(texture, { isPMREMTexture: true, needsUpdate: true });
}
