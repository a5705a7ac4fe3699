import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { JobOutput, JobResult } from '@meshwright/core/internal';
import type { Redis } from 'ioredis';
import { keyOf, packResult, unpackResult } from './protocol.js';

// A receipt is a finished job's result with a hash in place of each output, so that Redis can hold a library's.

const KEEP_SECONDS = 7 * 24 * 3600;
const MAX_RECEIPT_BYTES = 2 ** 18;

const hashOf = (data: Uint8Array): Buffer => createHash('sha256').update(data).digest();

function mapOutputs(result: JobResult, replace: (data: Uint8Array, fileName: string) => Uint8Array): JobResult {
  const map = (output: JobOutput): JobOutput => {
    const { fileName, data, resources = {} } = output;
    if (!data) return output;
    const others = Object.entries(resources).map(([name, own]) => [name, replace(own, name)]);
    return { ...output, data: replace(data, fileName), resources: Object.fromEntries(others) };
  };
  return { ...result, outputs: result.outputs.map(map), attachments: result.attachments?.map(map) };
}

/** A failure may not come again, so it gets none. Without a receipt the work is only done once more. */
export function saveReceipt(redis: Redis, key: string, result: JobResult): void {
  if (result.error || result.findings.some(({ rule }) => rule === 'visual/not-checked')) return;
  const receipt = packResult(mapOutputs(result, hashOf));
  if (receipt.length <= MAX_RECEIPT_BYTES)
    redis.set(keyOf('receipt', key), deflateRawSync(receipt), 'EX', KEEP_SECONDS).catch(() => {});
}

/** The earlier result. If its bytes are wanted, they must lie in `folder` as they were made. */
export async function redeemReceipt(redis: Redis, key: string, folder?: string): Promise<JobResult | undefined> {
  try {
    const stored = await redis.getBuffer(keyOf('receipt', key));
    if (!stored) return undefined;
    const result = unpackResult(inflateRawSync(stored));
    const outputs = [...result.outputs, ...(result.attachments ?? [])];
    if (folder === undefined) return mapOutputs(result, () => new Uint8Array());
    if (outputs.some(({ data, withheld }) => !data && !withheld)) return undefined;
    return mapOutputs(result, (hash, fileName) => {
      const data = readFileSync(path.join(folder, fileName));
      if (!hashOf(data).equals(hash)) throw new Error(`${fileName} has changed`);
      return data;
    });
  } catch {
    return undefined;
  }
}
