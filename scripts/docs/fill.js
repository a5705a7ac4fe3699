import path from 'node:path';
import { describeCommands } from '../../packages/cli/dist/main.js';
import { anchorsOf, ROOT } from './pages.js';
import { commandBlock, commandTable, commonFlagsOf, flagTable } from './tables.js';

const BLOCK = /^(<!-- generated: (.+) -->\n)[\s\S]*?^(<!-- end -->)$/gm;

export const commands = await describeCommands({ cwd: ROOT, packagesFolder: path.join(ROOT, 'packages') });

function commandNamed(name) {
  const found = commands.find(({ command }) => command.name === name);
  if (!found) throw new Error(`A marker names the command "${name}", which does not exist.`);
  return found;
}

/** The page with a command's block, and its section unless the whole page is about the command. */
export function linkTo(name, pages) {
  const marker = `<!-- generated: command ${name} -->`;
  const page = pages.find(({ text }) => text.includes(marker));
  if (!page) return undefined;
  const file = path.basename(page.file);
  const [, ...sections] = anchorsOf(page.text.slice(0, page.text.indexOf(marker)));
  const isOwnPage = anchorsOf(page.text)[0] === name;
  return isOwnPage || sections.length === 0 ? file : `${file}#${sections.at(-1)}`;
}

function contentOf(marker, pages) {
  const [kind, name, ...keys] = marker.split(' ');
  if (kind === 'command') return commandBlock(commandNamed(name));
  if (kind === 'common-flags') return flagTable(commonFlagsOf(commandNamed('lod')));
  if (kind === 'index')
    return commandTable(commands.map(({ command }) => ({ ...command, link: linkTo(command.name, pages) })));
  const flags = kind === 'flags' ? commandNamed(name).flags.filter(({ key }) => keys.includes(key)) : [];
  if (flags.length === 0 || flags.length < keys.length) throw new Error(`The marker "${marker}" is unknown.`);
  return flagTable(flags);
}

/** A page's text, with what stands between its markers made anew. */
export function filled({ file, text }, pages) {
  return text.replace(BLOCK, (block, start, marker, end) => {
    if (block.includes('<!-- generated:', 1)) throw new Error(`In ${file}, "${marker}" lacks its <!-- end -->.`);
    return `${start}${contentOf(marker, pages)}\n\n${end}`;
  });
}
