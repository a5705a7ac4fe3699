import type { Reporter, ReporterContext } from './add-ons.js';
import type { Model } from './plugin.js';
import type { FileReport, Report } from './report.js';

/** What a reporter shows of a file beyond its report, such as pictures. It is plain data, made on the worker. */
export interface Illustration {
  /** Why it is not complete. */
  problem?: string;
}

/** The default export of a manifest's `illustrator.entry`. Each output opens as it reads back from its bytes. */
export type Illustrator = (model: Model, outputs: (() => Promise<Model>)[]) => Promise<Illustration>;

export interface IllustratedContext extends ReporterContext {
  illustrationOf(file: FileReport): Illustration | undefined;
}

/** A first-party reporter for which each job is illustrated. */
export interface IllustratedReporter extends Reporter {
  illustrated: true;
  render(report: Report, context: IllustratedContext): string | Promise<string>;
}
