import { once } from 'node:events';
import { createServer as createHTTPServer } from 'node:http';
import { pathToFileURL } from 'node:url';
import Ajv from 'ajv/dist/2020.js';
import { generateLOD } from 'meshwright/lod';
import { createServer } from 'meshwright/server';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { ball, Gltf, picture, sphere, TRIANGLE, unpackGLB } from './support/models.js';
import { pluginSource, project } from './support/project.js';
import { bodyOf, failure, form, listening, serving } from './support/server.js';

const BALL = ball().glb();
const BYTES = { headers: { Accept: 'application/octet-stream' } };
const withBall = (...entries) => form(['file', BALL, 'ball.glb'], ...entries);
const textured = (uri) => {
  const model = new Gltf();
  return model.place(TRIANGLE, { material: model.textured({ uri }) });
};
const objWith = (library) => `mtllib ${library}\nusemtl m\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1\n`;

let server;
const reportOf = async (...request) => (await server.post(...request)).json();
beforeAll(async () => {
  server = await listening();
});
afterAll(() => server.close());

test('a command answers with its report, and the outputs inside', async () => {
  const report = await reportOf('/v1/lod?levels=4&verify=false&lock-border', withBall(['levels', '2']));
  const local = await generateLOD(BALL, { name: 'ball.glb', levels: 2, verify: false, lockBorder: true });
  const asSent = JSON.stringify(local, function (key, value) {
    if (key === 'durationMs') return undefined;
    return this[key] instanceof Uint8Array ? Buffer.from(this[key]).toString('base64') : value;
  });
  expect(report).toMatchObject(JSON.parse(asSent));
  expect(report.files[0].outputs).toHaveLength(2);
});

test('a large output comes whole through base64, and by itself when Accept asks for bytes', async () => {
  const large = new Gltf().place(sphere(160, 80)).glb();
  const route = '/v1/lod?target=0.9&effort=low&verify=0';
  const alone = await server.post(route, large, BYTES);
  const data = await bodyOf(alone);
  expect([alone.headers.get('content-type'), data.length > 4e5]).toEqual(['model/gltf-binary', true]);
  expect(Buffer.from((await reportOf(route, large)).files[0].outputs[0].data, 'base64').equals(data)).toBe(true);
  expect(await failure(await server.post('/v1/lod?levels=2&verify=0', BALL, BYTES))).toEqual([406, 'NOT_ACCEPTABLE']);
  const gated = await server.post('/v1/lod?target=0.05&effort=low&maxVisualError=0.1', BALL, BYTES);
  expect(await failure(gated)).toEqual([422, 'GATE_FAILED']);
});

test('amounts, objects and a second model arrive', async () => {
  const rules = async (query) =>
    (await reportOf(`/v1/audit?${query}`, BALL)).files[0].findings.filter(({ severity }) => severity === 'error');
  expect(await rules('max-triangles=0.1k')).toMatchObject([{ rule: 'budget/triangles' }]);
  expect(await rules('budgets={"bytes":"1kB"}')).toMatchObject([{ rule: 'budget/bytes' }]);
  expect(await rules('budgets={"bytes":"1kB"}&rules={"budget/*":"warn"}')).toEqual([]);
  const { files } = await reportOf('/v1/compare?size=32', withBall(['reference', BALL, 'old.glb']));
  expect(files).toMatchObject([{ reference: 'old.glb', visual: { rmse: 0 } }]);
  expect(await failure(await server.post('/v1/compare', withBall()))).toEqual([400, 'NO_FILE_PROVIDED']);
  expect((await reportOf('/v1/lod?targt=1', BALL)).error.message).toContain('Did you mean "target"?');
  expect((await reportOf('/v1/lod?target=0.5&levels=2', BALL)).error.message).toContain('exclude each other');
});

test('a .gltf or an OBJ finds the files that were sent with it, with or without their folders', async () => {
  const [{ data: red }, { data: blue }] = [await picture(), await picture('png', 'blue', 4)];
  const metrics = async (...entries) => (await reportOf('/v1/analyze', form(...entries))).files[0];
  const model = textured('./maps/a%20b.png');
  const gltf = [
    ['file', model.gltf('data/m.bin'), 'm.gltf'],
    ['resource', model.bin(), 'data/m.bin'],
    ['resource', red, 'a b.png'],
  ];
  const obj = [
    ['file', objWith('m.mtl'), 'm.obj'],
    ['resource', 'newmtl m\nmap_Kd a.png\n', 'm.mtl'],
    ['resource', red, 'a.png'],
  ];
  for (const files of [gltf, obj]) expect((await metrics(...files)).metrics.texels).toBe(85);
  expect((await server.post('/compress', form(...gltf))).status).toBe(200);

  // One file must not stand in for two.
  const twins = textured('a/t.png');
  twins.place(TRIANGLE, { material: twins.textured({ uri: 'b/t.png' }) });
  const file = ['file', twins.glb(), 'twins.glb'];
  expect((await metrics(file, ['resource', red, 't.png'])).findings).toMatchObject([{ rule: 'io/missing-image' }]);
  expect((await metrics(file, ['resource', red, 'a/t.png'], ['resource', blue, 'b/t.png'])).metrics.texels).toBe(106);
});

