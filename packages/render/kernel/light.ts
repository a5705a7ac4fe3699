// glTF's metal-rough model. Each function gives linear light, with alpha in w where it says so.
import {
  all,
  divided,
  dot,
  exp2,
  fifthPower,
  log2,
  mix,
  mostOfThree,
  oneMinus,
  plus,
  saturate,
  scaled,
  times,
  timesPlus,
  withW,
  wOf,
  xOf,
  yOf,
} from './lanes';
import { Lobe } from './lobe';
import { Fragment } from './material';
import { Look } from './records';

const COAT_REFLECTANCE: f32 = 0.04;

/** With alpha. */
export function lightOf(look: Look, fragment: Fragment, base: Lobe, coat: Lobe): v128 {
  const reflectance = fragment.reflectance;
  const nonMetal: f32 = 1 - fragment.metallic;
  let alpha = wOf(fragment.color);
  // What is not reflected at the surface is scattered beneath it.
  const entering: f32 = 1 - yOf(reflectance) * base.headOn - wOf(reflectance) * base.grazing;
  const sunlit: f32 = 1 - yOf(reflectance) - (wOf(reflectance) - yOf(reflectance)) * base.fresnel;
  let diffuse = all(
    (base.sunlight * (1 / Mathf.PI) * sunlit + base.ambient * fragment.occlusion * entering) * nonMetal,
  );
  if (look.transmission > 0) {
    const clear = scaled(fragment.clearness, nonMetal);
    diffuse = mix(diffuse, scaled(times(clear, fragment.behind), entering), all(fragment.transmission));
    alpha *= 1 - (fragment.transmission * dot(clear, fragment.color) * (1 - wOf(fragment.behind))) / 3;
  }
  let light = timesPlus(fragment.color, diffuse, reflected(fragment, base));
  if (look.hasSheen) light = withSheen(light, fragment, base);
  light = plus(light, fragment.emission);
  return withW(look.coat > 0 ? withCoat(light, fragment, coat) : light, alpha);
}

/** Light that bounces between the facets of a rough surface is given back, after Fdez-Agüera. */
function reflected(fragment: Fragment, base: Lobe): v128 {
  const tints = mix(fragment.reflectance, withW(fragment.color, 1), all(fragment.metallic));
  const grazing = v128.shuffle<f32>(tints, tints, 3, 3, 3, 3);
  const highlight = scaled(timesPlus(tints, all(base.regained), all(1)), base.highlight);
  const mean = scaled(timesPlus(tints, all(20.0 / 21), all(1.0 / 21)), 1 - base.headOn - base.grazing);
  const room = timesPlus(divided(mean, oneMinus(mean)), all(base.ambient), all(base.reflection));
  let shares = timesPlus(tints, all(base.headOn), scaled(grazing, base.grazing));
  if (fragment.occlusion < 1) shares = times(shares, openness(fragment.occlusion, base));
  return timesPlus(mix(tints, grazing, all(base.fresnel)), highlight, times(shares, room));
}

/** Lagarde's specular occlusion. On a rough surface its power is 1 to within a level. */
function openness(occlusion: f32, base: Lobe): v128 {
  if (base.roughness > 0.4) return saturate(all(occlusion));
  const power = exp2(times(log2(all(base.toEye + occlusion)), exp2(all(-16 * base.roughness - 1))));
  return saturate(plus(power, all(occlusion - 1)));
}

/** Cloth's soft rim: the Charlie distribution, with a fit for its albedo. */
function withSheen(light: v128, fragment: Fragment, base: Lobe): v128 {
  const roughness = wOf(fragment.sheen);
  const sharpness: f32 = 1 / (roughness * roughness);
  const fading: f32 = (1.5 * roughness - 2 - 0.85 / (roughness + 0.1)) * base.toEye - 0.48 - 0.125 / (roughness + 0.1);
  const powers = exp2(
    f32x4((xOf(log2(all(1 - base.toHalf * base.toHalf))) * sharpness) / 2, fading * Mathf.LOG2E, 0, 0),
  );
  const fibres: f32 = ((2 + sharpness) * xOf(powers)) / (2 * Mathf.PI);
  const direct = base.sunlight * fibres * min<f32>(1, 0.25 / (base.toSun + base.toEye - base.toSun * base.toEye));
  const albedo = yOf(powers);
  const kept = all(1 - albedo * mostOfThree(fragment.sheen));
  return timesPlus(light, kept, scaled(fragment.sheen, direct + albedo * base.ambient * fragment.occlusion));
}

function withCoat(light: v128, fragment: Fragment, coat: Lobe): v128 {
  const direct = coat.highlight * (COAT_REFLECTANCE + (1 - COAT_REFLECTANCE) * coat.fresnel);
  const room = coat.reflection * (COAT_REFLECTANCE * coat.headOn + coat.grazing) * fragment.occlusion;
  const kept: f32 =
    1 - fragment.coat * (COAT_REFLECTANCE + (1 - COAT_REFLECTANCE) * xOf(fifthPower(all(1 - coat.toEye))));
  return timesPlus(light, all(kept), all(fragment.coat * (direct + room)));
}
