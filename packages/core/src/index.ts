export * as z from 'zod';
export { MeshwrightError } from './errors.js';
export { type NodeFacts, type SceneFacts, sceneFacts } from './facts/scene-facts.js';
export type { TextureUse } from './facts/textures.js';
export {
  defineFileCommand,
  definePlainCommand,
  definePlugin,
  type FileCommand,
  type FileResult,
  type Model,
  type Output,
  type PlainCommand,
  type PlainResult,
  type Plugin,
  type TableRow,
} from './plugin.js';
export type { ResourceResolver } from './read/resources.js';
export type { FileReport, Finding, Metrics, OutputReport, Report, Severity, Summary } from './report.js';
export { type Input, type RunOptions, runCommand } from './run-command.js';
