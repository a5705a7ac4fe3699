import { KHRDracoMeshCompression } from '@gltf-transform/extensions';
import {
  detectInstancingCandidates,
  detectStaticMergeCandidates,
  instanceCopies,
  mergeStatic,
} from 'meshwright/static';
import { findPart } from 'meshwright/static/picking';
import { describe, expect, test } from 'vitest';
import { painted } from './support/audit.js';
import { compressed, photo, wearing } from './support/compress.js';
import { primitivesOf } from './support/geometry.js';
import { ball, Gltf, io, moved, pointsOf, readDocument, sphere, unpackGLB } from './support/models.js';
import { project } from './support/project.js';
import { panel } from './support/render.js';
import { animate, at, CUBE, drawnBy, merged, paint, row, turn } from './support/scenery.js';

const BALL = sphere(24, 12);

/** Parts that differ in shape, so that none is a copy of another. */
function pebbles(count, primitiveOf = () => ({}), nodeOf = () => ({}), model = new Gltf()) {
  for (let index = 0; index < count; index++)
    model.place(sphere(8 + index, 6), primitiveOf(index, model), {
      name: `Pebble ${index}`,
      ...at(3 * index),
      ...nodeOf(index),
    });
  return model;
}

const kindsOf = ({ file }) => file.groups.map(({ kind, folded }) => folded ?? kind);

describe('merging and instancing', () => {
  test('equal materials count as one, whatever their names', async () => {
    const result = await merged(
      pebbles(4, (index, model) => ({ material: paint(model, [1, 0, 0], {}, { name: `Red ${index}` }) })),
    );
    expect([result.calls, result.json.materials.length, kindsOf(result)]).toEqual([1, 1, ['merge']]);
  });

  test('copies become instances, unless the flag or the engine rules that out', async () => {
    const results = [];
    for (const options of [{}, { instancing: false }, { engine: 'plain' }, { engine: 'blender' }])
      results.push(await merged(row(3, sphere(12, 6)), options));
    expect(results.map((own) => [own.calls, kindsOf(own)[0], own.json.extensionsUsed])).toEqual([
      [1, 'instance', ['EXT_mesh_gpu_instancing']],
      [1, 'merge', undefined],
      [1, 'merge', undefined],
      [1, 'merge', undefined],
    ]);
  });

  test.each([
    ['draco', 'blender', undefined],
    ['meshopt', 'blender', ['KHR_mesh_quantization']],
    ['meshopt', 'plain', undefined],
  ])('%s and WebP give way to what %s loads', async (codec, engine, left) => {
    const model = wearing(await painted('png', 64, 64, photo), undefined, { model: pebbles(3) });
    const { data, json: given } = await compressed(model, { codec, textureFormat: 'webp' });
    const { json, file } = await merged(data, { engine, compare: false, verify: true });
    expect([json.extensionsUsed, json.images[0].mimeType]).toEqual([left, 'image/png']);
    expect(file.outputs[0].visual.rmse).toBeLessThan(0.5);
    expect(file.findings.find(({ rule }) => rule === 'static/converted').message).toContain('1 image became PNG');
    expect((await merged(data, { compare: false })).json.extensionsUsed).toEqual(given.extensionsUsed);
  });

  test('copies whose transform was baked into their vertices are found', async () => {
    const shape = sphere(12, 6);
    const turned = (values) => pointsOf({ POSITION: values }).flatMap(([x, y, z]) => [-y, x, z]);
    const model = new Gltf();
    const egg = { ...shape, POSITION: shape.POSITION.map((value, k) => value * (1 + (k % 3))) };
    for (const own of [
      egg,
      moved(egg, [9, 1, 0]),
      moved({ ...egg, POSITION: turned(egg.POSITION), NORMAL: turned(egg.NORMAL) }, [0, 9, 4]),
    ])
      model.place(own);
    const { file } = await merged(model, { run: detectInstancingCandidates });
    expect(file.groups).toMatchObject([{ kind: 'instance', instances: 3 }]);
    expect(file.outputs[0].bytes).toBeLessThan(file.metrics.bytes / 2);
  });

  test('primitives on one skin merge, and still follow their joints', async () => {
    const model = new Gltf();
    const joints = [0, 1].map((index) => model.node(at(0, index)));
    const skin = model.add('skins', { joints });
    for (const [index, shape] of [CUBE, sphere(6, 4)].entries()) {
      const each = (values) => pointsOf(shape).flatMap(() => values);
      model.place({ ...shape, JOINTS_0: each([index, 0, 0, 0]), WEIGHTS_0: each([1, 0, 0, 0]) }, {}, { skin });
    }
    animate(model, { node: joints[1], path: 'rotation' }, [...turn(0), ...turn(60)]);
    expect((await merged(model)).calls).toBe(1);
  });

  test('a group past the vertex limit splits by place, and so does every group under --cell-size', async () => {
    const shuffled = () => pebbles(6, undefined, (index) => at(index + (index % 2) * 100));
    for (const options of [{ maxMergedVertices: 250 }, { cellSize: 50 }]) {
      const { file } = await merged(shuffled(), options);
      expect(file.groups.map(({ members }) => members.map(({ name }) => name.at(-1)).join('')).sort()).toEqual([
        '024',
        '135',
      ]);
    }
  });

  test('kept nodes and small groups stay, each with its reason', async () => {
    const kept = await merged(pebbles(3), { keep: ['Pebble 1'] });
    expect([kept.calls, kept.reasons, kept.named('Pebble 1').getMesh() !== null]).toEqual([2, ['kept'], true]);
    expect((await merged(pebbles(3), { minMeshesPerGroup: 4 })).reasons).toEqual(['too-few', 'too-few', 'too-few']);
  });
});

