import { definePlugin, type Input, type Plugin, type Report, type RunOptions, runCommand } from '@meshwright/core';
import { lodCommand } from './command.js';
import type { LODFields } from './levels.js';
import type { LODOptions } from './options.js';

export type { LODLevel } from './levels.js';
export type { LODOptions } from './options.js';
export type { CullResult, SimplifyResult } from './settings.js';
export { type CullHiddenOptions, cullHidden, type SimplifySceneOptions, simplifyScene } from './transform.js';

export type LODReport = Report<LODFields>;

/** Does what `meshwright lod` does, on paths or on the bytes of one model, and gives the report. It reads no config. */
export function generateLOD(input: Input, options?: LODOptions & RunOptions): Promise<LODReport> {
  return runCommand(lodCommand, import.meta.url, input, options);
}

const plugin: Plugin = definePlugin({ name: '@meshwright/lod', commands: [lodCommand] });

export default plugin;
