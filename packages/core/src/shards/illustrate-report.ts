import path from 'node:path';
import { statOf } from '../batch/inputs.js';
import { isModelName } from '../batch/own-outputs.js';
import { runPool, type Task } from '../batch/pool.js';
import { weigh } from '../batch/resource-files.js';
import type { Illustration } from '../illustration.js';
import { DEFAULT_LIMITS } from '../limits/limits.js';
import type { Report } from '../report.js';

/** Illustrates those of a saved report's models that lie on disk, with their outputs if all of them do. */
export async function illustrateReport(
  { command, files }: Report,
  pluginURL: string,
  cwd: string,
): Promise<Map<string, Illustration>> {
  const illustrations = new Map<string, Illustration>();
  const at = (name: string): string => path.resolve(cwd, name);
  const isHere = (name: string): boolean => Boolean(statOf(at(name))?.isFile());
  const tasks = files.flatMap(({ file: name, reference, metrics, outputs }): Task | [] => {
    if (!metrics || !isHere(name)) return [];
    const models = outputs.filter((output) => isModelName(output.path));
    const shown = models.every((output) => output.written && isHere(output.path)) ? models : [];
    const saved = { bytes: metrics.bytes, outputs: shown.map((own) => ({ file: at(own.path), bytes: own.bytes })) };
    const before = reference !== undefined && isHere(reference) ? { file: at(reference), name: reference } : undefined;
    return {
      pluginURL,
      command,
      folder: cwd,
      job: {
        file: at(name),
        name,
        reference: before,
        saved,
        stem: '',
        options: {},
        keep: [],
        format: 'glb',
        limits: DEFAULT_LIMITS,
        wantsData: false,
      },
      weight: weigh(at(name)),
      done: ({ illustration, error }) => illustrations.set(name, illustration ?? { problem: error?.message }),
    };
  });
  await runPool(tasks, 'images', undefined);
  return illustrations;
}
