import { once } from 'node:events';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'meshwright/server';
import { onTestFinished } from 'vitest';
import { startCLI, until } from './processes.js';
import { pluginSource, project } from './project.js';

/** `createServer` on a free port. */
export async function listening(options) {
  const logs = [];
  const server = createServer({ jobs: 1, log: (entry) => logs.push(entry), ...options }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const url = `http://127.0.0.1:${server.address().port}`;
  return {
    url,
    logs,
    post: (route, body, init) => fetch(url + route, { method: 'POST', body, duplex: 'half', ...init }),
    close: () => new Promise((closed) => server.close(closed).closeAllConnections()),
  };
}

export async function serving(options) {
  const server = await listening(options);
  onTestFinished(server.close);
  return server;
}

/** Each entry is `[field, text]` or `[field, bytes, file name]`. */
export function form(...entries) {
  const body = new FormData();
  for (const [field, value, name] of entries) {
    if (name === undefined) body.append(field, value);
    else body.append(field, new Blob([value]), name);
  }
  return body;
}

export const failure = async (response) => [response.status, (await response.json()).error?.code];
export const bodyOf = async (response) => Buffer.from(await response.arrayBuffer());

export const eventsOf = (text) =>
  [...text.matchAll(/^event: (\w+)\ndata: (.*)\n\n/gm)].map(([, event, data]) => ({ event, ...JSON.parse(data) }));

export function isRunning(pid) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

/**
 * A model's name says what it does: `hold` waits to be released, `long` never ends the first time, `crash` ends its
 * process, and `deadly` the `meshwright worker` that the test has started, too.
 */
const STAGED = `
  const fs = await import('node:fs');
  const beside = (name) => new URL(name, import.meta.url);
  fs.appendFileSync(beside('starts.log'), model.name + ' ' + process.pid + '\\n');
  while (model.name.includes('hold') && !fs.existsSync(beside('release'))) await new Promise((go) => setTimeout(go, 20));
  if (model.name.includes('long') && fs.readFileSync(beside('starts.log'), 'utf8').split('long').length === 2) await new Promise(() => {});
  const { ppid } = process;
  if (model.name.includes('deadly') && fs.existsSync(beside('spawned/' + ppid))) process.kill(ppid, 'SIGKILL');
  if (/crash|deadly/.test(model.name)) process.kill(process.pid, 'SIGKILL');
  return { outputs: [{ suffix: '_staged', document: await model.createDocument() }] };`;

/** A project with the command `staged`, whose jobs a test can watch and hold. */
export function stagedProject(files) {
  const plugin = pluginSource('staged', STAGED).replace('async run', "suffixes: ['_staged'], async run");
  const own = project({ 'staged.mjs': plugin, '.meshwrightrc.json': { plugins: ['./staged.mjs'] }, ...files }).linked();
  const starts = (name = '') =>
    (existsSync(own.at('starts.log')) ? readFileSync(own.at('starts.log'), 'utf8').split('\n').slice(0, -1) : [])
      .filter((line) => line.includes(name))
      .map((line) => ({ file: line.split(' ')[0], pid: Number(line.split(' ')[1]) }));
  return {
    ...own,
    starts,
    started: (name, times = 1) => until(() => starts(name)[times - 1], `${name} to start`),
    forgetStarts: () => rmSync(own.at('starts.log'), { force: true }),
    release: () => own.write('release', ''),
    spawn(line, env) {
      const cli = startCLI(line.split(' '), { cwd: own.cwd, env });
      onTestFinished(() => cli.kill());
      own.write(`spawned/${cli.child.pid}`, '');
      return cli;
    },
  };
}
