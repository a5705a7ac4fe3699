// Reads a material at the current pixel, ahead of its lighting.
import { COLORS, element, findNormal, interpolate, read } from './element';
import {
  all,
  allZ,
  atMost,
  divided,
  dot,
  exp2,
  log2,
  plus,
  positive,
  saturate,
  scaled,
  times,
  timesPlus,
  unit,
  withW,
  wOf,
  xOf,
  yOf,
  zOf,
} from './lanes';
import { Lobe, widened } from './lobe';
import { Look, TextureMap, view } from './records';
import { sample } from './sample';

/** One pixel of one element, while it waits for three more. */
@unmanaged
export class Fragment {
  color: v128;
  emission: v128;
  /** As a non-metal: head-on for each channel, then at a grazing angle. */
  reflectance: v128;
  /** With its roughness in w. */
  sheen: v128;
  /** What lies behind glass, and the share of each channel that its volume lets pass. */
  behind: v128;
  clearness: v128;
  metallic: f32;
  occlusion: f32;
  coat: f32;
  transmission: f32;
  /** The address of its pixel's colours, and a bit for each sample that it holds. */
  target: usize;
  samples: i32;
}

export const FRAGMENT_BYTES: usize = 128;

/** The solid faces, as a texture for glass to look through. */
let backdrop: TextureMap | null = null;

export function setBackdrop(map: TextureMap | null): void {
  backdrop = map;
}

export function baseColor(look: Look): v128 {
  const color = look.colorMap === null ? look.color : times(look.color, read(look.colorMap));
  return element().draw.shape.colors ? times(color, positive(interpolate(COLORS))) : color;
}

function aim(lobe: Lobe, normal: v128, roughness: f32): void {
  lobe.normal = withW(normal, widened(roughness, element().curvature));
  lobe.ray = f32x4(element().rayX, element().rayY, 0, 0);
}

export function readSurface(look: Look, fragment: Fragment, base: Lobe): void {
  let packed = all(1);
  if (look.metalRoughMap !== null) packed = read(look.metalRoughMap);
  fragment.metallic = look.metallic * zOf(packed);
  fragment.occlusion = 1;
  if (look.occlusionMap !== null)
    fragment.occlusion += (xOf(look.occlusionIsPacked ? packed : read(look.occlusionMap)) - 1) * look.occlusion;
  fragment.emission = look.emissionMap === null ? look.emission : times(look.emission, read(look.emissionMap));
  const tint = look.specularColorMap === null ? look.reflectance : times(look.reflectance, read(look.specularColorMap));
  const specular = look.specularMap === null ? look.specular : look.specular * wOf(read(look.specularMap));
  fragment.reflectance = scaled(withW(atMost(tint, all(1)), 1), specular);
  aim(base, findNormal(look.normalMap, look.normalScale), look.roughness * yOf(packed));
  if (look.transmission > 0) lookThrough(look, fragment, base);
  if (!look.hasSheen) return;
  const roughness = wOf(look.sheen) * wOf(read(look.sheenRoughnessMap));
  fragment.sheen = withW(times(look.sheen, read(look.sheenMap)), roughness > 0.01 ? roughness : 0.01);
}

export function readCoat(look: Look, fragment: Fragment, coat: Lobe): void {
  fragment.coat = look.coat * xOf(read(look.coatMap));
  aim(
    coat,
    findNormal(look.coatNormalMap, look.coatNormalScale),
    look.coatRoughness * yOf(read(look.coatRoughnessMap)),
  );
}

/** The ray bends once, and reads the backdrop where it leaves the volume. Other glass is not seen through glass. */
function lookThrough(look: Look, fragment: Fragment, base: Lobe): void {
  const own = element();
  const solids = changetype<TextureMap>(backdrop);
  const thickness = look.thickness * own.draw.worldScale * yOf(read(look.thicknessMap));
  const reach = thickness / view().far;
  const normal = unit(base.normal);
  const eye = unit(f32x4(-own.rayX, -own.rayY, 1, 0));
  const toEye = max<f32>(0, dot(normal, eye));
  const ratio: f32 = 1 / look.ior;
  const ofNormal = reach * (ratio * toEye - sqrt(max<f32>(0, 1 - ratio * ratio * (1 - toEye * toEye))));
  const exit = plus(scaled(eye, -reach * ratio - 1 / (own.nearness * zOf(eye))), scaled(normal, ofNormal));
  const place = divided(v128.shuffle<f32>(exit, exit, 0, 1, 0, 1), scaled(allZ(exit), view().spread));
  const blur = scaled(saturate(all(2 * look.ior - 2)), 2 * wOf(base.normal));
  const footprint = xOf(exp2(times(log2(solids.sides), blur)));
  fragment.behind = sample(solids, timesPlus(place, f32x4(-0.5, 0.5, -0.5, 0.5), all(0.5)), footprint);
  fragment.clearness = exp2(scaled(look.attenuation, thickness));
  fragment.transmission = look.transmission * xOf(read(look.transmissionMap));
}
