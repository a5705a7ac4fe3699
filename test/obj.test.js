import fc from 'fast-check';
import { defineFileCommand, runCommand, z } from 'meshwright';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { areaOf, firstTriangles, normalOf, primitivesOf, worldParts } from './support/geometry.js';
import { picture, readDocument, unpackGLB, validatorErrors } from './support/models.js';
import { project } from './support/project.js';

const copy = defineFileCommand({
  name: 'copy',
  summary: 'Test',
  options: z.object({}),
  run: async (model) => ({ outputs: [{ suffix: '_copy', document: await model.createDocument() }] }),
});

async function report(obj, files = {}) {
  const resolve = (uri) => files[uri] && Buffer.from(files[uri]);
  return (await runCommand(copy, import.meta.url, Buffer.from(obj), { resolve })).files[0];
}

/** The GLB that an OBJ becomes, which must validate. */
async function convert(obj, files) {
  const file = await report(obj, files);
  expect(file.error).toBeUndefined();
  const { data } = file.outputs[0];
  expect(await validatorErrors(data)).toEqual([]);
  const document = await readDocument(data);
  const [material] = document.getRoot().listMaterials();
  return { ...unpackGLB(data), file, data, document, material, rules: file.findings.map(({ rule }) => rule) };
}

const SQUARE = 'v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n';
const PAINTED = `mtllib a.mtl\n${SQUARE}vt 0 0\nvt 1 0\nvt 1 1\nusemtl paint\nf 1/1 2/2 3/3\n`;
const painted = (lines, files) => convert(PAINTED, { 'a.mtl': `newmtl paint\n${lines}`, ...files });
const close = (values) => values.map((value) => expect.closeTo(value, 2));
const png = async (color, size) => (await picture('png', color, size)).data;
const pixelsOf = async (texture) => [...(await sharp(texture.getImage()).ensureAlpha().raw().toBuffer())];

