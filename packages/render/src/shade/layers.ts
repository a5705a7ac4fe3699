import { texel } from '../texture/sample.js';
import { findNormal } from './normal.js';
import { fifthPower } from './reflectance.js';
import type { Shader } from './shader.js';

const COAT_REFLECTANCE = 0.04;
const strength = new Float64Array(1);

/** Lays cloth's soft rim over `shader.color`: the Charlie distribution, with a fit for its albedo. */
export function addSheen({ element, look, base, color, occlusion }: Shader, sheen: Float64Array): void {
  let roughness = Math.max(0.01, look.sheenRoughness);
  if (look.sheenRoughnessMap) {
    element.read(look.sheenRoughnessMap);
    roughness = Math.max(0.01, roughness * texel[3]);
  }
  if (look.sheenMap) element.read(look.sheenMap);
  else texel.fill(1);
  const { toEye, toSun, toHalf } = base;
  const sharpness = 1 / (roughness * roughness);
  const fibres = ((2 + sharpness) * Math.max(0, 1 - toHalf * toHalf) ** (sharpness / 2)) / (2 * Math.PI);
  const direct = base.sunlight * fibres * Math.min(1, 0.25 / (toSun + toEye - toSun * toEye));
  const albedo = Math.exp((1.5 * roughness - 2 - 0.85 / (roughness + 0.1)) * toEye - 0.48 - 0.125 / (roughness + 0.1));
  const kept = 1 - albedo * Math.max(sheen[0] * texel[0], sheen[1] * texel[1], sheen[2] * texel[2]);
  const light = direct + albedo * base.ambient * occlusion;
  for (let channel = 0; channel < 3; channel++)
    color[channel] = color[channel] * kept + sheen[channel] * texel[channel] * light;
}

/** Lays varnish over `shader.color`. */
export function addCoat({ element, look, coat, color, occlusion }: Shader): void {
  let amount = look.coat;
  if (look.coatMap) {
    element.read(look.coatMap);
    amount *= texel[0];
  }
  coat.roughness = look.coatRoughness;
  if (look.coatRoughnessMap) {
    element.read(look.coatRoughnessMap);
    coat.roughness *= texel[1];
  }
  strength[0] = look.coatNormalScale;
  findNormal(element, look.coatNormalMap, strength, coat.normal);
  coat.gather(element);
  const direct = coat.highlight * (COAT_REFLECTANCE + (1 - COAT_REFLECTANCE) * coat.fresnel);
  const light = direct + coat.reflection * (COAT_REFLECTANCE * coat.headOn + coat.grazing) * occlusion;
  const kept = 1 - amount * (COAT_REFLECTANCE + (1 - COAT_REFLECTANCE) * fifthPower(1 - coat.toEye));
  for (let channel = 0; channel < 3; channel++) color[channel] = color[channel] * kept + amount * light;
}
