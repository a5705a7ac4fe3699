import { rmSync } from 'node:fs';
import { generateJSX } from 'meshwright/jsx';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { addClip, compressed, range } from './support/compress.js';
import { hostile, puppet, repeats, trio } from './support/jsx-models.js';
import { ball, Gltf, picture, sphere, unpackGLB, validatorErrors } from './support/models.js';
import { project } from './support/project.js';
import { at, CUBE, paint, turn } from './support/scenery.js';

const fileOf = async (model, options) => (await generateJSX(model.glb?.() ?? model, options)).files[0];
const codeOf = async (model, options) => (await fileOf(model, options)).code;
/** The elements inside the outer group, a line each. */
const treeOf = async (model, options) =>
  (await codeOf(model, { printwidth: 1000, ...options }))
    .match(/dispose=\{null\}>\n(.*)\n *\{children\}/s)[1]
    .replace(/ (geometry|material)=\{.*?\}/g, '')
    .split('\n')
    .map((line) => line.slice(6));
const withTrio = (files) => project({ 'model.glb': trio().glb(), ...files });

describe('files', () => {
  test('it prints the component alone, and writes nothing', async () => {
    const { run, list } = withTrio();
    const { code, stdout, stderr } = await run('jsx model.glb');
    expect([code, stdout, list()]).toEqual([0, await codeOf(trio()), ['model.glb']]);
    expect(stdout).toContain(
      `<mesh geometry={nodes.Red.geometry} material={materials['Red paint']} position={[-2, 0, 0]} />`,
    );
    expect(stdout).toContain("useGLTF.preload('/model.glb')");
    expect(stderr).toContain('Pass --write');
  });

  test.each([
    ['--write', ['Model.jsx']],
    ['-t --write --output-dir src', ['src/Model.tsx']],
    ['-o src/Ship.tsx', ['src/Ship.tsx']],
    ['-o Ship.jsx --offscreen', ['Ship.canvas.jsx', 'Ship.jsx', 'Ship.scene.jsx', 'Ship.worker.jsx']],
    ['-T -o src/Ship.jsx --no-verify', ['src/Ship.jsx', 'src/model-transformed.glb']],
    ['-T -r . -o src/Ship.jsx --no-verify', ['model-transformed.glb', 'src/Ship.jsx']],
    ['-c -o Ship.jsx', []],
    ['-T --no-verify', []],
  ])('%s writes %j', async (flags, names) => {
    const { run, list, read } = withTrio();
    const { code, stdout } = await run(`jsx model.glb ${flags}`);
    expect([code, list().filter((name) => name !== 'model.glb')]).toEqual([0, names]);
    expect(stdout.includes('function Model')).toBe(names.length === 0);
    if (names[0]?.endsWith('.tsx')) expect(String(read(names[0]))).toContain('type GLTFResult');
  });

  test('an edited component needs --force, and holds back the transformed copy too', async () => {
    const { run, read, list } = withTrio({ 'Model.jsx': 'mine', 'other.glb': ball().glb(), 'bad.glb': 'glTF' });
    const { code, report } = await run('jsx . -T --no-verify --write --json --jobs 1');
    expect([code, report.files.map(({ error }) => error?.code)]).toEqual([
      3,
      ['TRUNCATED', 'OUTPUT_EXISTS', undefined],
    ]);
    expect([String(read('Model.jsx')), list().filter((name) => /transformed|Other/.test(name))]).toEqual([
      'mine',
      ['Other.jsx', 'other-transformed.glb'],
    ]);
    const again = await run('jsx . --exclude bad.glb --write --force --json --jobs 1');
    expect(again.report.summary).toMatchObject({ ok: 2, written: 2, ownOutputsIgnored: 1 });
  });

  test.each([
    ['model.glb -o model.glb', 'must end in .jsx'],
    ['model.glb -t -o A.jsx', '--types does not go with'],
    ['. -o A.jsx', 'several models'],
    ['model.glb --check --write', '--check does not go with'],
    ['model.glb --renderer ogl --offscreen', '--offscreen does not go with'],
    ['model.glb --renderer ogl -T -f ktx2', '--format ktx2 does not go with'],
  ])('%s is wrong usage', async (line, message) => {
    const { run, list } = withTrio({ 'other.glb': ball().glb() });
    expect([await run(`jsx ${line}`), list().length]).toMatchObject([
      { code: 2, stderr: expect.stringContaining(message) },
      2,
    ]);
  });

  test('the URL counts from --root, and is encoded', async () => {
    const { run } = project({ 'public/a#1/50% off.glb': ball().glb() });
    expect((await run('jsx public -r public -d /draco/')).stdout).toContain(
      "preload('/a%231/50%25 off.glb', '/draco/')",
    );
    expect((await run('jsx public -r elsewhere')).stderr).toContain('outside --root');
  });

  test('a config sets options, also for some files', async () => {
    const config = { jsx: { types: true, root: 'public' }, overrides: [{ files: ['b.glb'], jsx: { shadows: true } }] };
    const { run } = project({
      'meshwright.config.json': config,
      'public/m/a.glb': ball().glb(),
      'public/b.glb': ball().glb(),
    });
    const { report } = await run('jsx . --json --jobs 1', { from: 'public' });
    const seen = report.files.map(({ component, code }) => [
      component,
      code.match(/preload\('(.*)'/)[1],
      /castShadow/.test(code),
    ]);
    expect(seen).toEqual([
      ['B.tsx', '/b.glb', true],
      ['m/A.tsx', '/m/a.glb', false],
    ]);
  });

  test('bytes give their outputs as data, and an OBJ gets a copy that a loader reads', async () => {
    const { outputs, code } = await fileOf(Buffer.from('v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n'), { name: 'tile.obj' });
    expect(outputs.map(({ path }) => path)).toEqual(['tile-transformed.glb', 'Tile.jsx']);
    expect([await validatorErrors(outputs[0].data), Buffer.from(outputs[1].data).toString()]).toEqual([[], code]);
    expect(code).toContain("useGLTF('/tile-transformed.glb')");
  });

  test('it decodes no texture and no geometry', async () => {
    const model = new Gltf();
    model.place(CUBE, { material: model.textured(await picture()) });
    const { data, bin } = await compressed(model, { codec: 'draco' });
    expect(await codeOf(Buffer.from(data).fill(7, data.length - bin.length))).toBe(await codeOf(data));
  });
});

describe('code', () => {
  function nested() {
    const model = new Gltf();
    const mesh = model.mesh(model.primitive(CUBE));
    const chain = (...nodes) =>
      nodes.reduceRight((child, node) => ({ ...node, children: [model.add('nodes', child)] }));
    model.node(chain({ name: 'Idle' }, { name: 'Shelf', ...at(1) }, { name: 'Cup', mesh }));
    model.node(chain({ name: 'Marker', ...at(2), extras: { spawn: true } }, { name: 'Nothing' }));
    model.node(
      chain({ rotation: turn(-90, [1, 0, 0]) }, { name: 'Lid', mesh, rotation: turn(90, [1, 0, 0]), scale: [2, 2, 2] }),
    );
    return model;
  }

  test('groups that do nothing are pruned, unless -K, -m or --keep holds them', async () => {
    expect(await treeOf(nested())).toEqual(['<mesh position={[1, 0, 0]} />', '<mesh scale={2} />']);
    expect(await treeOf(nested(), { keepnames: true })).toContain('<mesh name="Cup" position={[1, 0, 0]} />');
    expect((await treeOf(nested(), { keepgroups: true })).filter((line) => line.includes('<group'))).toHaveLength(6);
    expect(await treeOf(nested(), { meta: true })).toContain(
      "<group position={[2, 0, 0]} userData={{ name: 'Marker', spawn: true }} />",
    );
    expect(await treeOf(nested(), { keep: ['Mark*'] })).toContain('<group name="Marker" position={[2, 0, 0]}>');
  });

  test('-D says why, apart from the code', async () => {
    const { stdout, stderr } = await project({ 'model.glb': nested().glb() }).run('jsx model.glb -D');
    expect(stdout).toBe(await codeOf(nested()));
    expect(stderr).toContain('Object3D "Marker": at 2 0 0; pruned, as it is empty');
  });

  test('-p gives that many digits, and more to a part that would visibly move', async () => {
    const placed = (radius) =>
      new Gltf().place(sphere(4, 2, radius), {}, { ...at(1.23456789), rotation: turn(120, [0, 1, 0]) });
    const positionOf = async (radius, precision) =>
      (await treeOf(placed(radius), { precision }))[0].match(/\[(.*?),/)[1];
    const cases = [[10, 1], [1, 2], [1, 7], [0.01, 2], [1], [1000]];
    const positions = await Promise.all(cases.map((own) => positionOf(...own)));
    expect(positions).toEqual(['1.2', '1.23', '1.2345679', '1.2346', '1.234568', '1.235']);
    expect((await treeOf(placed(1)))[0]).toMatch(/rotation=\{\[0, 2\.094\d+, 0\]/);
  });

  test('-w, -E and -b shape the code', async () => {
    const { stdout } = await project({ 'a.glb': puppet().glb() }).run('jsx a.glb -Eb -w 60');
    expect(stdout).toContain('export default function Model');
    expect(stdout).toMatch(/<primitive\n +object=\{nodes.Top\}\n +position=\{\[0, 1, 0\]\}/);
    expect(stdout.split('\n').filter((line) => /^ +</.test(line) && line.length > 62)).toEqual([]);
  });

  test('the author and licence head the file', async () => {
    const model = ball();
    const extensions = { KHR_xmp_json_ld: { packet: 0 } };
    Object.assign(model.json.asset, {
      copyright: '2020 Ann',
      extras: { author: 'Ann', license: 'CC-BY-4.0' },
      extensions,
    });
    model.json.extensions = {
      VRMC_vrm: { meta: { authors: ['Bo', 'Cy'] } },
      KHR_xmp_json_ld: { packets: [{ 'dc:creator': { '@list': ['Di'] } }] },
    };
    expect((await codeOf(model)).split('\n').slice(2, 8)).toEqual([
      ...['Author: Ann', 'License: CC-BY-4.0', 'Copyright: 2020 Ann', 'Author: Bo, Cy', 'Author: Di'].map(
        (line) => ` * ${line}`,
      ),
      ' */',
    ]);
  });

  test('what a component cannot do is said', async () => {
    const rulesOf = async (...given) => (await fileOf(...given)).findings.map(({ rule }) => rule);
    const twoUps = addClip(puppet(), 'Up', [[0, 'scale', [0], [1, 1, 1]]]);
    expect(await rulesOf(twoUps, { renderer: 'ogl' })).toEqual(['jsx/clip-name-repeated', 'jsx/not-in-ogl']);
    expect(await rulesOf(ball(), { simplify: true })).toEqual(['jsx/not-simplified']);
    expect(await rulesOf(new Gltf())).toEqual(['jsx/empty-scene']);
    expect(await rulesOf(ball(), { instance: true, transform: false })).toEqual(['jsx/nothing-to-instance']);
    expect(await rulesOf(ball(), { instanceall: true, transform: false })).toEqual([]);
    const { data } = await compressed(ball(), { codec: 'meshopt' });
    expect((await fileOf(data, { renderer: 'ogl' })).error.message).toMatch(/meshopt.*--transform/);
    expect((await fileOf(data, { renderer: 'ogl', transform: true, verify: false })).status).toBe('ok');
  });
});

describe('--transform', () => {
  const copyOf = async (model, flags) => {
    const { run, read } = project({ 'a.glb': model.glb() });
    const [file] = (await run(`jsx a.glb ${flags} --write --json`)).report.files;
    expect([await validatorErrors(read('a-transformed.glb')), file.code]).toEqual([
      [],
      expect.stringContaining("'/a-transformed.glb'"),
    ]);
    return { ...unpackGLB(read('a-transformed.glb')), ...file.outputs[0], code: file.code };
  };
  const painted = () => {
    const model = new Gltf();
    const materials = range(3).map((index) => paint(model, [index / 3, 0.5, 0.5]));
    for (const index of range(6)) model.place(sphere(8 + index, 6), { material: materials[index % 3] }, at(3 * index));
    return model;
  };

  test('it joins meshes and materials unless told not to, and scores the copy', async () => {
    const whole = await copyOf(painted(), '-T');
    const others = [await copyOf(painted(), '-T -M --no-verify'), await copyOf(painted(), '-T -j --no-verify')];
    expect([whole, ...others].map(({ metrics }) => metrics.drawCalls)).toEqual([1, 3, 6]);
    expect(whole.visual.rmse).toBeLessThan(2);
  });

  test('-R and -f set the textures', async () => {
    const model = new Gltf();
    const noise = Buffer.from(range(3 * 64 * 64).map((index) => (index * index) % 251));
    const data = await sharp(noise, { raw: { width: 64, height: 64, channels: 3 } })
      .png()
      .toBuffer();
    model.place(CUBE, { material: model.textured({ data, mimeType: 'image/png' }) });
    const { image } = await copyOf(model, '-T -R 16 -f jpeg --no-verify');
    expect(await sharp(image(0)).metadata()).toMatchObject({ format: 'jpeg', width: 16 });
  });

  test('-S simplifies to --ratio, within --error', async () => {
    const trianglesOf = async (flags) => (await copyOf(ball(), `-T --no-verify ${flags}`)).metrics.triangles;
    const all = await trianglesOf('--ratio 0.5');
    expect((await trianglesOf('-S --ratio 0.5 --error 0.1')) / all).toBeCloseTo(0.5, 1);
    expect((await trianglesOf('-S --ratio 0.5 --error 0.0001')) / all).toBeGreaterThan(0.9);
    expect((await trianglesOf('-S --ratio 0 --error 0.05')) / all).toBeLessThan(0.4);
  });

  test('-i implies it, and keeps the repeats', async () => {
    expect((await copyOf(repeats(), '-i --no-verify')).code.match(/<instances\./g)).toHaveLength(3);
    const copies = new Gltf();
    for (const index of range(2)) copies.place(CUBE, { material: paint(copies, [1, 0, 0]) }, at(3 * index));
    expect((await copyOf(copies, '-i --no-verify')).code.match(/<instances\./g)).toHaveLength(2);
  });

  test('a copy that fails the visual gate takes its component with it', async () => {
    const { run, list } = project({ 'a.glb': ball().glb() });
    const { code } = await run('jsx a.glb -T -S --ratio 0.05 --error 1 --max-visual-error 0.1 --write');
    expect([code, list()]).toEqual([1, ['a.glb']]);
  });
});

describe('--check', () => {
  async function saved(flags = '-t', model = trio()) {
    const own = project({ 'model.glb': model.glb() });
    await own.run(`jsx model.glb --write --no-verify ${flags}`);
    const check = async (changed) => {
      if (changed) own.write('model.glb', changed.glb());
      const { code, report } = await own.run('jsx model.glb --check --json');
      const [{ changes = {}, findings }] = report.files;
      const some = Object.entries(changes).filter(([, names]) => names.length > 0);
      return { code, ...Object.fromEntries(some), ...(some.length === 0 && findings[0] && { rule: findings[0].rule }) };
    };
    const edit = (from, to) => own.write('Model.tsx', String(own.read('Model.tsx')).replaceAll(from, to));
    return { ...own, check, edit };
  }

  test('it warns of a component that loads another file', async () => {
    const { check, edit } = await saved();
    edit('/model.glb', 'https://cdn.example/model.glb');
    expect(await check()).toEqual({ code: 0 });
    edit('/model.glb', '/old.glb');
    expect(await check()).toEqual({ code: 0, rule: 'jsx/other-url' });
  });

  test('it warns when the transformed copy is gone', async () => {
    const { check, at: pathOf } = await saved('-T');
    expect(await check()).toEqual({ code: 0 });
    rmSync(pathOf('model-transformed.glb'));
    expect(await check()).toEqual({ code: 0, rule: 'jsx/no-copy' });
  });

  test('it names the nodes and clips that changed', async () => {
    const { check, run } = await saved();
    expect(await check()).toEqual({ code: 0 });
    expect(await check(trio((index) => index === 1 && at(9)))).toEqual({ code: 1, changed: ['Green'] });
    expect(await check(addClip(trio(), 'Go', [[0, 'scale', [0], [1, 1, 1]]]))).toEqual({
      code: 1,
      added: ['clip Go'],
      changed: ['Red'],
    });
    const renamed = { code: 1, added: ['Navy'], removed: ['Blue'], broken: ['nodes.Blue'] };
    expect(await check(trio((index) => index === 2 && { name: 'Navy' }))).toEqual(renamed);
    expect((await run('jsx model.glb -o Model.tsx --check')).stdout).toMatch(/gone from the model: "Blue"/);
  });

  test('edits, line ends and new colours pass, but not a lookup that finds nothing', async () => {
    const { check, edit } = await saved();
    edit('<mesh ', '<mesh onClick={() => alert("nodes.Gone")} /* nodes.Old */ ');
    edit('\n', '\r\n');
    const repainted = trio();
    repainted.json.materials[0].pbrMetallicRoughness.baseColorFactor = [1, 1, 0, 1];
    expect(await check(repainted)).toEqual({ code: 0 });
    edit('Red paint', 'Pink');
    expect(await check()).toEqual({ code: 1, broken: ["materials['Pink']"] });
  });

  test.each(['-m -w 30', '--renderer ogl'])('hostile names survive the record with %s', async (flags) => {
    expect(await (await saved(flags, hostile())).check()).toEqual({ code: 0 });
  });

  test('a transformed copy goes stale with any change', async () => {
    const { check } = await saved('-T');
    expect(await check()).toEqual({ code: 0 });
    const repainted = trio();
    repainted.json.materials[0].doubleSided = true;
    expect(await check(repainted)).toEqual({ code: 1, changed: ['(data of the transformed copy)'] });
  });

  test.each([
    ['"version":1', '"version":2', { code: 1, rule: 'jsx/bad-record' }],
    ['"parts"', 'parts', { code: 1, rule: 'jsx/bad-record' }],
    ['// For', '//', { code: 0, rule: 'jsx/no-record' }],
  ])('a record with %s as %s', async (from, to, expected) => {
    const { check, edit } = await saved();
    edit(from, to);
    expect(await check()).toEqual(expected);
  });

  test('a missing component fails', async () => {
    expect(await (await saved('-c')).check()).toEqual({ code: 1, rule: 'jsx/no-component' });
  });
});

describe('LOD manifests', () => {
  test('a chain is saved under its name, and checked', async () => {
    const { run, read, write } = project({ 'm/ship.glb': ball().glb() });
    await run('lod m/ship.glb --levels 2 --effort low --no-verify --write');
    expect((await run('jsx m/ship.lod.json -r . --write')).code).toBe(0);
    const manifest = JSON.parse(read('m/ship.lod.json'));
    expect(String(read('m/Ship.jsx'))).toContain(
      `distances={[${manifest.levels.map(({ distance }) => distance).join(', ')}]}`,
    );
    expect(String(read('m/Ship.jsx'))).toContain('<Level url="/m/ship_lod2.glb" />');
    expect((await run('jsx m/ship.lod.json --check')).code).toBe(0);
    manifest.levels[2].distance *= 2;
    write('m/ship.lod.json', manifest);
    expect(await run('jsx m/ship.lod.json --check')).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('(levels)'),
    });
  });

  const sound = {
    kind: 'meshwright-lod',
    version: 1,
    bounds: { center: [0, 0, 0] },
    levels: [{ level: 0, file: 'model.glb', distance: 0 }],
  };
  test.each([
    ['{', '', 'JSON is broken'],
    [{}, '', 'no LOD manifest'],
    [{ ...sound, version: 2 }, '', 'Update meshwright'],
    [{ ...sound, levels: [{}] }, '', '"levels" need'],
    [{ ...sound, levels: [{ ...sound.levels[0], file: 'gone.glb' }] }, '', 'Its level "gone.glb"'],
    [sound, ' -T --no-verify', '--transform does not go'],
  ])('%j%s fails alone', async (manifest, flags, message) => {
    const { code, report } = await withTrio({ 'a.lod.json': manifest }).run(
      `jsx a.lod.json model.glb --jobs 1 --json${flags}`,
    );
    expect([code, report.summary.ok, report.files[0].error.message]).toEqual([3, 1, expect.stringContaining(message)]);
  });
});
