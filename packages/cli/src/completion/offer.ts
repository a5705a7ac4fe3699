import type { CommandContext } from '@meshwright/core';
import { hintsOf } from '@meshwright/core/internal';
import { type Flag, negated } from '../flags.js';
import { describeCommand } from '../reference.js';
import type { Session } from '../session.js';

interface Word {
  word: string;
  help?: string;
}

/** Paths are left to the shell, which knows how to quote them. */
export type Offer = Word[] | 'files' | 'folders';

const HELP: Word = { word: '--help', help: 'Show help' };

/** What may stand where `current` does. */
export async function offerFor([name, ...args]: string[], current: string, session: Session): Promise<Offer> {
  if (name === undefined && current.startsWith('-')) return [HELP, { word: '--version', help: 'Show the version' }];
  if (name === undefined || (name === 'help' && args.length === 0))
    return (await session.listCommands()).map(({ name: word, summary: help }) => ({ word, help }));

  const { command, operands, flags, terminalFlags } = await describeCommand(name, session);
  const all = [...flags, ...terminalFlags].filter(({ kind }) => kind !== 'object');
  const context: CommandContext = { cwd: session.host.cwd, plugins: () => session.addOns() };
  const takingValue = (word: string): Flag | undefined =>
    all.find(({ name, short, kind }) => kind !== 'switch' && (word === name || (short && word === `-${short}`)));

  let [awaited, flagsEnded, given]: [Flag | undefined, boolean, number] = [undefined, false, 0];
  for (const word of args) {
    if (awaited) awaited = undefined;
    else if (flagsEnded || !word.startsWith('-')) given++;
    else [awaited, flagsEnded] = [takingValue(word), word === '--'];
  }
  if (awaited) return valuesOf(awaited, '', context);
  if (!flagsEnded && current.startsWith('-')) {
    const joined = current.includes('=') && takingValue(current.slice(0, current.indexOf('=')));
    return joined ? valuesOf(joined, `${joined.name}=`, context) : namesOf(all, current);
  }
  if (!operands.includes('...') && given >= (operands.match(/\S+/g)?.length ?? 0)) return namesOf(all, current);
  const { suggest } = hintsOf(command.options);
  return suggest ? (await suggest(context)).map((word) => ({ word })) : 'files';
}

/** The forms that `--help` leaves out are offered once nothing else fits, or after `--no-`. */
function namesOf(flags: Flag[], current: string): Word[] {
  const forms = flags.flatMap((flag) => {
    const { name, help, kind, hidden, onByDefault = false } = flag;
    const off = { word: negated(flag), help: `Turn off: ${help}`, isShown: !hidden && onByDefault };
    if (current.startsWith('--no-') && !hidden) off.isShown = true;
    return [{ word: name, help, isShown: !hidden && !onByDefault }, ...(kind === 'switch' ? [off] : [])];
  });
  const shown = [...forms.filter(({ isShown }) => isShown), HELP];
  return shown.some(({ word }) => word.startsWith(current)) ? shown : forms;
}

async function valuesOf(flag: Flag, prefix: string, context: CommandContext): Promise<Offer> {
  const values = [...flag.choices, ...flag.examples, ...((await flag.suggest?.(context)) ?? [])];
  if (values.length > 0) return [...new Set(values)].map((value) => ({ word: prefix + value }));
  if (flag.placeholder === 'folder') return 'folders';
  // Free text may be a path, as a plugin has no way to say that it is.
  return ['file', 'text'].includes(flag.placeholder) || flag.key === 'exclude' ? 'files' : [];
}
