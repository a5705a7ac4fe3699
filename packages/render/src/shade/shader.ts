// biome-ignore-all lint/complexity/useMathMinMax: in hot loops a comparison is quicker, and it passes over NaN.
import { determinant } from '@meshwright/core/internal';
import type { Camera } from '../raster/camera.js';
import type { Look } from '../scene/look.js';
import type { Draw } from '../scene/stage.js';
import { type TextureMap, texel } from '../texture/sample.js';
import { Element } from './element.js';
import { clearness, lookThrough } from './glass.js';
import { addCoat, addSheen } from './layers.js';
import { Lobe } from './lobe.js';
import { findNormal } from './normal.js';
import { develop } from './tone.js';

/** Below this, a blended pixel rounds to nothing. */
const MIN_ALPHA = 0.5 / 255;

/** Colours the pixels of one view by glTF's metal-rough model. Call `use` for a draw, then `load` for an element. */
export class Shader {
  readonly element: Element;
  readonly base: Lobe;
  readonly coat: Lobe;
  /** Linear RGBA: first the base colour, then the light that leaves the pixel. */
  readonly color = new Float64Array(4);
  look!: Look;
  backdrop: TextureMap | null = null;
  worldScale = 0.5;
  occlusion = 0.5;

  private isLit = false;
  private metallic = 0.5;
  /** The reflectance of the surface as a non-metal: head-on for each channel, then at a grazing angle. */
  private readonly reflectance = new Float64Array(4);
  private readonly normalScale = new Float64Array(1);
  /** The light that each channel of the base colour scatters or lets through. */
  private readonly diffuse = new Float64Array(3);

  constructor(
    readonly camera: Camera,
    size: number,
  ) {
    this.element = new Element(camera, size);
    this.base = new Lobe(camera);
    this.coat = new Lobe(camera);
  }

  use(draw: Draw): void {
    const { look, geometry } = draw.part;
    this.element.use(draw);
    this.look = look;
    this.isLit = !look.unlit && geometry.arity === 3;
    this.normalScale[0] = look.normalScale;
    this.worldScale = Math.cbrt(Math.abs(determinant(draw.matrix)));
    this.findReflectance(false);
  }

  load(corners: number): void {
    this.element.load(corners);
  }

  passesMask(x: number, y: number): boolean {
    this.findBaseColor(x, y);
    return this.color[3] >= this.look.cutoff;
  }

  /** The pixel's colour as packed sRGB with straight alpha. */
  shade(x: number, y: number): number {
    const { look, color } = this;
    this.findBaseColor(x, y);
    if (!look.blended) color[3] = 1;
    else if (color[3] < MIN_ALPHA) return 0;
    if (this.isLit) {
      this.readSurface();
      this.scatter();
      if (look.transmission > 0 && this.backdrop) this.transmit(this.backdrop);
      this.reflect();
      if (look.sheen) addSheen(this, look.sheen);
      this.emit();
      if (look.coat > 0) addCoat(this);
    }
    return develop(color);
  }

  private findBaseColor(x: number, y: number): void {
    const { element, color } = this;
    const { color: factor, colorMap } = this.look;
    element.moveTo(x, y);
    if (colorMap) element.read(colorMap);
    for (let channel = 0; channel < 4; channel++)
      color[channel] = colorMap ? factor[channel] * texel[channel] : factor[channel];
    if (!element.hasColors) return;
    const { colors, second, third } = element;
    for (let channel = 0; channel < 4; channel++) {
      const value = colors[channel] + colors[4 + channel] * second + colors[8 + channel] * third;
      color[channel] *= value > 0 ? value : 0;
    }
  }

