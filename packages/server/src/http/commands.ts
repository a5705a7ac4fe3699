import type { OutputReport, Report } from '@meshwright/core';
import { FROM_CODE, type InstalledCommand, quote, resolveOptions, usageErrors } from '@meshwright/core/internal';
import { getMimeType } from 'hono/utils/mime';
import type { Installed } from '../installed.js';
import type { Context } from './context.js';
import { commandFailure, httpErrors } from './errors.js';
import { attachment } from './file-name.js';
import type { Jobs } from './jobs.js';
import { jsonPieces, textStream } from './json-pieces.js';
import { KNOWN_TEXT, RemoteOptions } from './remote-options.js';

export interface Offered extends InstalledCommand {
  options: RemoteOptions;
}

export function offerCommands({ commands }: Installed, allowText: readonly string[]): Map<string, Offered> {
  const allowed = [...KNOWN_TEXT, ...allowText];
  const offered = new Map(
    [...commands].map(([name, own]) => [name, { ...own, options: new RemoteOptions(own.command, allowed) }]),
  );
  const stray = allowText.find((given) => !offered.get(given.split('.')[0])?.options.schemas.has(given.split('.')[1]));
  if (stray)
    throw usageErrors.usage(
      `${quote(stray)} cannot be allowed: no installed command has that option, or it names a file.`,
    );
  return offered;
}

/** `POST /v1/<command>`: the report that `--json` prints, with the outputs inside. */
export async function runOffered(c: Context, jobs: Jobs, offered: Offered): Promise<Response> {
  const { command, options } = offered;
  const query = [...new URL(c.req.url).searchParams];
  // A mistake in the query is told before the upload.
  options.read(query, []);
  const upload = await jobs.receive(c, command.compares);
  if (command.compares && !upload.reference) throw httpErrors.noFile('reference');
  if (!command.compares && upload.reference) throw httpErrors.badForm(`${command.name} takes no "reference"`);
  const resolved = resolveOptions(command, options.read(query, upload.fields), FROM_CODE)();
  const report = await jobs.run(c, offered, upload, resolved);
  const { error } = report.files[0];
  if (error) throw commandFailure(error);
  if (/^(application\/octet-stream|model\/gltf-binary|image\/png)\s*($|[;,])/i.test(c.req.header('Accept') ?? ''))
    return soleOutput(c, report);
  return c.body(textStream(jsonPieces(report, '', '\n')), 200, { 'Content-Type': 'application/json' });
}

/** Without the report nothing would tell of a failed gate or of a file left out, so those are errors. */
function soleOutput(c: Context, { ok, files: [{ file, outputs, findings }] }: Report): Response {
  if (!ok) {
    const reasons = findings.filter(({ severity }) => severity === 'error').map(({ message }) => ` ${message}`);
    throw httpErrors.withheld(`${file} failed a check.${reasons.join('')}`);
  }
  const count = outputs.reduce((sum, { resources = {} }) => sum + 1 + Object.keys(resources).length, 0);
  if (count !== 1) throw httpErrors.notOneFile(count);
  const [{ path, data }] = outputs as Required<OutputReport>[];
  return c.body(data as Uint8Array<ArrayBuffer>, 200, {
    'Content-Type': getMimeType(path) ?? 'application/octet-stream',
    'Content-Length': String(data.length),
    'Content-Disposition': attachment(path),
  });
}
