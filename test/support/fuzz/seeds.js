// Small, valid files that between them use most of what the readers know.
import { compress } from 'meshwright/compress';
import sharp from 'sharp';
import { Gltf, sphere, TRIANGLE, unpackGLB } from '../models.js';

const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

function addLooks(model, image) {
  const sampler = model.add('samplers', { magFilter: 9729, minFilter: 9987, wrapS: 33071, wrapT: 10497 });
  const material = model.textured(
    image,
    { name: 'Paint', alphaMode: 'MASK', alphaCutoff: 0.4, doubleSided: true },
    { sampler },
  );
  const paint = model.json.materials[material];
  Object.assign(paint.pbrMetallicRoughness, {
    baseColorFactor: [1, 0.5, 0.5, 1],
    metallicFactor: 0,
    roughnessFactor: 0.5,
  });
  const transform = { KHR_texture_transform: { offset: [0.1, 0], rotation: 0.1, scale: [2, 2], texCoord: 0 } };
  Object.assign(paint, {
    normalTexture: { index: 0, scale: 1, texCoord: 0, extensions: transform },
    emissiveFactor: [0, 0, 0.1],
  });
  model.add('materials', {
    name: 'Glass',
    extensions: {
      KHR_materials_transmission: { transmissionFactor: 0.5, transmissionTexture: { index: 0 } },
      KHR_materials_volume: { thicknessFactor: 1, attenuationColor: [1, 1, 1] },
      KHR_materials_emissive_strength: { emissiveStrength: 2 },
      KHR_materials_sheen: { sheenColorFactor: [1, 0, 0] },
    },
  });
}

function addCharacter(model) {
  const skinned = {
    ...TRIANGLE,
    JOINTS_0: [0, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0],
    WEIGHTS_0: [1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0],
  };
  const sparse = {
    count: 1,
    indices: { bufferView: model.view(Buffer.from([1, 0])), byteOffset: 0, componentType: 5123 },
    values: { bufferView: model.view(Buffer.from(Float32Array.of(0, 0, 1).buffer)) },
  };
  const POSITION = model.add('accessors', {
    componentType: 5126,
    type: 'VEC3',
    count: 3,
    min: [0, 0, 0],
    max: [0, 0, 1],
    sparse,
  });
  const primitives = [model.primitive(skinned, { mode: 4, targets: [{ POSITION }] })];
  const mesh = model.add('meshes', { name: 'Face', primitives, weights: [0.5], extras: { targetNames: ['smile'] } });
  const hand = model.add('nodes', { name: 'Hand', translation: [0, 1, 0], rotation: [0, 0, 0, 1] });
  const arm = model.node({ name: 'Arm', children: [hand] });
  const inverseBindMatrices = model.accessor([...IDENTITY, ...IDENTITY], 16);
  const node = model.node({
    mesh,
    weights: [0.2],
    skin: model.add('skins', { joints: [arm, hand], skeleton: arm, inverseBindMatrices }),
  });
  const input = model.accessor([0, 1], 1, { bounds: true });
  model.add('animations', {
    name: 'Wave',
    samplers: [
      { input, output: model.accessor([0, 0, 0, 1, 0, 1, 0, 0], 4), interpolation: 'LINEAR' },
      { input, output: model.accessor([0, 0, 0, 0, 1, 0], 1), interpolation: 'CUBICSPLINE' },
    ],
    channels: [
      { sampler: 0, target: { node: hand, path: 'rotation' } },
      { sampler: 1, target: { node, path: 'weights' } },
    ],
  });
}

