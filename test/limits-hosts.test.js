import { expect, onTestFinished, test } from 'vitest';
import { chain } from './support/oversized.js';
import { startCLI, until } from './support/processes.js';
import { project } from './support/project.js';
import { failure, form, serving } from './support/server.js';

test('whoever starts the service sets its limits', async () => {
  const { post } = await serving({ limitDepth: 1500 });
  expect((await post('/v1/analyze', form(['file', chain(1500), 'm.glb']))).status).toBe(200);
  expect(await failure(await post('/v1/analyze', form(['file', chain(1501), 'm.glb'])))).toEqual([422, 'TOO_LARGE']);
});

test('view refuses a model, and takes it with the flag', async () => {
  const { run, cwd } = project({ 'm.glb': chain(1001) });
  expect((await run('view m.glb')).stderr).toContain('--limit-depth');
  const viewer = startCLI(['view', 'm.glb', '--limit-depth', '2k'], { cwd });
  onTestFinished(() => viewer.kill());
  await until(() => viewer.hasEnded || viewer.stdout);
  expect(viewer.stdout).toContain('Viewing m.glb');
});
