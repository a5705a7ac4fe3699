import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { digest } from '../digest.js';
import { stampOf } from './inputs.js';

const POLL_MS = 200;
/** A large folder is polled less often, so that waiting takes a small share of a core. */
const REST_FACTOR = 20;

/** For each file that a run depends on, its stamp. */
type Stamps = Map<string, string>;

/**
 * What the runs of `--watch` have read and written. It polls: file events are lost on network drives, in containers
 * and when an exporter replaces a folder, and a run's own scan knows best which files count.
 */
export class Watch {
  private stamps: Stamps = new Map();
  private listModels?: () => Promise<string[]>;
  private models: string[] = [];
  private readonly written = new Map<string, string>();

  /** Call it before the files are read, so that a change during the run is seen. A file need not exist. */
  observe(files: Iterable<string>): void {
    for (const file of files) if (!this.stamps.has(file)) this.stamps.set(file, stampOf(file));
  }

  async observeScan<Found>(scan: () => Promise<Found>, modelsOf: (found: Found) => string[]): Promise<Found> {
    this.listModels = () => scan().then(modelsOf, () => []);
    const found = await scan();
    this.models = modelsOf(found);
    return found;
  }

  /** Waits until something has changed and then come to rest, and gives those files. The next run observes anew. */
  async changes(): Promise<string[]> {
    for (let earlier = ''; ; ) {
      const started = performance.now();
      const changed = await this.poll();
      const state = JSON.stringify([...changed]);
      if (changed.size > 0 && state === earlier) {
        [this.stamps, this.models, this.listModels] = [new Map(), [], undefined];
        return [...changed.keys()];
      }
      earlier = state;
      await sleep(Math.max(POLL_MS, changed.size > 0 ? 0 : REST_FACTOR * (performance.now() - started)));
    }
  }

  readonly hasWritten = (file: string): boolean => this.written.has(file);

  noteWritten(file: string, data: Uint8Array | string): void {
    this.written.set(file, digest(data));
    if (this.stamps.has(file)) this.stamps.set(file, stampOf(file));
  }

  /** An output that someone has edited since is no longer ours. */
  mayReplace(file: string): boolean {
    return this.written.has(file) && this.written.get(file) === digestOnDisk(file);
  }

  private async poll(): Promise<Stamps> {
    const [before, now] = [new Set(this.models), new Set(await this.listModels?.())];
    const changed: Stamps = new Map();
    for (const file of new Set([...before, ...now, ...this.stamps.keys()])) {
      const stamp = stampOf(file);
      if (before.has(file) !== now.has(file) || stamp !== (this.stamps.get(file) ?? stamp)) changed.set(file, stamp);
    }
    return changed;
  }
}

function digestOnDisk(file: string): string | undefined {
  try {
    return digest(readFileSync(file));
  } catch {
    return undefined;
  }
}
