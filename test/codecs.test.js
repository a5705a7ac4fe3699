import { EXTMeshoptCompression, KHRDracoMeshCompression } from '@gltf-transform/extensions';
import { compress } from 'meshwright/compress';
import { generateLOD } from 'meshwright/lod';
import { describe, expect, test } from 'vitest';
import { firstTriangles, openEdges, primitivesOf, worldParts } from './support/geometry.js';
import {
  bumps,
  bytesOf,
  errorOf,
  Gltf,
  io,
  lod,
  packGLB,
  picture,
  pointsOf,
  readDocument,
  sphere,
  surface,
  unpackGLB,
} from './support/models.js';

const png = await picture();

function textured(image = png, texture = {}) {
  const model = new Gltf();
  return model.place(sphere(24, 12), { material: model.textured(image, {}, texture) }, { name: 'Ball' });
}

async function compressed(model, Extension) {
  const document = await io.readBinary(model.glb());
  document.createExtension(Extension).setRequired(true);
  return io.writeBinary(document);
}

function ktx2Header(side, levels) {
  const fields = Uint32Array.of(0, 1, side, side, 0, 0, 1, levels);
  return {
    data: Buffer.concat([Buffer.from('ab4b5458203230bb0d0a1a0a', 'hex'), bytesOf(fields), Buffer.alloc(60)]),
    mimeType: 'image/ktx2',
  };
}

const under = (name, image) =>
  textured(image, { source: undefined, extensions: { [name]: { source: 0 } } })
    .use(name, true)
    .glb();

describe('IO-10', () => {
  const inputs = {
    KHR_draco_mesh_compression: () => compressed(textured(), KHRDracoMeshCompression),
    EXT_meshopt_compression: () => compressed(textured(), EXTMeshoptCompression),
    async KHR_meshopt_compression() {
      const { json, bin } = unpackGLB(await compressed(textured(), EXTMeshoptCompression));
      return packGLB(JSON.parse(JSON.stringify(json).replaceAll('EXT_meshopt', 'KHR_meshopt')), bin);
    },
    KHR_texture_basisu: () => under('KHR_texture_basisu', ktx2Header(8, 4)),
    EXT_texture_webp: async () => under('EXT_texture_webp', await picture('webp')),
    EXT_texture_avif: async () => under('EXT_texture_avif', await picture('avif')),
    KHR_texture_transform() {
      const model = textured().use('KHR_texture_transform', true);
      model.json.materials[0].pbrMetallicRoughness.baseColorTexture.extensions = {
        KHR_texture_transform: { scale: [2, 3] },
      };
      return model.glb();
    },
  };

  test.each(Object.keys(inputs))(
    '%s stays, with the image as it was, and a second run changes nothing',
    async (name) => {
      const input = await inputs[name]();
      const run = async (bytes, target) => (await generateLOD(bytes, { target })).files[0].outputs[0];
      const first = await run(input, 0.5);
      const { json, bin, image } = unpackGLB(first.data);
      expect(first.metrics).toMatchObject({ triangles: 264, texels: 85 });
      expect([json.extensionsUsed, json.extensionsRequired]).toEqual([[name], [name]]);
      expect(image(0)).toEqual(unpackGLB(input).image(0));
      const second = unpackGLB((await run(first.data, 1)).data);
      expect([second.bin, second.json.nodes, second.json.materials]).toEqual([bin, json.nodes, json.materials]);
    },
  );

  test.each([
    ['KHR_draco_mesh_compression', undefined],
    ['EXT_meshopt_compression', 0xa0],
    ['KHR_meshopt_compression', 0xa1],
  ])('%s output decodes to the simplified surface', async (name, header) => {
    const { document, json, bin } = await lod(await inputs[name]());
    const radii = firstTriangles(document)
      .flat()
      .map(({ POSITION }) => Math.hypot(...POSITION));
    expect(radii).toHaveLength(3 * 264);
    expect(Math.max(...radii.map((radius) => Math.abs(radius - 1)))).toBeLessThan(0.04);
    const streams = json.bufferViews
      .map((view) => view.extensions?.[name])
      .filter((stream) => stream?.mode === 'ATTRIBUTES');
    expect(streams.map(({ byteOffset }) => bin[byteOffset])).toEqual(header ? [header, header, header] : []);
  });
});