  private findReflectance(withMaps: boolean): void {
    const { look, reflectance } = this;
    reflectance[3] = look.specular;
    if (withMaps && look.specularMap) {
      this.element.read(look.specularMap);
      reflectance[3] *= texel[3];
    }
    if (withMaps && look.specularColorMap) this.element.read(look.specularColorMap);
    else texel.fill(1);
    const amplitude = (look.ior - 1) / (look.ior + 1);
    for (let channel = 0; channel < 3; channel++)
      reflectance[channel] =
        Math.min(1, amplitude * amplitude * look.specularColor[channel] * texel[channel]) * reflectance[3];
  }

  private readSurface(): void {
    const { element, look, base } = this;
    this.metallic = look.metallic;
    base.roughness = look.roughness;
    if (look.metalRoughMap) {
      element.read(look.metalRoughMap);
      base.roughness *= texel[1];
      this.metallic *= texel[2];
    }
    this.occlusion = 1;
    if (look.occlusionMap) {
      if (!look.occlusionIsPacked) element.read(look.occlusionMap);
      this.occlusion += (texel[0] - 1) * look.occlusion;
    }
    if (look.specularMap || look.specularColorMap) this.findReflectance(true);
    findNormal(element, look.normalMap, this.normalScale, base.normal);
    base.gather(element);
    base.gatherAmbient();
  }

  /** What is not reflected at the surface is scattered beneath it. */
  private scatter(): void {
    const { base, reflectance, diffuse } = this;
    const headOn = reflectance[1];
    const direct = base.sunlight * (1 / Math.PI) * (1 - headOn - (reflectance[3] - headOn) * base.fresnel);
    const ambient = base.ambient * this.occlusion * (1 - headOn * base.headOn - reflectance[3] * base.grazing);
    diffuse[0] = diffuse[1] = diffuse[2] = (direct + ambient) * (1 - this.metallic);
  }

  private transmit(backdrop: TextureMap): void {
    const { look, base, color, diffuse, reflectance } = this;
    let share = look.transmission;
    if (look.transmissionMap) {
      this.element.read(look.transmissionMap);
      share *= texel[0];
    }
    lookThrough(this, backdrop);
    const entering = 1 - reflectance[1] * base.headOn - reflectance[3] * base.grazing;
    let passed = 0;
    for (let channel = 0; channel < 3; channel++) {
      const clear = clearness[channel] * (1 - this.metallic);
      diffuse[channel] += share * (entering * clear * texel[channel] - diffuse[channel]);
      passed += (clear * color[channel]) / 3;
    }
    color[3] *= 1 - share * passed * (1 - texel[3]);
  }

  /** Light that bounces between the facets of a rough surface is given back, after Fdez-Agüera. */
  private reflect(): void {
    const { base, color, reflectance, diffuse, metallic, occlusion } = this;
    const grazing = reflectance[3] + (1 - reflectance[3]) * metallic;
    const lost = 1 - base.headOn - base.grazing;
    const regained = lost / (1 - lost);
    let open = 1;
    if (occlusion < 1) {
      // Lagarde's specular occlusion. On a rough surface its power is 1 to within a level.
      const power =
        base.roughness > 0.4 ? 1 : (base.toEye + occlusion) ** Math.exp((-16 * base.roughness - 1) * Math.LN2);
      open = Math.min(1, Math.max(0, power - 1 + occlusion));
    }
    for (let channel = 0; channel < 3; channel++) {
      const headOn = reflectance[channel] + (color[channel] - reflectance[channel]) * metallic;
      const direct = base.highlight * (headOn + (grazing - headOn) * base.fresnel) * (1 + headOn * regained);
      const mean = lost * (headOn + (1 - headOn) * (1 / 21));
      const room =
        (headOn * base.headOn + grazing * base.grazing) * (base.reflection + (base.ambient * mean) / (1 - mean));
      color[channel] = color[channel] * diffuse[channel] + direct + room * open;
    }
  }

  private emit(): void {
    const { emission, emissionMap } = this.look;
    if (emissionMap) this.element.read(emissionMap);
    for (let channel = 0; channel < 3; channel++)
      this.color[channel] += emissionMap ? emission[channel] * texel[channel] : emission[channel];
  }
}
