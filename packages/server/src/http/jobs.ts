import type { Report } from '@meshwright/core';
import {
  type InstalledCommand,
  type Limits as ModelLimits,
  type ResolvedOptions,
  runInMemory,
  sealedContext,
} from '@meshwright/core/internal';
import type { Installed } from '../installed.js';
import type { Runner } from '../runner.js';
import type { Context } from './context.js';
import { httpErrors } from './errors.js';
import { checkContentType, readUpload, type Upload } from './upload.js';

interface Limits {
  /** Requests that may be under way at once. */
  capacity: number;
  maxUpload: number;
  timeout: number;
  model: ModelLimits;
}

/** A client that reads nothing for this long gives up its place. */
const READ_STALL_MS = 30_000;

/** What the routes that take a model share: the limits, and the way to a worker. */
export class Jobs {
  private admitted = 0;

  constructor(
    private readonly runner: Runner,
    private readonly addOns: Installed['addOns'],
    private readonly limits: Limits,
    private readonly isClosing: () => boolean,
  ) {}

  /** A request holds its place from its first byte to the last of its answer, so the places bound the memory. */
  async receive(c: Context, needsForm = false): Promise<Upload> {
    const { signal, notes } = c.get('visit');
    checkContentType(c.env, needsForm);
    signal.throwIfAborted();
    if (this.isClosing()) throw httpErrors.closing();
    if (this.admitted >= this.limits.capacity) throw httpErrors.busy();
    const { outgoing } = c.env;
    this.admitted++;
    outgoing.once('close', () => this.admitted--);
    outgoing.setTimeout(READ_STALL_MS, () => outgoing.writableLength > 0 && outgoing.destroy());
    const upload = await readUpload(c.env, this.limits.maxUpload, signal);
    Object.assign(notes, { file: upload.model.name, bytes: upload.model.bytes.length });
    return upload;
  }

  /** Runs a command on an upload, with no way to the disk. */
  run(
    c: Context,
    { command, pluginURL }: InstalledCommand,
    { model, reference, resources }: Upload,
    options: ResolvedOptions,
    onProgress?: (message: string) => void,
  ): Promise<Report> {
    const { signal, notes } = c.get('visit');
    const held = { bytes: model.bytes, referenceBytes: reference?.bytes, resources, isUpload: true };
    const names = { name: model.name, reference: reference && { file: reference.name, name: reference.name } };
    const context = sealedContext(async () => this.addOns);
    return runInMemory(command, names, options, context, async (job) => {
      const work = { pluginURL, command: command.name, job: { ...job, limits: this.limits.model }, held };
      const result = await this.runner.run(work, this.limits.timeout, { signal, onProgress });
      notes.workMs = result.durationMs;
      return result;
    });
  }
}