test('an untouched Draco primitive keeps its bytes', async () => {
  const input = await compressed(textured().place(sphere(24, 12, 2)), KHRDracoMeshCompression);
  const streamOf = ({ json, view }) =>
    view(json.meshes[0].primitives[0].extensions.KHR_draco_mesh_compression.bufferView);
  expect(streamOf(await lod(input, { target: 0.75, keep: ['Ball'] }))).toEqual(streamOf(unpackGLB(input)));
});

test('Draco primitives that were rounded apart are joined, and stay joined', async () => {
  const model = new Gltf();
  const half = (from, to) =>
    model.primitive(
      surface(16, 32, (u, v) => [from + (to - from) * u, v, (1 + u * from) * bumps(from + (to - from) * u, v)]),
    );
  model.node({ mesh: model.mesh(half(0, 0.4), half(0.4, 1.3)) });
  const inner = (document) =>
    openEdges(worldParts(document).flat()).filter((edge) =>
      edge.every(([x, y]) => x > 0.1 && x < 1.2 && y > 0.05 && y < 0.95),
    );
  const input = await compressed(model, KHRDracoMeshCompression);
  expect(inner(await io.readBinary(input)).length).toBeGreaterThan(0);
  expect(inner((await lod(input, { target: 0.2 })).document)).toEqual([]);
});

test('under Draco, each morph delta still moves its own vertex', async () => {
  const [model, shape] = [new Gltf(), sphere(24, 12)];
  model.place(shape, { targets: [{ POSITION: model.accessor(pointsOf(shape).flat(), 3, { bounds: true }) }] });
  const { document, json } = await lod(await compressed(model, KHRDracoMeshCompression), {
    target: 0.5,
    effort: 'low',
  });
  expect(json.extensionsRequired).toEqual(['KHR_draco_mesh_compression']);
  for (const { POSITION, morphs } of firstTriangles(document).flat())
    expect(Math.hypot(...POSITION.map((value, axis) => value - morphs[0][axis]))).toBeLessThan(0.04);
});

test('sparse accessors read, and stay sparse', async () => {
  const [model, shape] = [new Gltf(), sphere(24, 12)];
  const sparse = {
    count: 1,
    indices: { bufferView: model.view(bytesOf(Uint16Array.of(160))), componentType: 5123 },
    values: { bufferView: model.view(bytesOf(Float32Array.of(0, 0, 2))) },
  };
  const POSITION = model.add('accessors', {
    componentType: 5126,
    type: 'VEC3',
    count: 325,
    sparse,
    min: [0, 0, 0],
    max: [0, 0, 2],
  });
  const { document } = await lod(model.place(shape, { targets: [{ POSITION }] }));
  const deltas = primitivesOf(document)[0].listTargets()[0].getAttribute('POSITION');
  expect([deltas.getSparse(), [...deltas.getArray().filter(Boolean)]]).toEqual([true, [2]]);
});

test.each([KHRDracoMeshCompression, EXTMeshoptCompression])(
  'damaged data under codec %# is a clear error',
  async (Extension) => {
    const { json, bin } = unpackGLB(await compressed(textured(), Extension));
    expect(await errorOf(packGLB(json, Buffer.alloc(bin.length, 1)))).toMatchObject({
      code: 'DECODE_FAILED',
      message: expect.stringContaining('is damaged'),
    });
  },
);

test('Draco primitives that share an accessor each get the values of their own stream', async () => {
  const hill = (height) => surface(3, 3, (u, v) => [u, v, height * u * v]);
  const mirrored = { ...hill(2), indices: hill(2).indices.toReversed() };
  const input = await compressed(
    new Gltf().place(hill(1)).place(mirrored).place(sphere(24, 12)),
    KHRDracoMeshCompression,
  );
  const { json, bin } = unpackGLB(input);
  const [[first], [second]] = json.meshes.map(({ primitives }) => primitives);
  second.indices = first.indices;
  second.attributes.NORMAL = first.attributes.NORMAL;
  const [{ outputs }] = (await compress(packGLB(json, bin), { codec: 'none', verify: false })).files;
  const shapesOf = async (data) =>
    worldParts(await readDocument(data))
      .slice(0, 2)
      .map((part) => part.map((triangle) => String(triangle.map((own) => [own.POSITION, own.NORMAL]).sort())).sort());
  expect(await shapesOf(outputs[0].data)).toEqual(await shapesOf(input));
});