test('an upload makes the server read no file and no URL', async () => {
  const [{ data: image }, triangle] = [await picture(), new Gltf().place(TRIANGLE)];
  const own = project({ 'secret.png': image, 'secret.bin': triangle.bin(), 'local.glb': textured('secret.png').glb() });
  own.write('secret.mtl', `newmtl m\nKd 0 1 0\nmap_Kd ${own.at('secret.png')}\n`);
  const requests = [];
  const web = createHTTPServer(({ url }, answer) => requests.push(url) && answer.end(own.read(url))).listen(
    0,
    '127.0.0.1',
  );
  onTestFinished(() => web.close());
  await once(web, 'listening');
  const waysTo = (name) => [
    own.at(name),
    pathToFileURL(own.at(name)).href,
    `${'../'.repeat(20)}${own.at(name).slice(1)}`,
    `http://127.0.0.1:${web.address().port}/${name}`,
    `//127.0.0.1:${web.address().port}/${name}`,
    name,
  ];
  // The command line does read them.
  expect((await own.run('analyze local.glb --json')).report.files[0].metrics.texels).toBe(85);

  // The file's name leads to the same folder.
  const analyze = async (data, name, ...rest) => reportOf('/v1/analyze', form(['file', data, own.at(name)], ...rest));
  const lacks = async (rule, ...upload) =>
    expect((await analyze(...upload)).files[0]).toMatchObject({
      metrics: { texels: 0 },
      findings: expect.arrayContaining([expect.objectContaining({ rule })]),
    });
  for (const uri of waysTo('secret.bin'))
    expect((await analyze(triangle.gltf(uri), 'a.gltf')).error.code).toBe('INVALID_GLB');
  for (const uri of waysTo('secret.mtl')) await lacks('obj/missing-mtl', objWith(uri), 'a.obj');
  for (const uri of waysTo('secret.png')) {
    await lacks('io/missing-image', textured(uri).glb(), 'a.glb');
    await lacks('io/missing-image', objWith('m.mtl'), 'a.obj', ['resource', `newmtl m\nmap_Kd ${uri}`, 'm.mtl']);
    const { json } = unpackGLB(await bodyOf(await server.post('/compress', textured(uri).glb())));
    expect(json.images).toEqual([{ uri }]);
  }

  // Every command, also one that is added later.
  const { paths } = await (await fetch(`${server.url}/openapi.json`)).json();
  const linked = textured(waysTo('secret.png')[3]).glb();
  for (const [route, { post }] of Object.entries(paths).filter(([name]) => name.startsWith('/v1/'))) {
    const models = post.requestBody.content['multipart/form-data'].schema.required;
    const report = await reportOf(route, form(...models.map((field) => [field, linked, 'a.glb'])));
    expect([route, report.error, requests]).toEqual([route, undefined, []]);
  }
});

test('no option of a first-party command names a path or a plugin', async () => {
  const { at, list } = project({ 'profile.json': {} });
  const refusals = [
    ['audit', 'commerce', at('profile.json')],
    ['audit', 'baseline', at('profile.json')],
    ['audit', 'updateBaseline', 'true'],
    ['audit', 'maxBytes', at('profile.json')],
    ['snapshot', 'sheet', at('sheet.png')],
    ...[
      'outputDir',
      'output-dir',
      'output',
      'config',
      'plugins',
      'reporter',
      'cwd',
      'queue',
      'exclude',
      '__proto__',
    ].map((key) => ['lod', key, at('out')]),
    ...['write', 'force', 'jobs', 'timeout'].map((key) => ['lod', key, '1']),
  ];
  for (const [command, key, value] of refusals) {
    const inQuery = await server.post(`/v1/${command}?${new URLSearchParams([[key, value]])}`, BALL);
    const inForm = await server.post(`/v1/${command}`, withBall([key, value]));
    const refused = [400, 'INVALID_OPTION'];
    expect([key, await failure(inQuery), await failure(inForm)]).toEqual([key, refused, refused]);
  }
  expect(list()).toEqual(['profile.json']);
});

