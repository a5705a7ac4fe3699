import type { PlainCommand } from '@meshwright/core';
import { resolveOptions, TOOL } from '@meshwright/core/internal';
import { FROM_FLAGS } from './flags.js';
import { hostContext } from './host-context.js';
import { deliver, EXIT, type Outcome } from './outcome.js';
import type { Invocation } from './parse.js';
import { printableLines } from './print/text.js';
import { runOnFiles } from './run-on-files.js';
import type { LoadedCommand, Session } from './session.js';

/** Runs a command, prints its result and gives the exit code. */
export function execute(
  { command, pluginURL }: LoadedCommand,
  invocation: Invocation,
  session: Session,
): Promise<number> {
  return deliver(invocation, session.host, () =>
    command.kind === 'file'
      ? runOnFiles(command, pluginURL, invocation, session)
      : runOnce(command, pluginURL === '', invocation, session),
  );
}

async function runOnce(
  command: PlainCommand,
  isBuiltin: boolean,
  { operands, options, presentation }: Invocation,
  session: Session,
): Promise<Outcome> {
  const { host, config } = session;
  // The built-in commands have no sections, and `plugins` means something else in a config.
  const { own } = resolveOptions(command, options, FROM_FLAGS, isBuiltin ? undefined : config)();
  const { ok = true, text, data } = await command.run(operands, own, hostContext(session, presentation));
  if (text && !presentation.json && !presentation.quiet) host.stdout.write(`${printableLines(text.trimEnd())}\n`);
  const envelope = { schemaVersion: 1, tool: TOOL, command: command.name, ok };
  return { document: { ...envelope, ...data, ...envelope }, code: ok ? EXIT.ok : EXIT.gateFailed };
}
