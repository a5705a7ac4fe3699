import type { HostContext } from '@meshwright/core/internal';
import type { Presentation } from './parse.js';
import { printableLines } from './print/text.js';
import type { Session } from './session.js';

export function hostContext(session: Session, { json, quiet }: Presentation): HostContext {
  const { host, config } = session;
  return {
    cwd: host.cwd,
    env: host.env,
    config,
    plugins: () => session.addOns(),
    commands: () => session.fileCommands(),
    print: (line) => quiet || (json ? host.stderr : host.stdout).write(`${printableLines(line)}\n`),
    warn: (line) => host.stderr.write(`${printableLines(line)}\n`),
    stopSignal: () => host.stopSignal?.() ?? new AbortController().signal,
  };
}