const ECHO_OPTIONS = `{
  count: z.int().optional(),
  mode: z.enum(['a', 'b']).optional(),
  sizes: z.array(z.number()).optional(),
  either: z.union([z.boolean(), z.string()]).optional(),
  size: z.union([z.number(), z.string()]).optional(),
  loose: z.looseObject({ on: z.boolean() }).optional(),
  label: z.string().meta({ contentMediaType: 'text/plain' }).optional(),
  source: z.string().optional(),
  list: z.array(z.string()).optional(),
  nested: z.object({ file: z.string() }).optional(),
  table: z.record(z.string(), z.number()).optional(),
  anything: z.any().optional(),
}`;

test("a plugin's text options are closed until it or the operator vouches for them", async () => {
  const { at } = project({
    'echo.mjs': pluginSource('echo', 'return { fields: { options } };', ECHO_OPTIONS),
  }).linked();
  const { post, url } = await serving({ plugins: [at('echo.mjs')], allowText: ['echo.list'] });
  const query = 'count=2&mode=b&sizes=1&sizes=2&either=true&size=2MB&label=a/b&list=x&list=y&keep=Door*';
  expect((await (await post(`/v1/echo?${query}`, BALL)).json()).files[0].options).toEqual({
    ...{ count: 2, mode: 'b', sizes: [1, 2], either: true, size: '2MB' },
    ...{ label: 'a/b', list: ['x', 'y'], keep: ['Door*'] },
  });
  const texts = ['source=a', 'either=a', 'size=1.js', 'anything=a', 'nested={"file":"a"}', 'table={"a":1}'];
  for (const text of [...texts, 'loose={"on":true,"file":"a"}', 'mode=c'])
    expect([text, await failure(await post(`/v1/echo?${text}`, BALL))]).toEqual([text, [400, 'INVALID_OPTION']]);
  expect((await (await post('/v1/echo?source=a', BALL)).json()).error.message).toContain('--allow-text echo.source');
  const { paths } = await (await fetch(`${url}/openapi.json`)).json();
  expect(paths['/v1/echo'].post.parameters.map(({ name }) => name).join(' ')).toBe(
    'count mode sizes either size loose label list format keep',
  );
});

test("a plugin's batch hooks cannot reach the disk either", async () => {
  const own = project({ 'secret.txt': 'hidden' }).linked();
  const begin = `begin: (_, { readText }) => ({ input: readText(${JSON.stringify(own.at('secret.txt'))}) }), async run`;
  own.write('peek.mjs', pluginSource('peek', 'return { fields: { text: arguments[2] } };').replace('async run', begin));
  const { post } = await serving({ plugins: [own.at('peek.mjs')] });
  expect(await failure(await post('/v1/peek', BALL))).toEqual([400, 'INVALID_OPTION']);
});

test('openapi.json has every per-file command, and describes the real answers', async () => {
  const { openapi, paths, components } = await (await fetch(`${server.url}/openapi.json`)).json();
  const names = ['analyze', 'audit', 'compare', 'compress', 'diff', 'instancing', 'lod', 'snapshot', 'static'];
  expect([openapi, Object.keys(paths)]).toEqual(['3.1.0', expect.arrayContaining(names.map((name) => `/v1/${name}`))]);
  expect(paths['/v1/lod'].post.parameters).toContainEqual(
    expect.objectContaining({ name: 'target', schema: expect.objectContaining({ type: 'number' }) }),
  );
  const ajv = new Ajv({ strict: false, validateFormats: false });
  expect(ajv.validate(components.schemas.Report, await reportOf('/v1/snapshot?size=16', BALL))).toBe(true);
  expect(ajv.validate(components.schemas.Error, await reportOf('/v1/snapshot?size=1', BALL))).toBe(true);
});

test('createServer starts nothing, and refuses wrong options', async () => {
  const before = process.getActiveResourcesInfo();
  expect([createServer().listening, process.getActiveResourcesInfo()]).toEqual([false, before]);
  expect(() => createServer({ maxUplod: 5 })).toThrow('Did you mean "maxUpload"?');
  const wrong = createServer({ allowText: ['audit.baseline'] }).listen(0, '127.0.0.1');
  expect((await once(wrong, 'error'))[0].message).toContain('cannot be allowed');
  expect(wrong.listening).toBe(false);
});
