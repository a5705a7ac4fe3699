import { chmodSync, symlinkSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { ball, validatorErrors } from './support/models.js';
import { start } from './support/processes.js';
import { BIN, project } from './support/project.js';

const MODEL = Buffer.from(ball().glb());
const LOD = 'lod . --target 0.5 --effort low --no-verify --write'.split(' ');

function launch({ cwd }, { before = [], node = [], flags = [] } = {}) {
  const [command, ...args] = [...before, process.execPath, ...node, BIN, ...LOD, ...flags];
  return start(command, args, { cwd });
}

function expectOnly({ list, read }, files) {
  expect(list()).toEqual(files);
  expect(MODEL.equals(read('a.glb'))).toBe(true);
}

describe.runIf(process.platform === 'linux')('the input stays whole, and no output is partial', () => {
  test('when a write stops half way, as on a full disk', async () => {
    const folder = project({ 'a.glb': MODEL });
    const run = launch(folder, { before: ['prlimit', '--fsize=2000'] });
    expect([await run.exited, run.stderr]).toEqual([3, expect.stringMatching(/a_simplified\.glb.*EFBIG/)]);
    expectOnly(folder, ['a.glb']);
  });

  test('in a read-only folder', async () => {
    const folder = project({ 'a.glb': MODEL });
    chmodSync(folder.cwd, 0o555);
    onTestFinished(() => chmodSync(folder.cwd, 0o755));
    // Root may write anywhere, unless it gives up that right.
    const run = launch(folder, { before: process.getuid() === 0 ? ['setpriv', '--bounding-set=-dac_override'] : [] });
    expect([await run.exited, run.stderr]).toEqual([3, expect.stringMatching(/a_simplified\.glb.*EACCES/)]);
    expectOnly(folder, ['a.glb']);
  });

  test('beside links that go round in circles', async () => {
    const folder = project({ 'a.glb': MODEL });
    symlinkSync('.', folder.at('again'));
    symlinkSync('loop.glb', folder.at('loop.glb'));
    const run = launch(folder, { flags: ['--json'] });
    await run.exited;
    const done = JSON.parse(run.stdout).files.filter(({ status }) => status === 'ok');
    expect(done.map(({ file }) => file)).toEqual(['a.glb']);
    expect(await validatorErrors(folder.at('a_simplified.glb'))).toEqual([]);
  });

  test('after a kill in mid-write, and the next run works', async () => {
    const killer = project({
      'kill.cjs': `const fs = require('node:fs');
        const { writeFileSync } = fs;
        fs.writeFileSync = (file, data) => {
          writeFileSync(file, data.subarray(0, 100));
          process.kill(process.pid, 'SIGKILL');
        };
        require('node:module').syncBuiltinESMExports();`,
    });
    const folder = project({ 'a.glb': MODEL });
    expect(await launch(folder, { node: ['--require', killer.at('kill.cjs')] }).exited).toBe('SIGKILL');
    const leftover = expect.stringMatching(/^\.meshwright-.*\.tmp$/);
    expectOnly(folder, [leftover, 'a.glb']);
    expect(await launch(folder).exited).toBe(0);
    expectOnly(folder, [leftover, 'a.glb', 'a_simplified.glb']);
  });

  test('when nobody reads what it prints', async () => {
    const folder = project({ 'a.glb': MODEL });
    const run = launch(folder, { flags: ['--json'] });
    run.child.stdout.destroy();
    expect([await run.exited, run.stderr]).toEqual([0, '']);
    expectOnly(folder, ['a.glb', 'a_simplified.glb']);
  });

  test('with two runs at once', async () => {
    const [shared, alone] = [project({ 'a.glb': MODEL }), project({ 'a.glb': MODEL })];
    const runs = [shared, shared, alone].map((folder) => launch(folder, { flags: ['--force'] }).exited);
    expect(await Promise.all(runs)).toEqual([0, 0, 0]);
    expectOnly(shared, ['a.glb', 'a_simplified.glb']);
    expect(shared.read('a_simplified.glb').equals(alone.read('a_simplified.glb'))).toBe(true);
  });
});