/** With `carries`, it has extensions that hold indices, for which some commands refuse a model early. */
export function richModel(image, carries) {
  const model = new Gltf();
  addLooks(model, image);
  const variants = { KHR_materials_variants: { mappings: [{ material: 1, variants: [0] }] } };
  model.place(
    sphere(4, 3),
    { material: 0, extensions: variants },
    { name: 'Ball', scale: [1, 2, 1], extras: { id: 1 } },
  );
  model.place(TRIANGLE, { material: 0 }, { matrix: IDENTITY });
  model.node({ mesh: 1, translation: [2, 0, 0], extensions: { KHR_node_visibility: { visible: true } } });
  model.node({
    mesh: 1,
    extensions: { EXT_mesh_gpu_instancing: { attributes: { TRANSLATION: model.accessor([0, 0, 1, 0, 0, 2], 3) } } },
  });
  model.node({
    camera: model.add('cameras', { type: 'perspective', perspective: { yfov: 1, znear: 0.1, aspectRatio: 1 } }),
  });
  model.node({ extensions: { KHR_lights_punctual: { light: 0 } } });
  addCharacter(model);
  const { json } = model;
  Object.assign(json.asset, { generator: 'Seed', copyright: 'Nobody' });
  json.extensions = {
    KHR_lights_punctual: { lights: [{ type: 'spot', color: [1, 1, 1], intensity: 2, spot: { outerConeAngle: 0.5 } }] },
    KHR_materials_variants: { variants: [{ name: 'Clear' }] },
  };
  if (carries) {
    const pointer = { KHR_animation_pointer: { pointer: '/materials/0/alphaCutoff' } };
    const [{ samplers, channels }] = json.animations;
    channels.push({
      sampler: samplers.push({ input: samplers[0].input, output: samplers[0].input }) - 1,
      target: { path: 'pointer', extensions: pointer },
    });
    json.nodes[0].extensions = { MSFT_lod: { ids: [model.add('nodes', { mesh: 1 })] } };
    json.meshes[1].primitives[0].extensions = { EXT_mesh_features: { featureIds: [{ featureCount: 3 }] } };
    json.extensions.VRMC_vrm = { specVersion: '1.0', humanoid: { humanBones: { hips: { node: 7 } } } };
  }
  json.extensionsUsed = [...new Set(JSON.stringify(json).match(/(KHR|EXT|MSFT|VRMC)_\w+/g))];
  return model;
}

export async function packedModel(codec) {
  const model = new Gltf().place(sphere(12, 8));
  const { outputs } = (await compress(model.glb(), { codec, verify: false })).files[0];
  return Buffer.from(outputs[0].data);
}

export const OBJ = `mtllib m.mtl
o Box
v 0 0 0 1 0 0
v 1 0 0 0 1 0
v 1 1 0 0 0 1
v 0.5 0.2 0.1 1 1 1
v 0 1 0 1 1 1
#MRGB ff102030
vt 0 0
vt 1 0 0
vt 1 1
vn 0 0 1
g front
usemtl wood
s 1
f 1/1/1 2/2/1 3/3/1
f 1/1 2/2 3/3 4/1 5/2
g back
usemtl glass
s off
f -1//1 -2//1 \\
-3//1
l 1 2 3
p 1 2`;

export const MTL = `newmtl wood
Kd 0.8 0.5 0.2
Ks 0.5 0.5 0.5
Ke 0 0 0.1
Ns 250
illum 2
map_Kd -s 2 2 1 -o 0.1 0.1 -clamp on t.png
map_Ke t.png
newmtl glass
Kd 1
d 0.5
Tr 0.5
Pr 0.2
Pm 1
bump -bm 0.5 -imfchan r gone.png`;

function bitmap() {
  const bytes = Buffer.alloc(54 + 8 + 16, 0x40)
    .fill(0, 0, 54)
    .fill('BM', 0, 2);
  for (const [at, value] of [
    [2, 78],
    [10, 62],
    [14, 40],
    [18, 4],
    [22, 4],
    [26, 0x10001],
  ])
    bytes.writeUInt32LE(value, at);
  return bytes;
}

/** By the ending of their names. The first five are glTF's. */
export async function images() {
  const formats = ['png', 'jpeg', 'webp', 'avif'];
  const pattern = sharp(
    Uint8Array.from({ length: 192 }, (_, at) => at),
    { raw: { width: 8, height: 8, channels: 3 } },
  );
  const encoded = async (format) => [format, await pattern.clone().toFormat(format).toBuffer()];
  const model = new Gltf();
  model.place(TRIANGLE, { material: model.textured({ data: (await encoded('png'))[1], mimeType: 'image/png' }) });
  const [{ data }] = (await compress(model.glb(), { textureFormat: 'ktx2', verify: false })).files[0].outputs;
  const glb = Buffer.from(data);
  return [
    ...(await Promise.all(formats.map(encoded))),
    ['ktx2', unpackGLB(glb).image(0)],
    ...(await Promise.all(['gif', 'tiff'].map(encoded))),
    ['bmp', bitmap()],
    ['tga', Buffer.from([0, 0, 10, 0, 0, 0, 0, 0, 0, 0, 0, 0, 4, 0, 4, 0, 24, 0, 0x8d, 1, 2, 3, 1, 4, 5, 6, 7, 8, 9])],
    ['tga', Buffer.from([0, 1, 1, 0, 0, 2, 0, 24, 0, 0, 0, 0, 2, 0, 2, 0, 8, 32, 1, 2, 3, 4, 5, 6, 0, 1, 1, 0])],
  ];
}
