import {
  definePlugin,
  type Input,
  type Plugin,
  type Report,
  type RunOptions,
  runCommand,
  type z,
} from '@meshwright/core';
import { compressCommand } from './command.js';
import type { CompressFields } from './report/fields.js';

export type { CompressResult, TextureChange } from './report/fields.js';
export {
  type CompressAnimationOptions,
  type CompressGeometryOptions,
  type CompressSceneOptions,
  type CompressTexturesOptions,
  compressAnimation,
  compressGeometry,
  compressScene,
  compressTextures,
} from './transforms.js';

export type CompressOptions = z.input<typeof compressCommand.options>;
export type CompressReport = Report<CompressFields>;

/** Does what `meshwright compress` does, on paths or on the bytes of one model, and gives the report. It reads no config. */
export function compress(input: Input, options?: CompressOptions & RunOptions): Promise<CompressReport> {
  return runCommand(compressCommand, import.meta.url, input, options);
}

const plugin: Plugin = definePlugin({ name: '@meshwright/compress', commands: [compressCommand] });

export default plugin;
