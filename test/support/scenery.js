// Scenes for `static`, and an account of what a document draws that shares no code with it.
import { MathUtils } from '@gltf-transform/core';
import { detectStaticMergeCandidates } from 'meshwright/static';
import sharp from 'sharp';
import { expect } from 'vitest';
import { dot, transformed } from './geometry.js';
import { combined, cross, Gltf, readDocument, subtract, surface, unit, unpackGLB, validatorErrors } from './models.js';

const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
const range = (length) => [...Array(length).keys()];
const multiply = (a, b) =>
  a.map((_, at) =>
    dot(
      [0, 4, 8, 12].map((k) => a[k + (at % 4)]),
      b.slice(at & 12),
    ),
  );
const axesOf = (m) => [0, 4, 8].map((at) => m.slice(at, at + 3));
const mix = (vectors, weights) =>
  vectors[0].map((_, axis) =>
    dot(
      weights,
      vectors.map((own) => own[axis]),
    ),
  );

export const determinant = (m) => dot(cross(...axesOf(m)), axesOf(m)[2]);
export const turn = (degrees, axis = [0, 0, 1]) => [
  ...unit(axis).map((value) => value * Math.sin((degrees * Math.PI) / 360)),
  Math.cos((degrees * Math.PI) / 360),
];
export const at = (x, y = 0, z = 0) => ({ translation: [x, y, z] });

export const QUAD = surface(1, 1, (u, v) => [u, v, 0]);
export const CUBE = combined(
  range(6).map((face) => {
    const [axis, side] = [face % 3, face < 3 ? 1 : -1];
    return surface(1, 1, (u, v) => range(3).map((k) => [side / 2, side * (u - 0.5), v - 0.5][(k + 3 - axis) % 3]));
  }),
);

export const paint = (model, color, pbr, rest) =>
  model.add('materials', { pbrMetallicRoughness: { baseColorFactor: [...color, 1].slice(0, 4), ...pbr }, ...rest });

/** A one-second clip that takes one property from the first half of `values` to the second. */
export function animate(model, target, values) {
  const sampler = {
    input: model.accessor([0, 1], 1, { bounds: true }),
    output: model.accessor(values, values.length / 2),
  };
  model.add('animations', { samplers: [sampler], channels: [{ sampler: 0, target }] });
}

/** `count` nodes in a row that show one mesh. */
export function row(count, shape = CUBE, nodeOf = () => ({})) {
  const model = new Gltf();
  const mesh = model.mesh(model.primitive(shape));
  for (const index of range(count)) model.node({ mesh, name: `Part ${index}`, ...at(3 * index), ...nodeOf(index) });
  return model;
}

export function instancesOf(node) {
  const instancing = node.getExtension('EXT_mesh_gpu_instancing');
  if (!instancing) return [IDENTITY];
  return range(instancing.listAttributes()[0].getCount()).map((index) => {
    const read = (name, rest) => instancing.getAttribute(name)?.getElement(index, []) ?? rest;
    return MathUtils.compose(
      read('TRANSLATION', [0, 0, 0]),
      read('ROTATION', [0, 0, 0, 1]),
      read('SCALE', [1, 1, 1]),
      [],
    );
  });
}

function shapesOf(primitive) {
  const list = [...(primitive.getIndices()?.getArray() ?? range(primitive.getAttribute('POSITION').getCount()))];
  const [count, cornersOf] = [
    [list.length, (k) => [k]],
    [list.length / 2, (k) => [2 * k, 2 * k + 1]],
    [list.length, (k) => [k, (k + 1) % list.length]],
    [list.length - 1, (k) => [k, k + 1]],
    [list.length / 3, (k) => [3 * k, 3 * k + 1, 3 * k + 2]],
    [list.length - 2, (k) => (k % 2 ? [k + 1, k, k + 2] : [k, k + 1, k + 2])],
    [list.length - 2, (k) => [0, k + 1, k + 2]],
  ][primitive.getMode()];
  return range(count).map((k) => cornersOf(k).map((corner) => list[corner]));
}

const toLinear = (value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);

/** The factors of a material times its nearest texels. */
function lookOf(material, read, images) {
  const texel = (slot, decode) => {
    const image = images.get(material?.[`get${slot}Texture`]());
    if (!image) return [1, 1, 1];
    const { width, height } = image.info;
    const uv = read(`TEXCOORD_${material[`get${slot}TextureInfo`]().getTexCoord()}`) ?? [0, 0];
    const [x, y] = uv.map((value, axis) => Math.floor((value - Math.floor(value)) * [width, height][axis]));
    return range(3).map((channel) => decode(image.data[4 * (y * width + x) + channel] / 255));
  };
  const times = (...factors) => range(3).map((k) => factors.reduce((product, own) => product * (own?.[k] ?? 1), 1));
  const strength = material?.getExtension('KHR_materials_emissive_strength')?.getEmissiveStrength() ?? 1;
  return [
    ...times(material?.getBaseColorFactor(), texel('BaseColor', toLinear), read('COLOR_0')),
    ...times([0, material?.getRoughnessFactor(), material?.getMetallicFactor()], texel('MetallicRoughness', Number)),
    ...times(material?.getEmissiveFactor() ?? [0, 0, 0], texel('Emissive', toLinear), [strength, strength, strength]),
    Number(material?.getDoubleSided() ?? false),
  ];
}