describe('materials', () => {
  const colored = () =>
    pebbles(4, (index, model) => ({
      material: paint(model, [index / 4, 0.5, 0.2], { roughnessFactor: 1 - index / 5 }),
    }));

  test('those that differ in factors share a palette, unless --no-palette', async () => {
    expect(kindsOf(await merged(colored()))).toEqual(['palette']);
    expect((await merged(colored(), { palette: false })).calls).toBe(4);
  });

  async function posters(uvScale = 1, side = 256, waveAt = (share) => 128 + 100 * Math.cos(2 * Math.PI * share)) {
    const model = new Gltf();
    for (let index = 0; index < 4; index++) {
      const image = await painted('png', side, side, (x, y) => [80 * index, waveAt(x / side), waveAt(y / side), 255]);
      const shape = panel(index, index + 1);
      model.place(
        { ...shape, TEXCOORD_0: shape.TEXCOORD_0.map((value) => value * uvScale) },
        { material: model.textured(image) },
      );
    }
    return model.glb();
  }

  test.each([64, 256])(
    'textures of %i px share an atlas that looks the same, in a tenth more memory at most',
    async (side) => {
      const [file] = (await detectStaticMergeCandidates(await posters(1, side))).files;
      const [{ metrics, visual }] = file.outputs;
      expect([kindsOf({ file }), metrics.drawCalls]).toEqual([['atlas'], 1]);
      expect(visual.rmse).toBeLessThan(1);
      expect(metrics.texels).toBeLessThan(1.1 * file.metrics.texels);
    },
  );

  test('an atlas that would show is given up', async () => {
    const sawtooth = (share) => (share * 1024) % 256;
    expect(new Set((await merged(await posters(1, 1024, sawtooth))).reasons)).toEqual(new Set(['atlas-look']));
  });

  test('tiling textures stay out of it, as all do under --no-atlas', async () => {
    expect(new Set((await merged(await posters(3))).reasons)).toEqual(new Set(['tiling']));
    expect((await merged(await posters(), { atlas: false })).calls).toBe(4);
  });
});

describe('picking', () => {
  /** For each triangle: the pebble that it lies in, and the name that `findPart` gives for a hit on it. */
  async function picks(document) {
    const [primitive] = primitivesOf(document);
    const attribute = (own) => own && { count: own.getCount(), getX: (index) => own.getScalar(index) };
    const geometry = {
      userData: primitive.getExtras(),
      index: attribute(primitive.getIndices()),
      attributes: { _part: attribute(primitive.getAttribute('_PART')) },
    };
    const pairs = (await drawnBy(document)).map(
      ({ corners }, faceIndex) =>
        `${Math.abs(Math.round(corners[0].POSITION[0] / 3))} ${findPart({ object: { geometry }, faceIndex }).name}`,
    );
    return [...new Set(pairs)].sort();
  }
  const EACH_ITS_OWN = ['0 Pebble 0', '1 Pebble 1', '2 Pebble 2'];

  test('a hit on a merged mesh names its part', async () => {
    expect(await picks((await merged(pebbles(3))).document)).toEqual(EACH_ITS_OWN);
  });

  test('also under Draco, which reorders triangles', async () => {
    const document = await readDocument(pebbles(3).glb());
    document.createExtension(KHRDracoMeshCompression).setRequired(true);
    const result = await merged(await io.writeBinary(document), { compare: false });
    expect(result.json.extensionsRequired).toEqual(['KHR_draco_mesh_compression']);
    expect(await picks(result.document)).toEqual(EACH_ITS_OWN);
  });

  test('an instance gives its name, and its extras under --merge-extras', async () => {
    const { json } = await merged(
      row(3, sphere(12, 6), (index) => ({ extras: { index } })),
      { mergeExtras: true },
    );
    const object = { userData: json.nodes.find(({ mesh }) => mesh !== undefined).extras };
    expect(findPart({ object, instanceId: 2 })).toEqual({ name: 'Part 2', extras: { index: 2 } });
    expect(findPart({ object: {}, faceIndex: 0 })).toBeUndefined();
  });
});

