const CODE = /(?<![\w-])--?[a-zA-Z][\w-]*|[^\s"]*[_*$/][^\s"]*[\w*]|\w+:\/\/|#[\da-f]{6}|(?<= )\.\w+|name-\S+\.\w+/g;

const code = (text) => `\`${text}\``;
const prose = (text) => text.replace(CODE, code).replace(/"`?([^"`]+)`?"/g, '`$1`');
const row = (cells) => `|${cells.map((cell) => (cell ? ` ${cell.replaceAll('|', '\\|')} ` : ' ')).join('|')}|`;
const table = (head, rows) => [head, head.map(() => '---'), ...rows].map(row).join('\n');

function spellingOf({ key, name, short, kind, usual, onByDefault, optionalValue, choices, placeholder }) {
  if (kind === 'object') return `${code(key)}, in a config`;
  const word = choices.length > 0 ? 'name' : placeholder;
  const value = kind === 'switch' ? '' : optionalValue ? ` [${word}]` : ` <${word}>`;
  return `${short ? `${code(`-${short}`)}, ` : ''}${code((onByDefault || (kind === 'switch' && usual) ? name.replace('--', '--[no-]') : name) + value)}`;
}

function defaultOf({ usual, kind, onByDefault, choices }) {
  if (usual !== undefined) return choices.includes(usual) ? code(usual) : prose(usual);
  return kind === 'switch' ? (onByDefault ? 'on' : 'off') : '';
}

const meaningOf = ({ help, kind, choices, repeatable, aliases, standsFor, scope }) =>
  [
    `${prose(help)}.`,
    choices.length > 0 && `One of ${choices.map(code).join(', ')}.`,
    repeatable && kind !== 'object' && 'Repeatable.',
    aliases.length > 0 && `Also ${aliases.map(code).join(', ')}.`,
    standsFor && `Sets ${code(standsFor.join('.'))}.`,
    scope === 'flag' && 'Not in a config.',
  ]
    .filter(Boolean)
    .join(' ');

export const flagTable = (flags) =>
  table(
    ['Flag', 'Default', 'Meaning'],
    flags.map((flag) => [spellingOf(flag), defaultOf(flag), meaningOf(flag)]),
  );

export const commandTable = (commands) =>
  table(
    ['Command', 'Does'],
    commands.map(({ name, link, summary }) => [link ? `[${code(name)}](${link})` : code(name), summary]),
  );

const isOwn = ({ command }, { key }) => key in command.options.shape;

/** The flags that meshwright adds to a per-file command. */
export const commonFlagsOf = (described) =>
  [...described.flags, ...described.terminalFlags].filter((flag) => !isOwn(described, flag));

/** How a command is called, and its own flags. */
export function commandBlock(described) {
  const { command, operands, flags } = described;
  const own = flags.filter((flag) => isOwn(described, flag) && !flag.hidden);
  const ignored = commonFlagsOf(described).filter(({ hidden }) => hidden);
  const except = ignored.length > 0 ? ` (not ${ignored.map(({ name }) => code(name)).join(', ')})` : '';
  const call = code(`meshwright ${command.name} ${operands}`.trim());
  const common = `the [common flags](cli.md#common-flags)${except}`;
  if (command.kind === 'plain') return own.length > 0 ? `${call} takes:\n\n${flagTable(own)}` : call;
  return own.length > 0 ? `${call} takes ${common}, and:\n\n${flagTable(own)}` : `${call} takes ${common}.`;
}
