import path from 'node:path';
import { defineFileCommand, type FileReport, type Report, type TableRow, type z } from '@meshwright/core';
import { formatBytes, formatCount } from '@meshwright/core/internal';
import { withVisualCheck } from '@meshwright/render';
import { beginBatch } from './batch.js';
import type { JSXFields } from './fields.js';
import { jsxOptions, settle } from './options.js';
import { type Places, SUFFIX } from './places.js';
import { defuse } from './print/literals.js';

function text({ files }: Report<JSXFields>, { check, console }: z.output<typeof jsxOptions>): string | undefined {
  if (check || (!console && files.some(({ outputs }) => outputs.some(({ written }) => written)))) return undefined;
  const sources = files.flatMap(({ status, component = '', code, companions = [] }) =>
    status === 'ok' && code !== undefined ? [{ path: component, code }, ...companions] : [],
  );
  return sources.map((own) => (sources.length > 1 ? `// ${defuse(own.path)}\n${own.code}` : own.code)).join('\n');
}

function rows({ file, component = '', status, code, metrics, outputs }: FileReport<JSXFields>): TableRow[] {
  const row = { File: file, Component: component };
  if (code === undefined) return [{ ...row, Matches: status === 'ok' ? 'yes' : 'no' }];
  const copy = outputs.find((output) => output.path.includes(`${SUFFIX}.`) && output.path !== component)?.metrics;
  const figure = (key: 'bytes' | 'drawCalls', format: (value: number) => string): string =>
    [metrics, copy].flatMap((own) => (own ? format(own[key]) : [])).join(' → ');
  return [{ ...row, Size: figure('bytes', formatBytes), 'Draw calls': figure('drawCalls', formatCount) }];
}

export const jsxCommand = withVisualCheck(
  defineFileCommand<typeof jsxOptions, JSXFields>({
    name: 'jsx',
    summary: 'Turn a model or a LOD chain into a React component',
    examples: [
      'jsx ship.glb',
      'jsx public/models/ship.glb -r public -o src/Ship.tsx',
      'jsx ship.glb -T --types --write',
      'jsx ship.lod.json --write',
      'jsx public/models/ship.glb -o src/Ship.tsx --check',
    ],
    options: jsxOptions,
    suffixes: [SUFFIX],
    light: true,
    implies({ output, check, root, transform, instance, instanceall }) {
      const isSlow = !check && (transform ?? (instance || instanceall));
      return {
        ...(!isSlow && { cache: false }),
        // As with gltfjsx, a transformed copy goes beside the component. Under --root it stays where it is served.
        ...(output && !check && { write: true, ...(!root && { outputDir: path.dirname(output) }) }),
      };
    },
    begin: (_, context) => beginBatch(context),
    async run(model, options, places) {
      const { runOnModel } = await import('./run.js');
      return runOnModel(model, settle(options), places as Places | undefined);
    },
    text,
    rows,
  }),
);
