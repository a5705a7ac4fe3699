import path from 'node:path';
import { type BatchContext, type BatchHooks, type FileReport, MeshwrightError } from '@meshwright/core';
import { causeOf, measure, reaches, relativePath } from '@meshwright/core/internal';
import type { Saved } from './check/compare.js';
import { errors } from './errors.js';
import type { JSXFields } from './fields.js';
import { checkOptions, type Style, settle } from './options.js';
import { copyNameOf, isManifest, type Places, placesOf, sourcePathsOf } from './places.js';

/** What the parent knows of a file on disk before it is read. */
interface Plan {
  file: string;
  folder: string;
  stem: string;
  style: Style;
  places: Places;
  /** A function for each source file that is to be saved. */
  savers: ((code: string) => void)[];
}

/** A component is named after its model but with a capital, or by `--output`, so the parent saves it. */
export function beginBatch(context: BatchContext): BatchHooks<JSXFields> {
  const plans = new Map<string, Plan>();
  return {
    checkOptions: (own) => checkOptions(own as Style),
    inputFor(place, options) {
      const style = settle(options as Style);
      if (style.output && plans.size > 0) throw errors.oneOutput();
      if (style.check && context.write) throw errors.conflict('--check', '--write');
      const plan: Plan = { ...place, style, places: placesOf(place, style, context.cwd), savers: [] };
      plans.set(relativePath(context.cwd, place.file), plan);
      prepare(plan, context);
      return plan.places;
    },
    // Nothing holds for a set of components as a whole.
    combine: () => ({}),
    async finish(files) {
      for (const report of files) {
        const plan = plans.get(report.file);
        try {
          if (plan && isManifest(plan.file)) await reportOnManifest(report, plan, context);
          if (report.status === 'ok') deliver(report, plan);
        } catch (error) {
          const code = error instanceof MeshwrightError ? error.code : 'UNEXPECTED';
          Object.assign(report, { status: 'error', error: { code, message: `${report.file}: ${causeOf(error)}` } });
        }
      }
      return { notes: files.flatMap(({ tree = [] }) => tree) };
    },
  };
}

/** A file that cannot be read or saved fails its own model, and before any work on it. */
function prepare(plan: Plan, context: BatchContext): void {
  const { style, places } = plan;
  const paths = sourcePathsOf(places.component, style);
  try {
    if (style.check) places.saved = findSaved(plan, context);
    else if (context.write && !style.console) plan.savers = paths.map((own) => context.reserve(own));
  } catch (error) {
    const code = style.check ? 'UNREADABLE' : paths.some(context.exists) ? 'OUTPUT_EXISTS' : 'WRITE_FAILED';
    places.refusal = { code, message: causeOf(error) };
  }
}

/** A check needs no `--types` to find a `.tsx`. */
function findSaved({ file, folder, stem, style, places: { component } }: Plan, context: BatchContext): Saved {
  const others = style.output ? [] : ['.tsx', '.jsx'].map((ending) => component.replace(/\.\w+$/, ending));
  const found = [component, ...others].find(context.exists) ?? component;
  const hasCopy = [folder, path.dirname(found)].some((own) => context.exists(path.join(own, copyNameOf(file, stem))));
  return { path: found, text: context.readText(found), hasCopy };
}

/** The runner has taken the manifest for a broken model. */
async function reportOnManifest(report: FileReport<JSXFields>, plan: Plan, context: BatchContext): Promise<void> {
  const { runOnManifest } = await import('./chain/run.js');
  const own = await runOnManifest(plan.file, plan.style, plan.places, context);
  delete report.error;
  Object.assign(report, own, { status: reaches(own.findings, 'error') ? 'failed' : 'ok' });
}

/** Lists the source files as outputs. Without a plan the model came as bytes, and they get their `data`. */
function deliver(report: FileReport<JSXFields>, plan: Plan | undefined): void {
  const { component, code, companions = [] } = report;
  if (component === undefined || code === undefined || plan?.style.console) return;
  for (const [at, source] of [{ path: component, code }, ...companions].entries()) {
    const data = new TextEncoder().encode(source.code);
    const save = plan?.savers[at];
    save?.(source.code);
    const metrics = measure({ asset: { version: '2.0' } }, [], data.length);
    report.outputs.push({
      path: source.path,
      written: Boolean(save),
      bytes: data.length,
      metrics,
      ...(!plan && { data }),
    });
  }
}