/** Each point, segment and triangle of a scene in world space, with its corners in the order that shows its front. */
export async function drawnBy(document, scene = document.getRoot().getDefaultScene()) {
  const [images, shapes] = [new Map(), []];
  for (const texture of document.getRoot().listTextures())
    images.set(texture, await sharp(texture.getImage()).ensureAlpha().raw().toBuffer({ resolveWithObject: true }));
  const draw = (node, primitive, instance) => {
    const [world, skin] = [node.getWorldMatrix(), node.getSkin()];
    const joints = skin
      ?.listJoints()
      .map((joint, k) =>
        multiply(joint.getWorldMatrix(), skin.getInverseBindMatrices()?.getElement(k, []) ?? IDENTITY),
      );
    const vertexAt = (index) => {
      const own = Object.fromEntries(
        primitive.listSemantics().map((name) => [name, primitive.getAttribute(name).getElement(index, [])]),
      );
      const matrix = skin
        ? mix(
            own.JOINTS_0.map((joint) => joints[joint]),
            own.WEIGHTS_0,
          )
        : multiply(world, instance);
      const [[x, y, z], sign] = [axesOf(matrix), Math.sign(determinant(matrix))];
      own.POSITION = transformed(matrix, own.POSITION);
      own.NORMAL &&= unit(
        mix(
          [cross(y, z), cross(z, x), cross(x, y)],
          own.NORMAL.map((value) => sign * value),
        ),
      );
      own.TANGENT &&= [...unit(mix([x, y, z], own.TANGENT.slice(0, 3))), sign * own.TANGENT[3]];
      return own;
    };
    for (const indices of shapesOf(primitive)) {
      const corners = (indices.length === 3 && determinant(world) < 0 ? indices.toReversed() : indices).map(vertexAt);
      const middleOf = (name) =>
        corners[0][name] &&
        mix(
          corners.map((own) => own[name]),
          corners.map(() => 1 / corners.length),
        );
      shapes.push({ corners, look: lookOf(primitive.getMaterial(), middleOf, images), node, primitive });
    }
  };
  scene.traverse((node) => {
    for (const primitive of node.getMesh()?.listPrimitives() ?? [])
      for (const instance of instancesOf(node)) draw(node, primitive, instance);
  });
  return shapes;
}

const near = (a, b, tolerance) => (a && b ? Math.max(...subtract(a, b).map(Math.abs)) <= tolerance : a === b);

/** Pairs each shape with one that has its place, facing, normals and look. */
export function expectSameShapes(before, after, tolerance = 1e-4) {
  const isSame = (one, other) =>
    one.corners.length === other.corners.length &&
    range(one.corners.length).some((shift) =>
      one.corners.every((own, k) => {
        const twin = other.corners[(k + shift) % one.corners.length];
        return (
          near(own.POSITION, twin.POSITION, tolerance * Math.max(1, ...own.POSITION.map(Math.abs))) &&
          near(own.NORMAL, twin.NORMAL, 0.02) &&
          (!own.TANGENT || near(own.TANGENT, twin.TANGENT, 0.02))
        );
      }),
    ) &&
    near(one.look, other.look, 0.01);
  const unmatched = [...after];
  const lost = before.filter((shape) => {
    const index = unmatched.findIndex((other) => isSame(shape, other));
    return index < 0 || !unmatched.splice(index, 1);
  });
  const brief = (shapes) => shapes.slice(0, 2).map(({ corners, look }) => JSON.stringify({ corners, look }));
  expect({ lost: brief(lost), added: brief(unmatched) }).toEqual({ lost: [], added: [] });
}

/** Moves every animated node to its last keyframe. */
function pose(document) {
  for (const channel of document
    .getRoot()
    .listAnimations()
    .flatMap((clip) => clip.listChannels())) {
    const setter = { translation: 'setTranslation', rotation: 'setRotation', scale: 'setScale' }[
      channel.getTargetPath()
    ];
    if (setter) channel.getTargetNode()[setter](channel.getSampler().getOutput().getElement(1, []));
  }
}

/**
 * Runs `static` on a model in memory. It checks that the output validates, draws the same in every scene, at rest and
 * posed, and leaves nothing for a second run.
 */
export async function merged(model, { run = detectStaticMergeCandidates, tolerance, compare = true, ...options } = {}) {
  const input = model instanceof Gltf ? model.glb() : model;
  const reportOn = async (bytes) => (await run(bytes, { verify: false, ...options })).files[0];
  const file = await reportOn(input);
  expect(file.error).toBeUndefined();
  const [{ data, metrics } = { data: input, metrics: file.metrics }] = file.outputs;
  if (data !== input) {
    const known = await validatorErrors(input);
    expect((await validatorErrors(data)).filter((code) => !known.includes(code))).toEqual([]);
    expect((await reportOn(data)).groups).toEqual([]);
  }
  const documents = compare && data !== input ? [await readDocument(input), await readDocument(data)] : [];
  for (let round = 0; documents[0] && round <= Math.min(1, documents[0].getRoot().listAnimations().length); round++) {
    for (const index of documents[0].getRoot().listScenes().keys()) {
      const [before, after] = await Promise.all(
        documents.map((own) => drawnBy(own, own.getRoot().listScenes()[index])),
      );
      expectSameShapes(before, after, tolerance);
    }
    documents.forEach(pose);
  }
  const document = await readDocument(data);
  return {
    ...unpackGLB(data),
    file,
    data,
    document,
    calls: metrics.drawCalls,
    reasons: file.leftOut.map(({ reason }) => reason),
    rules: file.findings.map(({ rule }) => rule),
    named: (name) =>
      document
        .getRoot()
        .listNodes()
        .find((node) => node.getName() === name),
  };
}
