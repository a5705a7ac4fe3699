import { createHash } from 'node:crypto';
import path from 'node:path';
import type { Finding, RunOptions } from '@meshwright/core';
import {
  FROM_CODE,
  findConfig,
  importAddOns,
  listResourceFiles,
  resolveOptions,
  runBatch,
} from '@meshwright/core/internal';
import type { Plugin, ResolvedConfig } from 'vite';
import { optimizeCommand } from './command.js';
import type { OptimizeOptions } from './index.js';

/** Those of `optimize`, which come before the config's. */
export type VitePluginOptions = Omit<OptimizeOptions, 'levels' | 'ratio'> &
  Pick<RunOptions, 'keep' | 'cache' | 'timeout' | 'plugins'> & {
    /** A config file, from Vite's root. The default is the nearest one. */
    config?: string;
  };

const PLUGIN_URL = new URL('./index.js', import.meta.url).href;
const REQUEST = /^(.+\.(?:glb|gltf|vrm|obj))\?(?:.*&)?optimize(?:[&=]|$)/i;

const lineOf = ({ message, fix, rule }: Finding): string => `${message}${fix ? ` ${fix}` : ''} [${rule}]`;

/** Makes `import url from './ship.glb?optimize'` give the URL of the optimised model. A broken budget fails the build. */
export default function meshwright({ config, plugins = [], ...options }: VitePluginOptions = {}): Plugin {
  let vite: ResolvedConfig;
  // Vite loads every import at once, and one model can take a gigabyte.
  let turn: Promise<unknown> = Promise.resolve();
  return {
    name: 'meshwright',
    enforce: 'pre',
    configResolved(resolved) {
      vite = resolved;
    },
    async load(id) {
      const [, file] = REQUEST.exec(id) ?? [];
      if (!file) return null;
      const { root: cwd, cacheDir } = vite;
      const loaded = await findConfig(cwd, config);
      for (const read of [file, ...listResourceFiles(file), ...(loaded ? [loaded.file] : [])]) this.addWatchFile(read);
      const outputDir = path.join(cacheDir, 'meshwright', createHash('sha256').update(file).digest('hex').slice(0, 16));
      const fixed = { write: true, force: true, format: 'glb', outputDir };
      const running = turn.then(() =>
        runBatch({
          command: optimizeCommand,
          pluginURL: PLUGIN_URL,
          paths: [file],
          cwd,
          env: process.env,
          configFolder: loaded && path.dirname(loaded.file),
          plugins: () => importAddOns(plugins, cwd),
          optionsFor: resolveOptions(optimizeCommand, { ...options, ...fixed }, FROM_CODE, loaded),
          cachesByDefault: true,
        }),
      );
      turn = running.catch(() => {});
      const [{ file: name, status, error, findings, outputs }] = (await running).files;
      const linesOf = (severity: string): string[] => findings.filter((own) => own.severity === severity).map(lineOf);
      if (status !== 'ok') this.error([`${name}:`, ...(error ? [error.message] : linesOf('error'))].join('\n'));
      for (const line of linesOf('warn')) this.warn(`${name}: ${line}`);
      // From here it is an asset like any other, so Vite's base, hashing and inlining apply.
      const asset = path.resolve(cwd, outputs[0].path).replaceAll(path.sep, '/');
      return `export { default } from ${JSON.stringify(`${asset}?url`)};`;
    },
  };
}
