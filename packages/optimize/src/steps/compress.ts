import type { Document } from '@gltf-transform/core';
import { type CompressResult, compressScene, compressTextures, type TextureChange } from '@meshwright/compress';
import { detailSides, type ImageMemory, imageMemories, PRESETS } from '@meshwright/compress/internal';
import { storedOf } from '@meshwright/core/internal';
import type { Options } from '../options.js';
import type { Plan } from '../plan.js';
import { attempt, nextStage, type Stage } from './stage.js';

const MAX_TOLERANCE = 0.1;

export interface Textured {
  stage: Stage;
  textures: TextureChange[];
  /** By image: the side that its UVs must stay true to. */
  sides: (number | undefined)[];
}

export interface Packed extends CompressResult {
  document: Document;
}

const orOff = (limit: number): number | 'off' => (limit < Infinity ? Math.max(1, Math.floor(limit)) : 'off');

/** A stage of its own, as it takes longest, and trials that differ in geometry's precision can share it. */
export async function reworkTextures(
  shape: Stage,
  plan: Plan,
  { engine, keep, textureFormat, keepUnusedTexels }: Options,
  textureSize: number,
  memory: ImageMemory,
): Promise<Textured> {
  if (storedOf(shape.model).source.images.length === 0) return { stage: shape, textures: [], sides: [] };
  const { document, result } = await attempt<CompressResult>(shape, (onResult) => (own) => {
    imageMemories.set(own, memory);
    return compressTextures({
      engine,
      keep,
      textureFormat,
      keepUnusedTexels,
      textureTolerance: plan.textureTolerance,
      textureSize: orOff(textureSize),
      textureBudget: orOff(plan.textureMemory),
      keepMipLevels: plan.halves,
      screenSize: plan.screenSize,
      onResult,
    })(own);
  });
  const sides = document
    .getRoot()
    .listTextures()
    .map((texture) => detailSides.get(texture));
  return { stage: await nextStage(shape, 'textures', document, result), textures: result.textures, sides };
}

/** Rounds and encodes geometry and animation. */
export async function pack({ stage, textures, sides }: Textured, plan: Plan, options: Options): Promise<Packed> {
  const { engine, keep, dropUnusedAttributes } = options;
  const scaled = (tolerance: number): number => Math.min(MAX_TOLERANCE, plan.coarseness * tolerance);
  const { document, result } = await attempt<CompressResult>(stage, (onResult) => (own) => {
    for (const [index, texture] of own.getRoot().listTextures().entries()) {
      const side = sides[index];
      if (side) detailSides.set(texture, side);
    }
    return compressScene({
      engine,
      keep,
      dropUnusedAttributes,
      codec: plan.draco ? 'draco' : options.codec,
      geometryTolerance: scaled(PRESETS.default.geometryTolerance),
      animationTolerance: scaled(PRESETS.default.animationTolerance),
      textureFormat: 'keep',
      textureSize: 'off',
      onResult,
    })(own);
  });
  const isNew = ({ rule }: { rule: string }): boolean => stage.findings.every((known) => known.rule !== rule);
  return { document, textures, findings: [...stage.findings, ...result.findings.filter(isNew)] };
}
