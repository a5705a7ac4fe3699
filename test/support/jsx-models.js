import { addClip, range } from './compress.js';
import { Gltf, moved, randomFrom, sphere } from './models.js';
import { at, CUBE, paint, QUAD, turn } from './scenery.js';

export const HOSTILE = [
  ...["it's", 'a"b', 'a.b', 'A / B', '1st', 'a\\b', '*/', '名', 'two\nlines', '</script>', '<!--', '&amp;', '{x}'],
  ...['`$&{x}`', 'constructor', '__proto__', 'a\u2028b', '\u001b[31m', '\ud800', '@ts-nocheck', '}}', "');throw 1;('"],
];

const LIGHTS = 'KHR_lights_punctual';
const shade = (index) => [(index % 4) / 3, ((index >> 2) % 4) / 3, 1 - (index % 7) / 7];
const cube = (model, material, shape = CUBE) => model.primitive(shape, { material });
const slide = (node, to = [0, 1, 0]) => [node, 'translation', [0, 1], [0, 0, 0, ...to]];
const light = (index) => ({ extensions: { [LIGHTS]: { light: index } } });

function withLights(model, lights) {
  model.use(LIGHTS).json.extensions = { [LIGHTS]: { lights } };
  return model;
}

/** Red, green and blue cubes, from left to right. */
export function trio(nodeOf = () => ({})) {
  const model = new Gltf();
  for (const [index, name] of ['Red', 'Green', 'Blue'].entries()) {
    const color = range(3).map((channel) => Number(channel === index));
    const material = paint(model, color, { metallicFactor: 0 }, { name: `${name} paint` });
    model.place(CUBE, { material }, { name, ...at(2 * index - 2), ...nodeOf(index) });
  }
  return model;
}

export function hostile() {
  const model = new Gltf();
  for (const [index, name] of HOSTILE.entries()) {
    const material = paint(model, shade(index), {}, { name });
    model.place(
      CUBE,
      { material },
      { name, ...at(2 * (index % 5), 2 * Math.floor(index / 5)), extras: { [name]: name } },
    );
    addClip(model, name, [slide(index, [0, 0, 5])]);
  }
  const extras = Object.fromEntries(HOSTILE.map((name) => [name, name]));
  Object.assign(model.json.asset, { copyright: '*/ throw 1 /* @jsxImportSource gone', extras });
  return model;
}

export function namesakes() {
  const model = new Gltf();
  const paintOf = (index) => paint(model, shade(index), {}, { name: 'Paint' });
  for (const [index, name] of ['Box', 'Box', 'Box_1', ''].entries())
    model.place(sphere(4 + index, 3), { material: paintOf(index) }, { name, ...at(2 * index) });
  const pair = model.mesh(cube(model, paintOf(5)), cube(model, paintOf(6), moved(QUAD, [0, 1, 0])));
  for (const index of range(2)) model.node({ mesh: pair, ...at(2 * index, 3) });
  return model;
}

/** The first mesh has a texture, so it finishes loading after its namesake. */
export function racers(image) {
  const model = new Gltf();
  const materials = [model.textured(image), paint(model, [0, 0, 1])];
  for (const [index, material] of materials.entries()) {
    const mesh = model.add('meshes', { name: 'Part', primitives: [cube(model, material, sphere(5 + index, 3))] });
    model.node({ mesh, ...at(3 * index) });
  }
  return addClip(model, 'Rise', [slide(0)]);
}

