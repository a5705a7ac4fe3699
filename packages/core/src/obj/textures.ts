import path from 'node:path';
import type { GLTF } from '@gltf-transform/core';
import { causeOf } from '../errors.js';
import type { Pixels } from '../images/decode.js';
import { imageFault, readImageHeader } from '../images/header.js';
import { isDataURI } from '../read/resources.js';
import type { Finding } from '../report.js';
import type { Builder } from './builder.js';
import type { Files, FoundFile } from './files.js';
import { objFindings } from './findings.js';
import type { Mtl } from './mtl.js';
import { alphaModeOf, decodePixels, encodePNG, isHeightMap, packChannels } from './pixels.js';
import type { TextureReference } from './references.js';

export interface Slots {
  base?: GLTF.ITextureInfo;
  metalRough?: GLTF.ITextureInfo;
  emissive?: GLTF.ITextureInfo;
  normal?: GLTF.IMaterialNormalTextureInfo;
  alphaMode?: 'MASK' | 'BLEND';
  hasColor?: boolean;
  hasMetal?: boolean;
  hasRoughness?: boolean;
}

type TextureMap = FoundFile & Pick<TextureReference, 'options'>;

/** The types that glTF holds as they are, with the extension that each needs. */
const HELD: Record<string, string> = {
  'image/png': '',
  'image/jpeg': '',
  'image/webp': 'EXT_texture_webp',
  'image/avif': 'EXT_texture_avif',
  'image/ktx2': 'KHR_texture_basisu',
};
const DECODED = /^(map_(d|pr|pm|kn|bump)|bump|norm)$/;
const CLAMP_TO_EDGE = 33071;

/** Turns the maps of MTL materials into glTF textures. Each image is stored once. */
export class Textures {
  /** The images whose type glTF cannot hold. */
  readonly converted = new Set<string>();
  private readonly made = new Map<string, unknown>();

  constructor(
    private readonly files: Files,
    private readonly builder: Builder,
    private readonly findings: Finding[],
  ) {}

  /** `lost` names the maps that got no slot. */
  async slotsOf({ maps: references, library }: Mtl): Promise<{ slots: Slots; lost: string[] }> {
    const maps = new Map<string, TextureMap>();
    for (const [keyword, { name, options }] of references) {
      const file = await this.files.find(name, library);
      const needsPixels = DECODED.test(keyword) || (keyword === 'map_kd' && references.has('map_d'));
      if (file && (await this.isReadable(file, needsPixels))) maps.set(keyword, { ...file, options });
    }
    const take = (...keywords: string[]): TextureMap | undefined => {
      const map = keywords.map((keyword) => maps.get(keyword)).find(Boolean);
      for (const keyword of keywords) if (maps.get(keyword)?.place === map?.place) maps.delete(keyword);
      return map;
    };
    const color = maps.has('map_kd') ? take('map_kd', 'map_ka') : undefined;
    const [opacity, rough, metal, emissive] = ['map_d', 'map_pr', 'map_pm', 'map_ke'].map((keyword) => take(keyword));
    const normal = take('norm', 'map_kn', 'map_bump', 'bump');
    const lost = [...maps.keys()].map((keyword) => `the texture "${keyword}"`);

    const slots: Slots = { hasColor: !!color, hasRoughness: !!rough, hasMetal: !!metal };
    if (opacity) Object.assign(slots, await this.cutOut(color, opacity));
    else if (color) slots.base = this.info(await this.image(color), color);
    if (emissive) slots.emissive = this.info(await this.image(emissive), emissive);
    if (rough || metal) slots.metalRough = await this.metalRough(rough, metal);
    // Exporters put normal maps and height maps under the same keywords.
    if (normal && (await this.once(['height', normal.place], async () => isHeightMap(await decodePixels(normal))))) {
      lost.push('the height map');
    } else if (normal) {
      const scale = Number(normal.options.get('bm')?.[0]);
      slots.normal = { ...this.info(await this.image(normal), normal), ...(Number.isFinite(scale) && { scale }) };
    }
    return { slots, lost };
  }

  private once<Value>(key: unknown[], make: () => Value): Value {
    const text = JSON.stringify(key);
    if (!this.made.has(text)) this.made.set(text, make());
    return this.made.get(text) as Value;
  }

