import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { main } from '../../packages/cli/dist/main.js';

export const ROOT = path.resolve(import.meta.dirname, '../..');
export const BIN = path.join(ROOT, 'packages/cli/dist/bin.cjs');

/** A temporary folder with these files, in which the CLI runs. Objects are saved as JSON. */
export function project(files = {}) {
  const cwd = realpathSync(mkdtempSync(path.join(tmpdir(), 'meshwright-')));
  onTestFinished(() => rmSync(cwd, { recursive: true, force: true }));
  const at = (name) => path.join(cwd, name);
  const write = (name, content) => {
    mkdirSync(path.dirname(at(name)), { recursive: true });
    writeFileSync(
      at(name),
      typeof content === 'string' || ArrayBuffer.isView(content) ? content : JSON.stringify(content),
    );
  };
  for (const [name, content] of Object.entries(files)) write(name, content);

  /** `line` is split at spaces, unless it is a list already. */
  async function run(line, { terminal, env = {}, from = '.' } = {}) {
    const output = { stdout: '', stderr: '' };
    const stream = (name) => ({ ...terminal, write: (text) => Object.assign(output, { [name]: output[name] + text }) });
    const args = Array.isArray(line) ? line : line.split(' ');
    const code = await main({
      args,
      cwd: at(from),
      env,
      stdout: stream('stdout'),
      stderr: stream('stderr'),
      packagesFolder: path.join(ROOT, 'packages'),
    });
    return { code, ...output, report: args.includes('--json') ? JSON.parse(output.stdout) : undefined };
  }
  return {
    cwd,
    at,
    write,
    run,
    read: (name) => readFileSync(at(name)),
    list: (folder = '.') =>
      readdirSync(at(folder), { recursive: true })
        .filter((name) => statSync(path.join(at(folder), name)).isFile())
        .sort(),
    /** Lets plugins and configs in this folder import the checkout as `meshwright`. */
    linked() {
      mkdirSync(at('node_modules'), { recursive: true });
      symlinkSync(ROOT, at('node_modules/meshwright'));
      return this;
    },
  };
}

/** The source of a plugin with one per-file command. `body` has `model` and `options`. */
export const pluginSource = (name, body, options = '{}') => `
  import { defineFileCommand, definePlugin, z } from 'meshwright';
  const command = defineFileCommand({ name: '${name}', summary: 'Test', options: z.object(${options}), async run(model, options) { ${body} } });
  export default definePlugin({ name: '${name}', commands: [command] });`;
