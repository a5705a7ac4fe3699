import type { Document, Transform } from '@gltf-transform/core';
import type { z } from '@meshwright/core';
import { checkKeys, FROM_CODE, isOwnDocument, resolveOptions, usageErrors } from '@meshwright/core/internal';
import { compressCommand } from './command.js';
import {
  animationShape,
  compressOptions,
  geometryShape,
  type ParsedOptions,
  sharedShape,
  textureShape,
} from './options.js';
import type { Step } from './pipeline.js';
import type { CompressResult } from './report/fields.js';
import { checkOptions, settingsOf } from './settings.js';

type OptionsOf<Shape extends z.ZodRawShape> = z.input<z.ZodObject<Shape & typeof sharedShape>> & {
  /** Leave nodes and meshes with matching names as they are, with their textures and tracks. */
  keep?: string[];
  /** Receives the findings, and what became of each image. Without it, warnings go to the document's logger. */
  onResult?(result: CompressResult): void;
};

export type CompressSceneOptions = OptionsOf<typeof compressOptions.shape>;
export type CompressGeometryOptions = OptionsOf<typeof geometryShape>;
export type CompressTexturesOptions = OptionsOf<typeof textureShape>;
export type CompressAnimationOptions = OptionsOf<typeof animationShape & Pick<typeof geometryShape, 'codec'>>;

/** A glTF-Transform transform that does what `meshwright compress` does, without the visual check. */
export const compressScene = (options: CompressSceneOptions = {}): Transform =>
  transformOf('compressScene', compressOptions.shape, options);

/** Rounds, welds and orders vertices, and chooses the codec. In a pipeline it comes last. */
export const compressGeometry = (options: CompressGeometryOptions = {}): Transform =>
  transformOf('compressGeometry', geometryShape, options, ['geometry']);

/** Gives each image the size and quality that it needs. */
export const compressTextures = (options: CompressTexturesOptions = {}): Transform =>
  transformOf('compressTextures', textureShape, options, ['textures']);

/** Drops keys and idle tracks, and rounds the rest to suit `codec`. */
export const compressAnimation = (options: CompressAnimationOptions = {}): Transform =>
  transformOf('compressAnimation', { ...animationShape, codec: geometryShape.codec }, options, ['animation']);

function transformOf(
  name: string,
  shape: object,
  { onResult, ...options }: CompressSceneOptions,
  steps?: Step[],
): Transform {
  checkKeys(options, [...Object.keys({ ...sharedShape, ...shape }), 'keep'], FROM_CODE);
  const { own, common } = resolveOptions(compressCommand, options, FROM_CODE)();
  checkOptions(own as ParsedOptions);
  const settings = settingsOf(own as ParsedOptions, common.keep);
  const transform = async (document: Document): Promise<void> => {
    const needsOurWriter =
      settings.fallback || settings.codec === 'meshopt-khr' || settings.vertexLayout === 'interleaved';
    if (needsOurWriter && !isOwnDocument(document))
      throw usageErrors.usage(
        'Your own I/O decides how this document is laid out. For "fallback", "vertexLayout" or meshopt-khr, call compress().',
      );
    const { compressDocument } = await import('./pipeline.js');
    const { findings, textures } = await compressDocument(document, settings, steps);
    if (onResult) onResult({ findings, textures });
    else for (const { severity, message } of findings) if (severity !== 'info') document.getLogger().warn(message);
  };
  return Object.defineProperty(transform, 'name', { value: name });
}