test('a polygon of any shape, in any plane, keeps its area and its side', async () => {
  const radii = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 4, maxLength: 14 });
  const property = fc.asyncProperty(radii, fc.nat(2), fc.constantFrom(1, -1), async (star, axis, side) => {
    const step = (2 * Math.PI) / star.length;
    const points = star.map((radius, at) => [0, radius * Math.cos(at * step), side * radius * Math.sin(at * step)]);
    const lines = points.map((point) => `v ${[0, 1, 2].map((to) => point[(to + 3 - axis) % 3]).join(' ')}`);
    const { document } = await convert(`${lines.join('\n')}\nf ${star.map((_, at) => at + 1).join(' ')}`);
    const triangles = firstTriangles(document);
    const area = star.reduce((sum, radius, at) => sum + (radius * star.at(at - 1) * Math.sin(step)) / 2, 0);
    expect(areaOf(triangles)).toBeCloseTo(area, 3);
    for (const triangle of triangles) expect(side * normalOf(triangle)[axis]).toBeGreaterThan(-1e-4);
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

const PLAIN = `o Tür\n${SQUARE}f 1 2 3 4\n`;
test.each([
  ['Windows line ends and a BOM', `\ufeff${PLAIN.replaceAll('\n', '\r\n')}`],
  ['old Mac line ends', PLAIN.replaceAll('\n', '\r')],
  ['UTF-16', Buffer.from(`\ufeff${PLAIN}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(PLAIN, 'utf16le').swap16()],
  ['a Windows code page', Buffer.from(PLAIN, 'latin1'), ['obj/code-page']],
  ['negative indices', PLAIN.replace('1 2 3 4', '-4 -3 -2 -1')],
  ['empty indices', PLAIN.replace('1 2 3 4', '1// 2/ 3 4//')],
  ['continued lines', PLAIN.replace('1 2 3 4', '1 2\\\n3 \\ \r\n 4')],
  ['comments and blanks', `# C:\\\n${PLAIN.replaceAll('\n', ' # note\n\n\t')}`],
  ['other spellings of numbers', PLAIN.replace('v 1 1 0', 'v +1. 10E-1 .0 1')],
  ['a face before its vertices', `o Tür\nf 1 2 3 4\n${SQUARE}`],
])('%s: the same model', async (_, text, rules = []) => {
  const [plain, other] = [await convert(PLAIN), await convert(text)];
  expect([plain.json.nodes[0].name, areaOf(firstTriangles(plain.document))]).toEqual(['Tür', 1]);
  expect([other.data, other.rules]).toEqual([plain.data, rules]);
});

test('objects and groups become nodes, and materials primitives', async () => {
  const { document, rules } = await convert(
    `${SQUARE}o Old car\ng left door\nusemtl Material #1\nf 1 2 3\nusemtl Material #2\nf 1 3 4\ng roof\nf 1 2 3
     g left door\nf 2 3 4\no Road\nl 1 2 3\np 4`,
  );
  const outline = (node) => [
    node.getName(),
    ...(node.getMesh()?.listPrimitives() ?? []).map((own) => [own.getMode(), own.getIndices().getCount()]),
    ...node.listChildren().map(outline),
  ];
  expect(document.getRoot().getDefaultScene().listChildren().map(outline)).toEqual([
    ['Old car', ['left door', [4, 3], [4, 6]], ['roof', [4, 3]]],
    ['Road', [1, 4], [0, 1]],
  ]);
  expect(
    document
      .getRoot()
      .listMaterials()
      .map((own) => own.getName()),
  ).toEqual(['Material #1', 'Material #2']);
  expect(rules).toEqual(['obj/missing-material']);
});

test('missing normals follow the smoothing groups', async () => {
  const foldNormal = async (first, second) => {
    const { document } = await convert(`${SQUARE}v 0 0 1\ns ${first}\nf 1 2 3\ns ${second}\nf 2 1 5`);
    return firstTriangles(document)[0][1].NORMAL;
  };
  expect(await foldNormal(1, 1)).toEqual(close([0, 1 / Math.sqrt(5), 2 / Math.sqrt(5)]));
  expect(await foldNormal(1, 2)).toEqual([0, 0, 1]);
  expect(await foldNormal('off', 1)).toEqual([0, 0, 1]);
  expect(await foldNormal('off', 0)).toBeUndefined();
});

test('given normals get unit length, and those without a direction are replaced', async () => {
  const { document, rules } = await convert(`${SQUARE}vn 0 5 0\nvn 0 0 0\nvn -1.#IND00 nan nan\nf 1//1 2//2 3//3`);
  expect(firstTriangles(document)[0].flatMap(({ NORMAL }) => NORMAL)).toEqual([0, 1, 0, 0, 0, 1, 0, 0, 1]);
  expect(rules).toEqual(['obj/broken-normals']);
});

test.each([
  'v 0 0 0 1 0.502 0\nv 1 0 0\nv 0 1 0',
  'v 0 0 0 255 128 0\nv 1 0 0 255 255 255\nv 0 1 0',
  'v 0 0 0\nv 1 0 0\nv 0 1 0\n#MRGB ffff8000ffffffff',
])('vertex colours are sRGB: %j', async (vertices) => {
  const [triangle] = firstTriangles((await convert(`${vertices}\nf 1 2 3`)).document);
  expect(triangle.flatMap(({ COLOR_0 }) => COLOR_0)).toEqual(close([1, 0.216, 0, 1, 1, 1, 1, 1, 1]));
});

test('vertices alone are a point cloud, and curves are reported', async () => {
  const { document, file } = await convert(`${SQUARE}cstype bezier\ncurv 0 1 1 2 3 4\nend`);
  expect(primitivesOf(document).map((own) => [own.getMode(), own.getAttribute('POSITION').getCount()])).toEqual([
    [0, 4],
  ]);
  expect(file.findings).toMatchObject([
    { message: expect.stringContaining('"curv" on line 6') },
    { rule: 'obj/no-faces' },
  ]);
});

test('a model far from the origin keeps its millimetres', async () => {
  const { document } = await convert('v 5000000.001 0 0\nv 5000001.002 0 0\nv 5000000 1 0\nf 1 2 3');
  expect(worldParts(document)[0][0][1].POSITION[0]).toBeCloseTo(5000001.002, 5);
});

test.each([
  ['f 1 2 9', 'Line 5 names vertex 9, and the file has 4'],
  ['f 1/1 2/1 3/1', 'Line 5 names texture coordinate 1, and the file has 0'],
  ['f 1 2 -5', 'Line 5 names vertex -5'],
  ['f 0 1 2', 'OBJ counts from 1'],
  ['\r\nf 1 2', 'Line 6 has 2 of the 3 vertices'],
  ['f 1 2 3.5', '"3.5" where an index'],
  ['v 1 2', 'Line 5 has 2 of the 3 numbers'],
  ['v 0,5 1 1', '"0,5" with a decimal comma'],
  ['v nan 1 1', '"nan" where a finite number'],
  ['v 1e99 1 1', '"1e99" where a finite number'],
  ['\0\0\0', 'Line 5 starts with'],
])('the line %j is an error', async (line, message) => {
  expect((await report(SQUARE + line)).error).toEqual({
    code: 'INVALID_OBJ',
    message: expect.stringContaining(message),
  });
});

test('damage anywhere gives a valid model or a clear error', async () => {
  const property = fc.asyncProperty(fc.nat(PAINTED.length), fc.constantFrom(...'\n\\/-e#.09 v\0'), async (at, text) => {
    const { error, outputs } = await report(PAINTED.slice(0, at) + text + PAINTED.slice(at + 1));
    if (error) expect(['INVALID_OBJ', 'NOT_GLTF']).toContain(error.code);
    else expect(await validatorErrors(outputs[0].data)).toEqual([]);
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
});

test.each([
  ['Kd 1 0.5 0\nKs 1 1 1\nNs 30', { color: [1, 0.214, 0, 1], rough: 0.5, metal: 0, mode: 'OPAQUE' }],
  ['Kd 1\nKs 0 0 0\nNs 30\nd 0.25\nTr 0.5', { color: [1, 1, 1, 0.25], rough: 1, metal: 0, mode: 'BLEND' }],
  ['Tr 0.25\nPr 0.3\nPm 1', { color: [1, 1, 1, 0.75], rough: 0.3, metal: 1, mode: 'BLEND' }],
  ['Tr 1', { color: [1, 1, 1, 1], rough: 1, metal: 0, mode: 'OPAQUE' }],
])('MTL %j becomes PBR', async (lines, { color, rough, metal, mode }) => {
  const { material } = await painted(lines);
  expect([...material.getBaseColorFactor(), material.getRoughnessFactor(), material.getMetallicFactor()]).toEqual(
    close([...color, rough, metal]),
  );
  expect(material.getAlphaMode()).toBe(mode);
});

test("Blender's colours and roughness come back as it had them", async () => {
  const { json } = await convert(PAINTED, {
    'a.mtl': '# Blender 4.2 MTL File\nnewmtl paint\nKd .5 .5 .5\nNs 250\nKe 4 2 0',
  });
  expect(json.materials[0]).toMatchObject({
    pbrMetallicRoughness: { baseColorFactor: [0.5, 0.5, 0.5, 1], roughnessFactor: 0.5 },
    emissiveFactor: [1, 0.5, 0],
    extensions: { KHR_materials_emissive_strength: { emissiveStrength: 4 } },
  });
});

test('a texture keeps its bytes, its options and its way up', async () => {
  const wood = await png('red');
  const { material, document, json, rules } = await painted(
    'Kd 0 0 0\nmap_Kd -s 2 3 -o 0.5 0.25 0 -clamp on 2 old wood.png',
    {
      '2 old wood.png': wood,
    },
  );
  expect([rules, material.getBaseColorFactor()]).toEqual([[], [1, 1, 1, 1]]);
  expect(Buffer.from(material.getBaseColorTexture().getImage())).toEqual(wood);
  expect(firstTriangles(document)[0].flatMap(({ TEXCOORD_0 }) => TEXCOORD_0)).toEqual([0, 1, 1, 1, 1, 0]);
  expect(json.materials[0].pbrMetallicRoughness.baseColorTexture.extensions.KHR_texture_transform).toMatchObject({
    scale: [2, 3],
    offset: [0.5, -2.25],
  });
  expect(json.samplers[0].wrapS).toBe(33071);
});

test('opacity, roughness and metal maps are packed', async () => {
  const files = { 'c.png': await png('red', 1), 'd.png': await png('#808080', 2), 'm.png': await png('#202020', 1) };
  const { material } = await painted('map_Kd c.png\nmap_d d.png\nmap_Pr d.png\nmap_Pm m.png', files);
  expect((await pixelsOf(material.getBaseColorTexture())).slice(12)).toEqual([255, 0, 0, 128]);
  expect((await pixelsOf(material.getMetallicRoughnessTexture())).slice(13, 15)).toEqual([128, 32]);
  expect([material.getAlphaMode(), material.getMetallicFactor()]).toEqual(['BLEND', 1]);
});

test('a map that is scaled for packing keeps the colour under its own alpha', async () => {
  const clear = sharp(Buffer.from([255, 0, 0, 0]), { raw: { width: 1, height: 1, channels: 4 } });
  const files = { 'c.png': await clear.png().toBuffer(), 'd.png': await png('white', 4) };
  const { material } = await painted('map_Kd c.png\nmap_d d.png', files);
  expect((await pixelsOf(material.getBaseColorTexture())).slice(0, 4)).toEqual([255, 0, 0, 255]);
});

test('a cut-out is masked, and keeps its image', async () => {
  const raw = { width: 2, height: 1, channels: 4 };
  const leaf = await sharp(Buffer.from([0, 99, 0, 255, 0, 0, 0, 0]), { raw })
    .png()
    .toBuffer();
  const { material } = await painted('map_Kd leaf.png\nmap_d leaf.png', { 'leaf.png': leaf });
  expect([material.getAlphaMode(), Buffer.from(material.getBaseColorTexture().getImage())]).toEqual(['MASK', leaf]);
});

test('a bump map is a normal map only if it looks like one, and what is left out is reported', async () => {
  const normal = await painted('map_Bump -bm 0.5 n.png', { 'n.png': await png('#8080ff') });
  expect([normal.material.getNormalScale(), normal.rules]).toEqual([0.5, []]);
  const height = await painted('bump h.png\nmap_Ks h.png\nKd 0,5 1 1\nnewmtl spare', { 'h.png': await png('grey') });
  expect(height.material.getNormalTexture()).toBeNull();
  expect(height.file.findings.map(({ message }) => message).join()).toMatch(/Line 4.*"spare".*"map_ks".*height map/);
});

const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const tga = (type, bits, flags, rest, palette = '00') =>
  hex(
    `00 ${palette} ${type} 0000 ${palette === '00' ? '0000 00' : '0200 18'} 00000000 0200 0200 ${bits} ${flags} ${rest}`,
  );
const bmp = (start, bits, rest) =>
  hex(`424d 00000000 00000000 ${start}000000 28000000 02000000 02000000 0100 ${bits}00 ${'00'.repeat(24)} ${rest}`);
const RED_OVER_BLUE = [255, 0, 0, 255, 255, 0, 0, 255, 0, 0, 255, 255, 0, 0, 255, 255];
const encoded = (format) =>
  sharp(Buffer.from(RED_OVER_BLUE), { raw: { width: 2, height: 2, channels: 4 } })
    [format]({ compression: 'lzw' })
    .toBuffer();
test.each([
  ['plain.tga', () => tga('02', '18', '00', 'ff0000 ff0000 0000ff 0000ff')],
  ['runs.tga', () => tga('0a', '20', '28', '81 0000ffff 01 ff0000ff ff0000ff')],
  ['palette.tga', () => tga('01', '08', '20', '0000ff ff0000 00 00 01 01', '01')],
  ['plain.bmp', () => bmp('36', '18', 'ff0000 ff0000 0000 0000ff 0000ff 0000')],
  ['palette.bmp', () => bmp('3e', '01', '0000ff00 ff000000 c0000000 00000000')],
  ['a.tiff', () => encoded('tiff')],
  ['a.gif', () => encoded('gif')],
])('%s becomes a PNG', async (name, make) => {
  const { material, rules } = await painted(`map_Kd ${name}`, { [name]: await make() });
  expect([await pixelsOf(material.getBaseColorTexture()), rules]).toEqual([RED_OVER_BLUE, ['obj/image-converted']]);
});

test('WebP takes its extension, and what is missing or unreadable is a finding', async () => {
  const { json } = await painted('map_Kd a.webp', { 'a.webp': (await picture('webp')).data });
  expect(json.extensionsRequired).toEqual(['EXT_texture_webp']);
  const files = { 'cut.tga': tga('02', '18', '00', 'ff'), 'a.psd': '8BPS' };
  const broken = await painted('map_Kd gone.png\nmap_Ke cut.tga\nmap_d a.psd', files);
  expect(broken.rules).toEqual(['io/missing-image', 'io/unreadable-image', 'io/unreadable-image']);
  const bare = await convert(PAINTED);
  expect([bare.rules, bare.material.getName(), bare.material.getMetallicFactor()]).toEqual([
    ['obj/missing-mtl'],
    'paint',
    0,
  ]);
});

test('a scan finds an OBJ, its libraries and their images, as Windows names them', async () => {
  const files = {
    'm/Car.OBJ': `mtllib old paint.mtl lib\\b.mtl\n${SQUARE}usemtl a\nf 1 2 3\nusemtl b\nf 1 3 4`,
    'm/old paint.mtl': 'newmtl a\nmap_Kd C:\\Users\\Ann\\red.png\nmap_Ke .\\red.png',
    'm/lib/b.mtl': 'newmtl b\nmap_Kd ..\\Maps\\BLUE.png',
    'm/red.png': await png('red'),
    'm/maps/blue.PNG': await png('blue'),
  };
  const { run, at } = project({ ...files, 'm/main.obj': hex('6486 0300 0000') });
  const { code, report } = await run('lod m --target 0.5 --write --json');
  const bytes = Object.values(files).reduce((sum, { length }) => sum + length, 0);
  expect([code, report.files]).toMatchObject([
    0,
    [{ file: 'm/Car.OBJ', metrics: { bytes, triangles: 2, drawCalls: 2 } }],
  ]);
  expect(report.files[0].findings.filter(({ rule }) => /^obj|image/.test(rule))).toMatchObject([
    { rule: 'obj/found-elsewhere' },
  ]);
  expect(await validatorErrors(at('m/Car_simplified.glb'))).toEqual([]);
});

test('outside its folder an OBJ reaches only libraries and images', async () => {
  const { run } = project({
    'm/a.obj': `mtllib ../notes.txt\nmtllib ../a.mtl\n${SQUARE}usemtl a\nf 1 2 3`,
    'notes.txt': 'newmtl a',
    'a.mtl': 'newmtl a\nmap_Kd a.tga\nmap_Ke notes.tga',
    'a.tga': tga('02', '18', '00', 'ff0000 ff0000 0000ff 0000ff'),
    'notes.tga': 'private notes, and no picture at all',
  });
  const [{ findings, metrics }] = (await run('lod m --target 0.5 --json')).report.files;
  expect(findings.map(({ message }) => message).join()).toMatch(/notes.txt" lies outside.*notes.tga" lies outside/);
  expect(metrics.texels).toBe(5);
});

test('a resolver is never asked for a network URI', async () => {
  const asked = [];
  const resolve = (uri) => void asked.push(uri);
  const { files } = await runCommand(copy, import.meta.url, Buffer.from(`mtllib mock://store/a.mtl\n${PLAIN}`), {
    resolve,
  });
  expect(files[0].findings[0].message).toContain('network URI');
  expect(asked.filter((uri) => uri.includes(':'))).toEqual([]);
});

test('an OBJ and a GLB of one name never share an output, in one run or two', async () => {
  const files = { 'a.OBJ': PLAIN, 'a.glb': (await convert(PLAIN)).data, 'a_simplified.obj': PLAIN };
  const outputs = async (paths) =>
    (await project(files).run(`lod ${paths} --target 0.5 --json`)).report.files.map(({ outputs }) => outputs[0].path);
  expect(await outputs('.')).toEqual(['a-obj_simplified.glb', 'a_simplified.glb', 'a_simplified_simplified.glb']);
  expect(await outputs('a.OBJ')).toEqual(['a-obj_simplified.glb']);
});

test("an output never replaces an OBJ's texture", async () => {
  const { run, read } = project({
    'a.obj': PAINTED,
    'a.mtl': 'newmtl paint\nmap_Kd a_simplified.glb',
    'a_simplified.glb': await png('red'),
  });
  const { report } = await run('lod a.obj --target 0.5 --write --force --json');
  expect([report.files[0].error.code, read('a_simplified.glb')]).toEqual(['OUTPUT_IS_INPUT', await png('red')]);
});