  /** Only the images that must be converted, packed or looked at are decoded. */
  private async isReadable(file: FoundFile, needsPixels: boolean): Promise<boolean> {
    const decodes = needsPixels || !isHeld(file);
    const fault = await this.once(['fault', file.place, decodes], async () => {
      if (!decodes) return imageFault(file.data, readImageHeader(file.data));
      return decodePixels(file).then(
        () => null,
        (error) => `cannot be decoded (${causeOf(error)})`,
      );
    });
    if (fault)
      this.once(['reported', file.place], () => this.findings.push(objFindings.unreadableImage(file.place, fault)));
    return !fault;
  }

  private image(file: FoundFile): Promise<number> {
    return this.once(['image', file.place], async () => {
      if (isHeld(file)) return this.store(file.data, labelOf(file));
      this.converted.add(file.place);
      return this.store(await encodePNG(await decodePixels(file)), labelOf(file));
    });
  }

  private store(data: Uint8Array, name: string): number {
    const { mimeType } = readImageHeader(data) ?? {};
    return this.builder.add('images', { name, mimeType, bufferView: this.builder.view(data) });
  }

  /** glTF keeps opacity in the alpha of the base colour. */
  private async cutOut(color: TextureMap | undefined, opacity: TextureMap): Promise<Slots> {
    const channel = opacity.options.get('imfchan')?.[0];
    const { image, alphaMode } = await this.once(['cut-out', color?.place, opacity.place, channel], async () => {
      const mask = await decodePixels(opacity);
      const usesAlpha = channel === 'm' || (!channel && (color?.place === opacity.place || alphaModeOf(mask)));
      if (usesAlpha && color?.place === opacity.place)
        return { image: await this.image(color), alphaMode: alphaModeOf(mask) };
      const rgb = color && (await decodePixels(color));
      const pixels = await packChannels([
        ...[0, 1, 2].map((from) => rgb && { pixels: rgb, from }),
        { pixels: mask, from: usesAlpha ? 3 : channelOf(opacity) },
      ]);
      return { image: await this.storePacked(pixels, [color, opacity]), alphaMode: alphaModeOf(pixels) };
    });
    return { base: this.info(image, color ?? opacity), alphaMode };
  }

  /** glTF keeps roughness in green and metalness in blue. */
  private async metalRough(...maps: [rough?: TextureMap, metal?: TextureMap]): Promise<GLTF.ITextureInfo> {
    const image = await this.once(['metal-rough', maps.map((map) => map && [map.place, channelOf(map)])], async () => {
      const [green, blue] = await Promise.all(
        maps.map(async (map) => map && { pixels: await decodePixels(map), from: channelOf(map) }),
      );
      return this.storePacked(await packChannels([undefined, green, blue, undefined]), maps);
    });
    return this.info(image, maps.find(Boolean) as TextureMap);
  }

  private async storePacked(pixels: Pixels, from: (FoundFile | undefined)[]): Promise<number> {
    return this.store(await encodePNG(pixels), from.flatMap((file) => (file ? labelOf(file) : [])).join('-'));
  }

  private info(source: number, { options }: TextureMap): GLTF.ITextureInfo {
    const { builder } = this;
    const clamps = options.get('clamp')?.[0] === 'on';
    const index = this.once(['texture', source, clamps], () => {
      const extension = HELD[builder.json.images?.[source].mimeType as string];
      if (extension) builder.declare(extension, 'extensionsRequired');
      const sampler = (): number => builder.add('samplers', { wrapS: CLAMP_TO_EDGE, wrapT: CLAMP_TO_EDGE });
      return builder.add('textures', {
        ...(extension ? { extensions: { [extension]: { source } } } : { source }),
        ...(clamps && { sampler: this.once(['sampler'], sampler) }),
      });
    });
    const numbers = (option: string): number[] => (options.get(option) ?? []).map(Number).filter(Number.isFinite);
    const [[scaleU = 1, scaleV = 1], [u = 0, v = 0]] = [numbers('s'), numbers('o')];
    if (scaleU === 1 && scaleV === 1 && u === 0 && v === 0) return { index };
    builder.declare('KHR_texture_transform');
    // V runs the other way in glTF.
    return { index, extensions: { KHR_texture_transform: { offset: [u, 1 - scaleV - v], scale: [scaleU, scaleV] } } };
  }
}

const isHeld = ({ data }: FoundFile): boolean => (readImageHeader(data)?.mimeType ?? '') in HELD;
const labelOf = ({ place }: FoundFile): string => (isDataURI(place) ? 'image' : path.posix.parse(place).name);
const channelOf = ({ options }: TextureMap): number => Math.max(0, 'rgbm'.indexOf(options.get('imfchan')?.[0] ?? 'r'));