/** A strip on two bones, the upper of which holds a cube and a lamp. */
export function puppet({ isNamed = true, twins = false } = {}) {
  const model = withLights(new Gltf(), [{ type: 'spot', intensity: 5, spot: {} }]);
  const name = (own) => isNamed && { name: own };
  const material = paint(model, [1, 0, 0], { metallicFactor: 0 }, { name: 'Skin', doubleSided: true });
  const joints = {
    JOINTS_0: [0, 0, 1, 1].flatMap((joint) => [joint, 0, 0, 0]),
    WEIGHTS_0: range(4).flatMap(() => [1, 0, 0, 0]),
  };
  const mesh = model.mesh(cube(model, material, { ...QUAD, ...joints }));
  const held = model.mesh(cube(model, paint(model, [0, 0, 1], { metallicFactor: 0 })));
  const hat = model.add('nodes', { ...name('Hat'), mesh: held, scale: [0.3, 0.3, 0.3] });
  const lamp = model.add('nodes', { ...name('Lamp'), ...light(0), ...at(0.5, -0.5, 2) });
  const top = model.add('nodes', { ...name('Top'), ...at(0, 1), children: [hat, lamp] });
  const base = model.node({ ...name('Base'), children: [top] });
  const inverses = [0, -1].flatMap((y) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, y, 0, 1]);
  const skin = model.add('skins', { joints: [base, top], inverseBindMatrices: model.accessor(inverses, 16) });
  for (const own of twins ? ['Body', 'Twin'] : ['Body']) model.node({ ...name(own), mesh, skin });
  addClip(model, 'Right', [[top, 'translation', [0, 1], [0, 1, 0, 2, 1, 0]]]);
  return addClip(model, 'Up', [[top, 'translation', [0, 1], [0, 1, 0, 0, 3, 0]]]);
}

export function studio() {
  const model = withLights(trio(), [
    {
      type: 'spot',
      color: [1, 0.5, 0.2],
      intensity: 40,
      range: 30,
      spot: { innerConeAngle: 0.2, outerConeAngle: 0.5 },
    },
    { type: 'directional', color: [0, 1, 1], intensity: 0.0004 },
    { type: 'point', intensity: 3 },
  ]);
  model.json.cameras = [
    { type: 'perspective', perspective: { yfov: 0.7, aspectRatio: 1.5, znear: 0.0002, zfar: 90 } },
    { type: 'orthographic', orthographic: { xmag: 3, ymag: 2, znear: 0, zfar: 50 } },
  ];
  const children = [
    { name: 'Lens', camera: 0, ...at(0, 0, 4) },
    { name: 'Plan', camera: 1, rotation: turn(-90, [1, 0, 0]) },
    { name: 'Spot', ...light(0), ...at(0, 0, 5) },
    { name: 'Sun', ...light(1) },
    { name: 'Bulb', ...light(2), ...at(1, 2, 1) },
  ].map((node) => model.add('nodes', node));
  model.node({ name: 'Rig', rotation: turn(25, [1, 2, 0]), children });
  return model;
}

/** Bones, clips, each kind of line, points, and each class of material. */
export function medley() {
  const model = puppet().use('KHR_materials_unlit').use('KHR_materials_clearcoat');
  const material = paint(model, [0, 1, 0], {}, { name: 'Wire' });
  for (const mode of range(4)) model.place(CUBE, { mode, material }, { name: `Mode${mode}`, ...at(-2, mode) });
  for (const [index, name] of ['KHR_materials_unlit', 'KHR_materials_clearcoat'].entries())
    model.place(
      CUBE,
      { material: paint(model, shade(9), {}, { name, extensions: { [name]: {} } }) },
      { name, ...at(3, 2 * index) },
    );
  const targets = [{ POSITION: model.accessor(CUBE.POSITION, 3, { bounds: true }) }];
  return model.place(CUBE, { mode: 0, material, targets }, { name: 'Dust', ...at(5) });
}

export function tiny() {
  const wide = { ...CUBE, POSITION: CUBE.POSITION.map((value) => value * 10_000) };
  const placement = { translation: [0.0003, 0, 0], rotation: turn(0.02), scale: [0.0004, 0.0004, 0.0004] };
  return new Gltf().place(wide, {}, { name: 'Wide', ...placement });
}

