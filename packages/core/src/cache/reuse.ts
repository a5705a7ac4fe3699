import { stampOf } from '../batch/inputs.js';
import type { JobResult } from '../batch/job.js';
import type { PlannedTask } from '../batch/pool.js';
import { contentKey, filesOf } from './key.js';
import type { CacheStore } from './store.js';

/** Errors that the bytes alone decide. A timeout, a crash or a lack of memory may not come again. */
const LASTING_ERRORS = [
  'EMPTY_FILE',
  'GIT_LFS_POINTER',
  'HTML_PAGE',
  'NOT_GLTF',
  'UNSUPPORTED_VERSION',
  'TRUNCATED',
  'INVALID_JSON',
  'INVALID_GLTF',
  'INVALID_OBJ',
  'INDEX_OUT_OF_RANGE',
  'NODE_CYCLE',
  'MISSING_BUFFER',
  'UNSAFE_EXTENSION',
];

const isLasting = ({ error, findings, illustration }: JobResult): boolean =>
  (!error || LASTING_ERRORS.includes(error.code)) &&
  !illustration?.problem &&
  !findings.some(({ rule }) => rule === 'visual/not-checked');

/** Finishes a task from the cache, or gives one in its place that saves its result there. */
export function reuse(task: PlannedTask, store: CacheStore, addOns: readonly string[]): PlannedTask | undefined {
  const started = performance.now();
  const { fromOutputs, wantsData, illustrate, ...job } = task.job;
  const modelStamp = stampOf(job.file);
  const files = filesOf(job);
  const stamps = [modelStamp, ...files.slice(1).map(stampOf)];
  // Where the outputs go, and whether they are drawn, changes nothing about them.
  const key = contentKey({ ...task, job: { ...job, wantsData } }, addOns, files);
  if (key === undefined) return task;
  const entry = store.read(key, wantsData);
  const fits = entry && (!entry.result.attachments?.length || entry.fromOutputs === fromOutputs);
  if (fits && (!illustrate || entry.result.illustration || entry.result.error)) {
    task.done({ ...entry.result, durationMs: Math.round(performance.now() - started) }, true);
    return undefined;
  }
  return {
    ...task,
    job: { ...task.job, wantsData: wantsData || store.hasRoom, ...(fits && { earlier: store.fileOf(key) }) },
    done(result) {
      const isWhole = result.outputs.every(({ data, withheld }) => data || withheld);
      // A file that was saved since it was hashed gives a result that is not this key's.
      const isUnchanged = files.every((file, index) => stampOf(file) === stamps[index]);
      if (isWhole && isUnchanged && isLasting(result)) store.write(key, { result, fromOutputs });
      task.done(result);
    },
  };
}
