import type { JobResult } from './job.js';

// A message is copied several times on its way between processes. So the bytes of outputs go first, in slices, and the
// result follows without them.

const SLICE_BYTES = 2 ** 20;

export type Message =
  { slice: Uint8Array; offset: number; total: number } | { result: JobResult } | { progress: string };

/** Replaces each output file's bytes, always in the same order. */
export function mapFiles(result: JobResult, replace: (data: Uint8Array) => Uint8Array): JobResult {
  const outputs = result.outputs.map((output) => {
    if (!output.data) return output;
    const resources = Object.entries(output.resources ?? {}).map(([name, data]) => [name, replace(data)]);
    return { ...output, resources: Object.fromEntries(resources), data: replace(output.data) };
  });
  return { ...result, outputs };
}

export function* toMessages(whole: JobResult): Generator<Message> {
  const files: Uint8Array[] = [];
  const result = mapFiles(whole, (data) => {
    files.push(data);
    return new Uint8Array(0);
  });
  for (const data of files) {
    for (let offset = 0; offset === 0 || offset < data.length; offset += SLICE_BYTES) {
      yield { slice: data.subarray(offset, offset + SLICE_BYTES), offset, total: data.length };
    }
  }
  yield { result };
}

/** A listener for one job's messages, which calls `done` with the whole result. */
export function fromMessages(
  done: (result: JobResult) => void,
  onProgress?: (message: string) => void,
): (message: Message) => void {
  const files: Uint8Array[] = [];
  return (message) => {
    if ('progress' in message) return onProgress?.(message.progress);
    if ('result' in message) return done(mapFiles(message.result, () => files.shift() as Uint8Array));
    if (message.offset === 0) files.push(new Uint8Array(message.total));
    files.at(-1)?.set(message.slice, message.offset);
  };
}
