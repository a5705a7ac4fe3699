import { MeshwrightError } from '@meshwright/core';
import { causeOf, TOOL } from '@meshwright/core/internal';
import type { Host } from './host.js';
import { EXIT } from './outcome.js';
import { colorsFor } from './print/colors.js';
import { printable, toJSON } from './print/text.js';

const USAGE_CODES = ['USAGE', 'INVALID_CONFIG', 'NO_MODELS', 'BROKEN_PLUGIN'];

/** Prints what ended a whole call, and gives the exit code. */
export function printFailure(thrown: unknown, host: Host): number {
  const error = { code: thrown instanceof MeshwrightError ? thrown.code : 'UNEXPECTED', message: causeOf(thrown) };
  host.stderr.write(`${colorsFor(host.stderr, host).red('error:')} ${printable(error.message)}\n`);
  if (/(^|\0)(--json|--reporter[=\0]json)(\0|$)/.test(host.args.join('\0'))) {
    host.stdout.write(
      toJSON({ schemaVersion: 1, tool: TOOL, command: host.args[0], ok: false, error, files: [], summary: {} }),
    );
  }
  return USAGE_CODES.includes(error.code) ? EXIT.usage : EXIT.fileError;
}
