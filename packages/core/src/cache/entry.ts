import { createHash } from 'node:crypto';
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import path from 'node:path';
import { deserialize, serialize } from 'node:v8';
import type { JobResult } from '../batch/job.js';
import { mapFiles } from '../batch/transfer.js';
import { digestOf } from './key.js';

// An entry is a checksum, the length of its head, the head, and then the bytes of the outputs, which a dry run skips.

const CHECKSUM_BYTES = 32;
const PREFIX_BYTES = CHECKSUM_BYTES + 4;

export interface Entry {
  result: JobResult;
  /** The job's own, as attachments may hold that path. */
  fromOutputs: string | undefined;
}

interface Head extends Entry {
  files: { length: number; digest: string }[];
}

/** It covers the name, so that an entry is good under its own key alone. */
const checksumOf = (file: string, head: Uint8Array): Buffer =>
  createHash('sha256').update(path.basename(file)).update(head).digest();

export function encodeEntry(file: string, entry: Entry): Uint8Array[] {
  const outputs: Uint8Array[] = [];
  const result = mapFiles(entry.result, (data) => {
    outputs.push(data);
    return new Uint8Array(0);
  });
  const files = outputs.map((data) => ({ length: data.length, digest: digestOf(data) }));
  const head = serialize({ ...entry, result, files } satisfies Head);
  const length = Buffer.alloc(PREFIX_BYTES - CHECKSUM_BYTES);
  length.writeUInt32LE(head.length);
  return [checksumOf(file, head), length, head, ...outputs];
}

/** Undefined when it is missing or damaged. Without `wantsData` the outputs' bytes are empty. */
export function readEntry(file: string, wantsData: boolean): (Entry & { bytes: number }) | undefined {
  let descriptor: number | undefined;
  try {
    const opened = openSync(file, 'r');
    descriptor = opened;
    const { size } = fstatSync(opened);
    let position = 0;
    const take = (length: number): Buffer => {
      if (position + length > size) throw new RangeError('The entry is cut short.');
      const bytes = Buffer.alloc(length);
      position += readSync(opened, bytes, 0, length, position);
      return bytes;
    };
    const prefix = take(PREFIX_BYTES);
    const head = take(prefix.readUInt32LE(CHECKSUM_BYTES));
    if (!checksumOf(file, head).equals(prefix.subarray(0, CHECKSUM_BYTES))) return undefined;
    const { result, fromOutputs, files } = deserialize(head) as Head;
    if (files.reduce((end, { length }) => end + length, position) !== size) return undefined;
    if (!wantsData) return { result, fromOutputs, bytes: size };
    const outputs = files.map(({ length }) => take(length));
    if (outputs.some((data, index) => digestOf(data) !== files[index].digest)) return undefined;
    return { result: mapFiles(result, () => outputs.shift() as Uint8Array), fromOutputs, bytes: size };
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
