import type { AnalyzeOptions, AuditOptions, DiffOptions } from '@meshwright/audit';
import type { CompressOptions } from '@meshwright/compress';
import type { ConfigOf } from '@meshwright/core/config-type';
import type { JSXOptions } from '@meshwright/jsx';
import type { LODOptions } from '@meshwright/lod';
import type { OptimizeOptions } from '@meshwright/optimize';
import type { CompareOptions, SnapshotOptions } from '@meshwright/render';
import type { ServeOptions, WorkerOptions } from '@meshwright/server';
import type { InstancingOptions, StaticOptions } from '@meshwright/static-merge';
import type { ProfileOptions, ViewOptions } from '@meshwright/viewer';

export * from '@meshwright/core';

export type Config = ConfigOf<{
  analyze: AnalyzeOptions;
  audit: Omit<AuditOptions, 'rule' | 'updateBaseline'>;
  compare: CompareOptions;
  compress: CompressOptions;
  diff: DiffOptions;
  instancing: InstancingOptions;
  jsx: Omit<JSXOptions, 'output' | 'check' | 'console'>;
  lod: LODOptions;
  lodGenerator: LODOptions;
  optimize: OptimizeOptions;
  profile: Omit<ProfileOptions, 'browser'>;
  serve: ServeOptions;
  snapshot: SnapshotOptions;
  static: StaticOptions;
  staticOptimizer: StaticOptions;
  view: ViewOptions;
  worker: WorkerOptions;
}>;

/** Gives a config file its types. */
export function defineConfig(config: Config): Config {
  return config;
}
