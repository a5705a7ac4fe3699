import type { Model } from '@meshwright/core';
import { storedOf } from '@meshwright/core/internal';
import { countEdgeFaults } from './edges.js';
import { COMMERCE_CHECKS, type CommerceCheckId } from './ids.js';
import type { CommerceProfile, Range } from './profile.js';
import { judgeRoots, measureSize, type Part, partsOf } from './scene.js';
import { judgeColors, judgeShape, judgeSide } from './textures.js';
import { judgeDensity, judgeGutter, judgeInversion, judgeOverlap, judgeUVRange } from './uvs.js';
import { judgeFaults, judgeValue, type Verdict } from './verdict.js';

export interface CommerceResult extends Verdict {
  id: CommerceCheckId;
  limit: Range;
}

type Check = (limit: Range) => Verdict | Promise<Verdict>;

/** Runs the checks that the profile turns on. Geometry and pixels are decoded only if one of them needs it. */
export async function checkCommerce(model: Model, profile: CommerceProfile): Promise<CommerceResult[]> {
  const checks = checksFor(model, profile);
  const results: CommerceResult[] = [];
  for (const id of Object.keys(COMMERCE_CHECKS) as CommerceCheckId[]) {
    const limit = profile.limits[id];
    if (!limit) continue;
    const { passed, measured, ...rest } = await checks[id](limit);
    results.push({
      id,
      passed,
      measured,
      limit,
      ...rest,
      ...(!passed && { fix: rest.fix ?? COMMERCE_CHECKS[id].fix }),
    });
  }
  return results;
}

function once<Value>(make: () => Promise<Value>): () => Promise<Value> {
  let made: Promise<Value> | undefined;
  return () => {
    made ??= make();
    return made;
  };
}

function checksFor(model: Model, { gutterResolution = 1 }: CommerceProfile): Record<CommerceCheckId, Check> {
  const { source } = storedOf(model);
  const { materials = [], meshes = [], nodes = [] } = source.json;
  const document = once(() => model.createDocument());
  const parts = once(async () => partsOf(await document()));
  const size = once(async () => measureSize(await parts()));
  const edges = once(async () => (await parts()).map((part) => ({ where: part.where, ...countEdgeFaults(part) })));

  const count =
    (value: number, things: string): Check =>
    (limit) =>
      judgeValue(value, limit, (figure) => `The number of ${things} is ${figure}`);
  const side =
    (axis: number, name: string): Check =>
    async (limit) =>
      judgeValue((await size())[axis], limit, (figure) => `The ${name} is ${figure} m`);
  const edgeFaults =
    (kind: 'hard' | 'nonManifold', trait: string): Check =>
    async () =>
      judgeFaults(
        (await edges()).map((part) => ({ where: part.where, count: part[kind] })),
        'edge',
        trait,
      );
  const onParts =
    (judge: (parts: Part[], limit: Range) => Verdict): Check =>
    async (limit) =>
      judge(await parts(), limit);
  const [length, height, width] = [side(0, 'length (X)'), side(1, 'height (Y)'), side(2, 'width (Z)')];
  const isPowerOfTwo = (value: number): boolean => Number.isInteger(Math.log2(value));

  return {
    'file-size': (limit) =>
      judgeValue(Math.round(model.metrics.bytes / 1024), limit, (figure) => `The size is ${figure} KiB`),
    'material-count': count(materials.length, 'materials'),
    'node-count': count(nodes.length, 'nodes'),
    'mesh-count': count(meshes.length, 'meshes'),
    'primitive-count': count(meshes.flatMap(({ primitives }) => primitives).length, 'primitives'),
    'triangle-count': count(model.metrics.storedTriangles, 'stored triangles'),
    length,
    width,
    height,
    'product-length': length,
    'product-width': width,
    'product-height': height,
    'root-transform': async () => judgeRoots(await document()),
    'texture-width': (limit) => judgeSide(source, 0, limit),
    'texture-height': (limit) => judgeSide(source, 1, limit),
    'texture-power-of-two': () =>
      judgeShape(source, (sides) => sides.every(isPowerOfTwo), 'with a side that is no power of two'),
    'texture-square': () => judgeShape(source, ([across, down]) => across === down, 'with unequal sides'),
    'pbr-color-range': async (limit) => judgeColors(source, await document(), limit),
    'hard-edges': edgeFaults('hard', 'where faces meet at 90 degrees or sharper'),
    'non-manifold-edges': edgeFaults('nonManifold', 'with more than two faces'),
    'uv-range': onParts(judgeUVRange),
    'uv-inverted': onParts(judgeInversion),
    'uv-overlap': onParts(judgeOverlap),
    'uv-gutter': onParts((all, limit) => judgeGutter(all, limit, gutterResolution)),
    'texel-density': async (limit) => judgeDensity(source, await document(), await parts(), limit),
  };
}
