import { randomUUID } from 'node:crypto';
import {
  closeSync,
  lstatSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';
import { causeOf, fileErrors, systemCodeOf } from '../errors.js';
import { realPath, relativePath } from '../paths.js';
import { listResourceFiles } from './resource-files.js';
import type { Watch } from './watch.js';

/** The same for every link to a file, hard or symbolic. */
function identityOf(file: string): string | undefined {
  try {
    const { dev, ino } = statSync(file, { bigint: true });
    return `${dev}:${ino}`;
  } catch {
    return undefined;
  }
}

/**
 * Writes files so that each appears whole or not at all. It never yields, so a signal handler cannot run while a
 * temporary file exists.
 */
export function writeWhole(
  files: ReadonlyMap<string, Uint8Array | string | Iterable<string | Uint8Array>>,
  cwd: string,
): void {
  const staged = new Map<string, string>();
  let current = '';
  try {
    for (const [file, data] of files) {
      current = file;
      mkdirSync(path.dirname(file), { recursive: true });
      const temporary = path.join(path.dirname(file), `.meshwright-${randomUUID()}.tmp`);
      staged.set(file, temporary);
      const descriptor = openSync(temporary, 'wx');
      try {
        for (const piece of typeof data === 'string' || data instanceof Uint8Array ? [data] : data)
          writeFileSync(descriptor, piece);
      } finally {
        closeSync(descriptor);
      }
    }
    for (const [file, temporary] of staged) {
      current = file;
      renameSync(temporary, file);
    }
  } catch (error) {
    for (const temporary of staged.values()) rmSync(temporary, { force: true });
    throw fileErrors.unwritable(relativePath(cwd, current), systemCodeOf(error) ?? causeOf(error));
  }
}

function holds(file: string, data: Uint8Array | string): boolean {
  try {
    return statSync(file).size === Buffer.byteLength(data) && readFileSync(file).equals(Buffer.from(data));
  } catch {
    return false;
  }
}

/** Writes a batch's outputs, and keeps them off its inputs, their resources and each other. */
export class OutputWriter {
  private readonly claimed = new Set<string>();
  private protectedFiles?: Set<string | undefined>;

  constructor(
    private readonly inputs: readonly string[],
    private readonly cwd: string,
    private readonly force: boolean,
    /** With either, an output that is there already is no error: a rerun on a queue goes on where another stopped. */
    private readonly earlier: { watch?: Watch; resumes?: boolean } = {},
  ) {}

  /** Writes all the files of one input, or none. */
  write(files: ReadonlyMap<string, Uint8Array | string>, replaces = false): void {
    const { watch, resumes } = this.earlier;
    // Writing the same bytes again would only wake whoever watches the outputs.
    const changed = new Map([...files].filter(([file, data]) => !((watch || resumes) && holds(file, data))));
    const places = [...files.keys()].map((file) => this.check(file, replaces || !changed.has(file)));
    writeWhole(changed, this.cwd);
    for (const [file, data] of files) watch?.noteWritten(file, data);
    for (const place of places) this.claimed.add(place);
  }

  /** Throws unless the file may be written, and gives its real place. */
  check(file: string, replaces: boolean): string {
    const shown = relativePath(this.cwd, file);
    const place = path.join(realPath(path.dirname(file)), path.basename(file));
    if (this.claimed.has(place)) throw fileErrors.outputClash(shown);
    let existing: ReturnType<typeof lstatSync>;
    try {
      existing = lstatSync(file, { throwIfNoEntry: false });
    } catch (error) {
      throw fileErrors.unwritable(shown, systemCodeOf(error) ?? causeOf(error));
    }
    if (!existing) return place;
    this.protectedFiles ??= new Set(
      this.inputs.flatMap((input) => [input, ...listResourceFiles(input)]).map(identityOf),
    );
    const identity = identityOf(file);
    if (identity !== undefined && this.protectedFiles.has(identity)) throw fileErrors.outputIsInput(shown);
    if (existing.isDirectory()) throw fileErrors.unwritable(shown, 'it is a folder');
    if (!this.force && !replaces && !this.earlier.watch?.mayReplace(file)) throw fileErrors.outputExists(shown);
    return place;
  }
}
