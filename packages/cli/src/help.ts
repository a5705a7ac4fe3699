import type { Catalogue } from './discovery.js';
import type { Host } from './host.js';
import { printable } from './print/text.js';

export function printProblems({ problems }: Catalogue, { stderr }: Host): void {
  for (const problem of problems) stderr.write(`warning: ${printable(problem)}\n`);
}

export function overview(catalogue: Catalogue): string {
  const commands = catalogue.allCommands();
  const width = Math.max(...commands.map(({ name }) => name.length));
  const local = catalogue.plugins.filter((plugin) => !plugin.commands).map(({ name }) => printable(name));
  return `Usage: meshwright <command> [options] <files, folders or globs>

Gets glTF and GLB assets ready for real-time use. Commands only report until
you pass --write, and never change an original.

Commands:
${commands.map(({ name, summary }) => `  ${name.padEnd(width)}  ${printable(summary)}`).join('\n')}
${local.length > 0 ? `\n"meshwright plugins" lists the commands of ${local.join(', ')}.\n` : ''}
Options:
  -h, --help     Show help; after a command, its options
  -V, --version  Show the version

Examples:
  meshwright lod ./models --target 0.3
  meshwright lod ship.glb --levels 3 --write
  meshwright lod --help
`;
}