describe('the commands', () => {
  test('static writes only with --write, and only where there is something to gain', async () => {
    const { run, list } = project({ 'a.glb': pebbles(3).glb(), 'b.glb': ball().glb() });
    const { code, stdout } = await run('static .');
    expect([code, list()]).toEqual([0, ['a.glb', 'b.glb']]);
    expect(stdout).toMatch(/3 → 1.*identical/);
    expect(stdout).toContain('No draw call can be saved');
    const { report } = await run('static . --write --json');
    expect(list()).toEqual(['a.glb', 'a_merged.glb', 'b.glb']);
    expect(report).toMatchObject({
      groups: [{ file: 'a.glb', callsSaved: 2 }],
      metrics: { drawCalls: 4, drawCallsAfter: 2 },
      warnings: [],
    });
  });

  test('calls that were saved are no error, unless --fail-on makes them one', async () => {
    const { run } = project({ 'a.glb': pebbles(3).glb() });
    const savings = async (flags) =>
      (await run(`static a.glb --no-verify --json ${flags}`)).report.files[0].findings[0];
    expect(await savings('--write')).toMatchObject({
      severity: 'info',
      message: expect.stringContaining('were saved'),
    });
    expect(await savings('--write --force --fail-on warn')).toMatchObject({ severity: 'error' });
  });

  test('instancing leaves unique parts alone', async () => {
    const { run, read } = project({ 'a.glb': pebbles(2, undefined, undefined, row(4, BALL)).glb() });
    expect((await run('instancing a.glb --write')).stdout).toContain('6 → 3');
    expect(unpackGLB(read('a_instanced.glb')).json.nodes.filter(({ name }) => /Pebble/.test(name))).toHaveLength(2);
  });

  test.each([
    [22, undefined],
    [18, 'info'],
    [3, 'warn'],
    [0, 'error'],
  ])(
    'one call saved beside %i fixed ones is a finding of %s, which fails only under --fail-on',
    async (fixed, severity) => {
      const { run } = project({ 'a.glb': pebbles(2, undefined, undefined, fixed ? row(fixed) : new Gltf()).glb() });
      const line = ['static', 'a.glb', '--keep', 'Part*', '--no-verify', '--json'];
      const { code, report } = await run(line);
      expect([code, report.files[0].findings.find(({ rule }) => rule === 'static/draw-calls')?.severity]).toEqual([
        0,
        severity,
      ]);
      expect((await run([...line, '--fail-on', 'warn'])).code).toBe(fixed <= 3 ? 1 : 0);
    },
  );

  test('--max-groups and --max-entries-per-group shorten the table only', async () => {
    const { run } = project({ 'a.glb': pebbles(6, undefined, (index) => at(index + (index % 2) * 100)).glb() });
    const line = 'static a.glb --cell-size 50 --max-groups 1 --max-entries-per-group 1 --no-verify';
    expect((await run(line)).stdout).toMatch(/Groups \(1 of 2\)[\s\S]*Pebble \d, \+2/);
    expect((await run(`${line} --json`)).report.groups.map(({ members }) => members.length)).toEqual([3, 3]);
  });

  test('the transforms work on a document that a program read by itself', async () => {
    const counts = [];
    for (const transform of [mergeStatic, instanceCopies]) {
      const document = await readDocument(pebbles(2, undefined, undefined, row(4, BALL)).glb());
      await document.transform(
        transform({ onResult: ({ groups }) => counts.push(groups.flatMap(({ members }) => members).length) }),
      );
      expect((await drawnBy(await io.readBinary(await io.writeBinary(document)))).length).toBe(
        4 * (BALL.indices.length / 3) + sphere(8, 6).indices.length / 3 + sphere(9, 6).indices.length / 3,
      );
    }
    expect(counts).toEqual([6, 4]);
    expect(() => mergeStatic({ pallete: false })).toThrow('palette');
  });
});

test('mirrored instances share their shape, so they cost no other merge', async () => {
  const model = row(8, sphere(48, 32), (index) => ({ scale: [index % 2 ? -1 : 1, 1, 1] }));
  pebbles(4, (index) => ({ material: paint(model, [index % 2, 0, 0], {}, { doubleSided: true }) }), undefined, model);
  expect(kindsOf(await merged(model, { compare: false })).sort()).toEqual(['instance', 'instance', 'palette']);
});

test("audit's fix for parts with extras merges them, and lod says when it ends picking", async () => {
  const { run } = project({ 'a.glb': pebbles(6, undefined, (id) => ({ extras: { id } })).glb() });
  const [{ fix }] = (await run('audit a.glb --max-draw-calls 2 --json')).report.files[0].findings;
  expect((await run(fix.replace(/.*Run: meshwright /, ''))).stdout).toContain('6 → 1');
  expect((await run('lod a_merged.glb --target 0.5 --effort low --no-verify')).stdout).toContain('lod/picking-lost');
});
