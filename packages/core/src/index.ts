export * as z from 'zod';
export type { Reporter, ReporterContext, Rule, RuleHit } from './add-ons.js';
export type { BatchContext, BatchHooks, BatchResult, CommandContext } from './batch-hooks.js';
export { MeshwrightError } from './errors.js';
export { type NodeFacts, type SceneFacts, sceneFacts } from './facts/scene-facts.js';
export type { TextureUse } from './facts/textures.js';
export {
  type DataFile,
  type Detail,
  defineFileCommand,
  definePlainCommand,
  definePlugin,
  type EncodedOutput,
  type FileCommand,
  type FileResult,
  type Model,
  type Output,
  type PlainCommand,
  type PlainResult,
  type Plugin,
  type Review,
  type TableRow,
} from './plugin.js';
export type { ResourceResolver } from './read/resources.js';
export type { Cost, FileReport, Finding, Metrics, OutputReport, Report, Severity, Summary, Visual } from './report.js';
export { type Input, type RunOptions, runCommand } from './run-command.js';
