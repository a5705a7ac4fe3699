import { definePlainCommand, type PlainCommand, z } from '@meshwright/core';
import { TOOL } from '@meshwright/core/internal';
import { Chalk } from 'chalk';
import { widthOf } from '../print/colors.js';
import { renderTable } from '../print/table.js';
import type { Session } from '../session.js';

export const pluginsCommand = (session: Session, summary: string): PlainCommand =>
  definePlainCommand({
    name: 'plugins',
    summary,
    options: z.object({}),
    async run() {
      await session.loadAll();
      const { host, catalogue } = session;
      const plugins = catalogue.plugins.map(({ name, version, source, commands }) => ({
        name,
        version: source === 'first-party' ? TOOL.version : version,
        source,
        commands: (commands ?? []).map(({ name, summary }) => ({ name, summary })),
      }));
      const rows = plugins.map(({ name, version = '', source, commands }, index) => ({
        Plugin: name,
        Commands:
          commands.map((command) => command.name).join(', ') ||
          (catalogue.plugins[index].hasAddOns ? 'adds rules or reporters' : 'none usable'),
        Version: version,
        Source: source,
      }));
      const problems = catalogue.problems.splice(0);
      const table = renderTable(rows, widthOf(host.stdout, host), new Chalk({ level: 0 }));
      return { text: table + problems.map((problem) => `problem: ${problem}\n`).join(''), data: { plugins, problems } };
    },
  });
