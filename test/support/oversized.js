// Small files that declare more than the limits allow.
import { KHRDracoMeshCompression } from '@gltf-transform/extensions';
import { ball, Gltf, io, packGLB, picture, readDocument, TRIANGLE, unpackGLB } from './models.js';

const many = (length, item) => Array.from({ length }, (_, index) => item(index));
const zeros = (count, more) => ({ componentType: 5126, type: 'VEC3', count, ...more });

function triangle(change) {
  const model = new Gltf().place(TRIANGLE);
  change(model, model.json);
  return model.glb();
}

const instancing = (model, count) => ({
  EXT_mesh_gpu_instancing: { attributes: { TRANSLATION: model.add('accessors', zeros(count)) } },
});

export const chain = (depth) =>
  triangle((_, json) => {
    json.nodes = many(depth, (at) => (at + 1 < depth ? { children: [at + 1] } : { mesh: 0 }));
  });

export async function dracoBall(method = KHRDracoMeshCompression.EncoderMethod.EDGEBREAKER) {
  const document = await readDocument(ball().glb());
  document.createExtension(KHRDracoMeshCompression).setRequired(true).setEncoderOptions({ method });
  return Buffer.from(await io.writeBinary(document));
}

/** Its accessors tell the truth, and its stream claims 2^27 faces. */
async function lyingDraco(method, metadata = []) {
  const { json, view } = unpackGLB(await dracoBall(method));
  const stream = view(0);
  // Before the two bytes of the faces, Edgebreaker has its kind and two bytes of points.
  const facesAt = method === 1 ? 14 : 11;
  const header = [...stream.subarray(0, 10), metadata.length > 0 ? 0x80 : 0, ...metadata];
  const bin = Buffer.from([
    ...header,
    ...stream.subarray(11, facesAt),
    128,
    128,
    128,
    64,
    ...stream.subarray(facesAt + 2),
  ]);
  json.bufferViews[0].byteLength = json.buffers[0].byteLength = bin.length;
  return packGLB(json, bin);
}

export async function hugePNG(side) {
  const { data } = await picture();
  for (const at of [16, 20]) data.writeUInt32BE(side, at);
  return data;
}

async function hugeJPEG() {
  const { data } = await picture('jpeg');
  return data.fill(0xf0, data.indexOf('ffc0', 0, 'hex') + 5, data.indexOf('ffc0', 0, 'hex') + 9);
}

function hugeKTX2() {
  const data = Buffer.alloc(128);
  data.write('\xabKTX 20\xbb\r\n\x1a\n', 'latin1');
  for (const at of [20, 24]) data.writeUInt32LE(2 ** 16, at);
  return data;
}

const wearing = (...images) =>
  triangle((model, { meshes }) => {
    for (const data of images) meshes[0].primitives[0].material = model.textured({ data, mimeType: 'image/png' });
  });

/** Each is `[what, flag, the figure in the message, files]`. The first file is the model. */
export async function oversized() {
  const glb = (what, flag, figure, data) => [what, flag, figure, { 'm.glb': data }];
  const geometry = (what, figure, change) => glb(what, '--limit-geometry', figure, triangle(change));
  const tga = Buffer.alloc(64).fill(0xff, 12, 16).fill(10, 2, 3).fill(24, 16, 17);
  const obj = (what, figure, name, image) => [
    what,
    '--limit-pixels',
    figure,
    {
      'm.obj': 'mtllib m.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl a\nf 1 2 3',
      'm.mtl': `newmtl a\nmap_d ${name}`,
      [name]: image,
    },
  ];
  return [
    geometry('an accessor without data', '12.0 GB', (model) => model.add('accessors', zeros(1e9))),
    geometry('many such accessors', '1.2 GB', (model) => many(100, () => model.add('accessors', zeros(1e6)))),
    geometry('a sparse accessor', '1.8 GB', (model) => {
      const sparse = { count: 1, indices: { bufferView: 0, componentType: 5125 }, values: { bufferView: 0 } };
      model.add('accessors', zeros(15e7, { sparse }));
    }),
    geometry('a meshopt view', '1.6 GB', (_, { bufferViews: [view] }) => {
      view.extensions = { EXT_meshopt_compression: { ...view, count: 1e8, byteStride: 16, mode: 'ATTRIBUTES' } };
    }),
    geometry('primitives that share their vertices', '12.0 GB', (model) => {
      const POSITION = model.add('accessors', zeros(3e6));
      model.mesh(...many(1000, () => ({ attributes: { POSITION } })));
    }),
    glb('an Edgebreaker stream', '--limit-geometry', '1.6 GB', await lyingDraco(1)),
    glb('a sequential Draco stream', '--limit-geometry', '1.6 GB', await lyingDraco(0)),
    glb(
      'a Draco stream with metadata',
      '--limit-geometry',
      '1.6 GB',
      await lyingDraco(1, [0, 1, 1, 97, 1, 98, 1, 1, 99, 0, 0]),
    ),
    glb('a PNG', '--limit-pixels', '3,600,000,000 pixels', wearing(await hugePNG(60_000))),
    glb('a JPEG', '--limit-pixels', '61680×61680', wearing(await hugeJPEG())),
    glb('a KTX2', '--limit-pixels', '65536×65536', wearing(hugeKTX2())),
    glb('many images', '--limit-pixels', '4,864,000,000 pixels', wearing(...Array(20).fill(await hugePNG(16_000)))),
    obj("an OBJ's PNG", '60000×60000', 't.png', await hugePNG(60_000)),
    obj("an OBJ's TGA", '65535×65535', 't.tga', tga),
    glb(
      'nodes',
      '--limit-nodes',
      '1,000,002 nodes',
      triangle((model) => many(1e6 + 1, () => model.add('nodes', {}))),
    ),
    glb('a deep tree', '--limit-depth', '100,000 levels', chain(1e5)),
    glb(
      'GPU instances',
      '--limit-instances',
      '50,000,000 instances',
      triangle((model, { nodes }) => {
        nodes[0].extensions = instancing(model, 5e7);
      }),
    ),
    glb(
      'nodes that share a mesh',
      '--limit-instances',
      '100,000,000 instances',
      triangle((_, json) => {
        json.meshes[0].primitives = Array(1e4).fill(json.meshes[0].primitives[0]);
        json.nodes = Array(1e4).fill({ mesh: 0 });
        json.scenes[0].nodes = [...json.nodes.keys()];
      }),
    ),
    glb(
      'instances of a dense mesh',
      '--limit-triangles',
      '10,000,000,000 triangles',
      triangle((model, json) => {
        json.meshes[0].primitives[0].attributes = { POSITION: model.add('accessors', zeros(3e4)) };
        json.nodes[0].extensions = instancing(model, 1e6);
      }),
    ),
  ];
}