export function morphing() {
  const model = new Gltf();
  const targets = [{ POSITION: model.accessor(CUBE.POSITION, 3, { bounds: true }) }];
  const primitives = [model.primitive(CUBE, { targets })];
  const mesh = model.add('meshes', { primitives, weights: [0.25], extras: { targetNames: ['Swell'] } });
  const blob = model.add('nodes', { name: 'Blob', mesh });
  const pivot = model.node({ name: 'Pivot', children: [blob] });
  const unnamed = model.node({ children: [model.add('nodes', { mesh: model.mesh(cube(model)), ...at(3) })] });
  return addClip(model, 'Pulse', [slide(pivot), slide(unnamed, [0, -2, 0]), [blob, 'weights', [0, 1], [0, 1]]]);
}

export function scattered() {
  const model = new Gltf().use('EXT_mesh_gpu_instancing');
  const shape = model.primitive(CUBE);
  const [red, green, blue] = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ].map((color, index) =>
    model.mesh({ ...shape, material: paint(model, color, { metallicFactor: 0 }, { name: `Paint${index}` }) }),
  );
  const attributes = { TRANSLATION: model.accessor([-2, 0, 0, 0, 0, 0, 2, 0, 0], 3) };
  const child = model.add('nodes', { name: 'Child', mesh: green, ...at(-2, 2) });
  model.node({ name: 'Field', mesh: red, children: [child], extensions: { EXT_mesh_gpu_instancing: { attributes } } });
  model.node({ name: 'Other', mesh: blue, ...at(2, 2) });
  return model;
}

/** One cube four times, the last of them mirrored. */
export function repeats() {
  const model = new Gltf();
  const mesh = model.mesh(cube(model, paint(model, [1, 0.5, 0], {}, { name: 'Wood' })));
  for (const index of range(4))
    model.node({
      name: `Crate ${index}`,
      mesh,
      ...at(2 * index),
      rotation: turn(20 * index),
      scale: [index < 3 ? 1 : -1, 1, 1],
    });
  return model.place(sphere(8, 4), {}, { name: 'Ball', ...at(0, 3) });
}

/** A tree of clashing names, shared meshes, empty groups, cameras, lights and every form of transform. */
export function jumble(seed) {
  const random = randomFrom(seed * 7919);
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  const name = () =>
    pick(['A', 'A', 'A_1', 'A.', 'B b', 'mesh_1', 'light_0', '...', 'toString', `N${random()}`, undefined, undefined]);
  const vector = (size) => range(3).map(() => size * (random() - 0.5));
  const model = withLights(new Gltf(), [{ type: 'point', name: name() }]);
  model.json.scenes[0].name = name();
  model.add('cameras', { name: name(), type: 'perspective', perspective: { yfov: 1, znear: 1 } });
  const materials = range(4).map((index) => paint(model, shade(index), {}, { name: name() }));
  const shape = () => ({ ...sphere(3 + Math.floor(9 * random()), 2), ...pick([{}, {}, { NORMAL: undefined }]) });
  const primitive = () => cube(model, pick([...materials, undefined]), JSON.parse(JSON.stringify(shape())));
  const meshes = range(5).map(() =>
    model.add('meshes', { name: name(), primitives: range(pick([1, 1, 2])).map(primitive) }),
  );
  const placement = () =>
    pick([
      {},
      {
        rotation: turn(
          pick([90, -90, 180]),
          pick([
            [1, 0, 0],
            [0, 1, 0],
          ]),
        ),
      },
      { translation: vector(10), rotation: turn(360 * random(), vector(1)), scale: vector(4) },
      { rotation: turn(90 - 0.01 * random(), [0, 1, 0]), translation: vector(0.001) },
      { matrix: [0, -2, 0, 0, -3, 0, 0, 0, 0, 0, pick([1, -1]), 0, ...vector(5), 1] },
    ]);
  const grow = (depth) =>
    model.add('nodes', {
      name: name(),
      ...placement(),
      ...pick([{}, { mesh: pick(meshes) }]),
      ...pick([{}, {}, {}, {}, {}, { camera: 0 }, light(0)]),
      children: depth > 0 ? range(pick([1, 1, 2, 3])).map(() => grow(depth - 1)) : undefined,
    });
  model.json.scenes[0].nodes = range(2).map(() => grow(3));
  return model;
}
