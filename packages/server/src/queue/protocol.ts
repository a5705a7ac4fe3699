import { deserialize, serialize } from 'node:v8';
import { codeVersion, type HeldModel, type Job, type JobResult } from '@meshwright/core/internal';
import { queueErrors } from './errors.js';

// BullMQ carries only a job's ID. The model and the result lie beside it, as bytes and not as JSON.

/** Each build has its own queue, so no worker can give other bytes than a local run, or meet an older format. */
export const BUILD = codeVersion(import.meta.url).slice(0, 12);
export const QUEUE_OPTIONS = { prefix: 'meshwright' };
export const CANCEL_CHANNEL = `meshwright:${BUILD}:cancel`;

type Kind = 'order' | 'result' | 'starts' | 'receipt' | 'events';
export const keyOf = (kind: Kind, id: string): string => `meshwright:${BUILD}:${kind}:${id}`;

/** Whoever has stopped waiting leaves its keys behind for this long. */
export const KEEP_SECONDS = 3600;
const MAX_VALUE_BYTES = 2 ** 29;

/** All that a worker needs for a job. */
export interface Order {
  command: string;
  /** The `codeVersion` of the command's plugin. */
  version: string;
  /** That of each further plugin, by the URL under which the job names it. */
  addOns: Record<string, string>;
  job: Job;
  held: HeldModel;
  timeoutSeconds: number;
  wantsProgress: boolean;
}

export type JobEvent = { type: 'started' | 'finished' } | { type: 'progress'; message: string };

function pack(value: object, what: string): Buffer {
  const bytes = serialize(value);
  if (bytes.length > MAX_VALUE_BYTES) throw queueErrors.tooLarge(what, bytes.length);
  return bytes;
}

export const packOrder = (order: Order): Buffer => pack(order, 'With its resources it is');
export const packResult = (result: JobResult): Buffer => pack(result, 'Its outputs are');
export const unpackOrder = (bytes: Buffer): Order => deserialize(bytes);
export const unpackResult = (bytes: Buffer): JobResult => deserialize(bytes);
