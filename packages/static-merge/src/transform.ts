import type { Document, Transform } from '@gltf-transform/core';
import { type Command, checkKeys, FROM_CODE, resolveOptions } from '@meshwright/core/internal';
import { instancingCommand, staticCommand } from './command.js';
import type { MergeResult } from './merge.js';
import { type InstanceOptions, instanceShape, type MergeOptions, mergeShape } from './options.js';
import { instanceSettings, mergeSettings, type Settings } from './settings.js';

interface TransformOptions {
  /** Leave nodes and meshes with matching names as they are. */
  keep?: string[];
  /** Receives the groups, the reasons and the findings. Without it, warnings go to the document's logger. */
  onResult?(result: MergeResult): void;
}

export interface MergeStaticOptions extends MergeOptions, TransformOptions {}
export interface InstanceCopiesOptions extends InstanceOptions, TransformOptions {}

/** A glTF-Transform transform that does what `meshwright static` does, without the visual check. */
export function mergeStatic({ onResult, ...options }: MergeStaticOptions = {}): Transform {
  const settings = mergeSettings(resolve(staticCommand, mergeShape, options));
  return function mergeStatic(document) {
    return apply(document, settings, onResult);
  };
}

/** A glTF-Transform transform that does what `meshwright instancing` does, without the visual check. */
export function instanceCopies({ onResult, ...options }: InstanceCopiesOptions = {}): Transform {
  const settings = instanceSettings(resolve(instancingCommand, instanceShape, options));
  return function instanceCopies(document) {
    return apply(document, settings, onResult);
  };
}

function resolve(command: Command, shape: object, options: Record<string, unknown>): Settings {
  checkKeys(options, [...Object.keys(shape), 'keep'], FROM_CODE);
  const { own, common } = resolveOptions(command, options, FROM_CODE)();
  return { ...own, keep: common.keep } as unknown as Settings;
}

async function apply(document: Document, settings: Settings, onResult: TransformOptions['onResult']): Promise<void> {
  const { mergeDocument } = await import('./merge.js');
  const { lowerPrice: _, ...result } = await mergeDocument(document, settings);
  if (onResult) onResult(result);
  else for (const { severity, message } of result.findings) if (severity !== 'info') document.getLogger().warn(message);
}
