import type { Accessor, mat4, Node, vec3, vec4 } from '@gltf-transform/core';
import type { InstancedMesh } from '@gltf-transform/extensions';

export const IDENTITY: Readonly<mat4> = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

/** `a × b`, for column-major affine matrices. */
export function multiply(a: Readonly<mat4>, b: Readonly<mat4>): mat4 {
  const product = [...IDENTITY] as mat4;
  for (let column = 0; column < 16; column += 4) {
    for (let row = 0; row < 3; row++) {
      product[column + row] =
        a[row] * b[column] + a[4 + row] * b[column + 1] + a[8 + row] * b[column + 2] + a[12 + row] * b[column + 3];
    }
  }
  return product;
}

/** glTF-Transform has this too, but commands that build no `Document` start sooner without loading it. */
export function compose(
  translation: readonly number[] = [0, 0, 0],
  [x, y, z, w]: readonly number[] = [0, 0, 0, 1],
  scale: readonly number[] = [1, 1, 1],
): mat4 {
  const [sx, sy, sz] = scale;
  // biome-ignore format: a column on each line
  return [
    (1 - 2 * (y * y + z * z)) * sx, 2 * (x * y + w * z) * sx, 2 * (x * z - w * y) * sx, 0,
    2 * (x * y - w * z) * sy, (1 - 2 * (x * x + z * z)) * sy, 2 * (y * z + w * x) * sy, 0,
    2 * (x * z + w * y) * sz, 2 * (y * z - w * x) * sz, (1 - 2 * (x * x + y * y)) * sz, 0,
    translation[0], translation[1], translation[2], 1,
  ];
}

export function determinant(m: Readonly<mat4>): number {
  return m[0] * (m[5] * m[10] - m[6] * m[9]) - m[4] * (m[1] * m[10] - m[2] * m[9]) + m[8] * (m[1] * m[6] - m[2] * m[5]);
}

export function axisScales(m: Readonly<mat4>): vec3 {
  return [Math.hypot(m[0], m[1], m[2]), Math.hypot(m[4], m[5], m[6]), Math.hypot(m[8], m[9], m[10])];
}

export function isSheared(m: Readonly<mat4>): boolean {
  const scales = axisScales(m);
  return [0, 1, 2].some((axis) => {
    const [a, b] = [4 * axis, 4 * ((axis + 1) % 3)];
    return Math.abs(m[a] * m[b] + m[a + 1] * m[b + 1] + m[a + 2] * m[b + 2]) > 1e-5 * scales[axis] * scales[b / 4];
  });
}

/** Its own type, as an install has no `@gltf-transform/extensions` for declarations to refer to. */
interface Instancing {
  getAttribute(semantic: string): Accessor | null;
  listAttributes(): Accessor[];
  listSemantics(): string[];
}

export function instancingOf(node: Node): Instancing | null {
  return node.getExtension<InstancedMesh>('EXT_mesh_gpu_instancing');
}

/** The world matrix of each copy that a node draws: one, or one for each GPU instance. */
export function* instanceMatrices(node: Node, world: Readonly<mat4>): Generator<Readonly<mat4>> {
  const instancing = instancingOf(node);
  const count = instancing?.listAttributes()[0]?.getCount();
  if (!instancing || count === undefined) {
    yield world;
    return;
  }
  const [translations, rotations, scales] = ['TRANSLATION', 'ROTATION', 'SCALE'].map((name): Accessor | null =>
    instancing.getAttribute(name),
  );
  const [translation, rotation, scale]: [vec3, vec4, vec3] = [
    [0, 0, 0],
    [0, 0, 0, 1],
    [1, 1, 1],
  ];
  for (let index = 0; index < count; index++) {
    translations?.getElement(index, translation);
    rotations?.getElement(index, rotation);
    scales?.getElement(index, scale);
    yield multiply(world, compose(translation, rotation, scale));
  }
}
