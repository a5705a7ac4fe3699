import { readdirSync, rmSync, utimesSync } from 'node:fs';
import path from 'node:path';
import { statOf } from '../batch/inputs.js';
import { writeWhole } from '../batch/write-files.js';
import { sum } from '../collections.js';
import { type Entry, encodeEntry, readEntry } from './entry.js';
import type { CachePlace } from './place.js';

/** Nothing else is ever deleted, as the user may have chosen the folder. */
const OWN_NAME = /^([\da-f]{64}\.entry|\.meshwright-[\da-f-]{36}\.tmp)$/;
/** An entry counts as at least this, which bounds their number too. */
const MIN_ENTRY_BYTES = 16 * 2 ** 10;
/** A larger entry would push out too many others. */
const MAX_ENTRY_SHARE = 1 / 2;
const TRIM_AFTER_SHARE = 1 / 8;

const costOf = (bytes: number): number => Math.max(bytes, MIN_ENTRY_BYTES);

/** A file for each key. Each appears whole by a rename, so several runs can share the folder without a lock. */
export class CacheStore {
  /** False once a write has failed, as in a read-only folder. */
  isWritable = true;
  private usedBytes = 0;
  private addedBytes = 0;

  constructor(private readonly place: CachePlace) {}

  /** When a batch has filled the cache, further entries would only push out those that its next run needs first. */
  get hasRoom(): boolean {
    return this.isWritable && this.usedBytes + MIN_ENTRY_BYTES <= this.place.maxBytes;
  }

  fileOf(key: string): string {
    return path.join(this.place.folder, `${key}.entry`);
  }

  read(key: string, wantsData: boolean): Entry | undefined {
    const entry = readEntry(this.fileOf(key), wantsData);
    if (!entry) return undefined;
    this.usedBytes += costOf(entry.bytes);
    // Its time tells `trim` that it is in use.
    tolerating(() => utimesSync(this.fileOf(key), new Date(), new Date()));
    return entry;
  }

  write(key: string, entry: Entry): void {
    const { folder, maxBytes } = this.place;
    const pieces = this.hasRoom && tolerating(() => encodeEntry(this.fileOf(key), entry));
    if (!pieces) return;
    const cost = costOf(sum(pieces, ({ length }) => length));
    if (cost > maxBytes * MAX_ENTRY_SHARE || this.usedBytes + cost > maxBytes) return;
    try {
      writeWhole(new Map([[this.fileOf(key), pieces]]), folder);
    } catch {
      this.isWritable = false;
      return;
    }
    this.usedBytes += cost;
    this.addedBytes += cost;
    if (this.addedBytes > maxBytes * TRIM_AFTER_SHARE) this.trim();
  }

  /** Deletes the entries that were used longest ago, until the rest fit. */
  trim(): void {
    if (this.addedBytes === 0) return;
    this.addedBytes = 0;
    const { folder, maxBytes } = this.place;
    const entries = (tolerating(() => readdirSync(folder)) ?? []).flatMap((name) => {
      const stats = OWN_NAME.test(name) && statOf(path.join(folder, name));
      return stats ? { name, cost: costOf(stats.size), used: stats.mtimeMs } : [];
    });
    let total = 0;
    for (const { name, cost } of entries.sort((a, b) => b.used - a.used)) {
      total += cost;
      if (total > maxBytes) tolerating(() => rmSync(path.join(folder, name)));
    }
  }
}

/** The cache only saves time, so none of its failures is the run's. */
function tolerating<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
