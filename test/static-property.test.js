import fc from 'fast-check';
import { detectInstancingCandidates } from 'meshwright/static';
import { expect, test } from 'vitest';
import { Gltf, sphere } from './support/models.js';
import { animate, CUBE, merged, paint, QUAD, turn } from './support/scenery.js';

const SHAPES = [QUAD, CUBE, sphere(8, 5), { POSITION: [0, 0, 0, 1, 0, 0, 0, 2, 1] }];
const triple = (item) => fc.tuple(item, item, item);
const rarely = fc.nat(6).map((value) => value === 6);
const whole = (max) => fc.integer({ min: -max, max });

const scenes = fc.record({
  meshes: fc.array(fc.array(fc.tuple(fc.nat(SHAPES.length - 1), fc.nat(4)), { minLength: 1, maxLength: 2 }), {
    minLength: 1,
    maxLength: 4,
  }),
  nodes: fc.array(
    fc.record({
      parent: fc.option(fc.nat(), { freq: 3 }),
      mesh: fc.option(fc.nat(), { freq: 6 }),
      translation: triple(whole(9)),
      rotation: fc.tuple(whole(180), triple(whole(2))).map(([degrees, axis]) => turn(degrees, axis)),
      scale: fc.oneof(fc.constant([1, 1, 1]), triple(fc.constantFrom(1, -1, 0.5, 1.5))),
      path: fc.option(fc.constantFrom('translation', 'rotation', 'scale'), { freq: 2 }),
      animated: rarely,
      instanced: rarely,
      tagged: rarely,
    }),
    { minLength: 3, maxLength: 16, size: 'max' },
  ),
});

const ENDS = { translation: [3, -2, 5], rotation: turn(77, [1, 2, 3]), scale: [2, -1, 0.5] };

function build({ meshes, nodes }) {
  const model = new Gltf().use('EXT_mesh_gpu_instancing');
  paint(model, [0.8, 0.1, 0.1]);
  paint(model, [0.8, 0.1, 0.1], {}, { name: 'Twin' });
  paint(model, [0.1, 0.5, 0.9], { roughnessFactor: 0.3, metallicFactor: 0 }, { emissiveFactor: [0.2, 0, 0] });
  paint(model, [0.3, 0.3, 0.3], {}, { doubleSided: true });
  for (const primitives of meshes)
    model.mesh(...primitives.map(([shape, material]) => model.primitive(SHAPES[shape], material < 4 && { material })));
  for (const [index, { parent, mesh, path, animated, instanced, tagged, ...place }] of nodes.entries()) {
    const node = {
      ...place,
      ...(mesh !== null && { mesh: mesh % meshes.length }),
      ...(tagged && { extras: { index } }),
    };
    if (instanced && mesh !== null) {
      const attributes = {
        TRANSLATION: model.accessor([0, 0, 0, 4, 1, 0], 3),
        SCALE: model.accessor([1, 1, 1, 1, 2, 1], 3),
      };
      node.extensions = { EXT_mesh_gpu_instancing: { attributes } };
    }
    if (parent === null || index === 0) model.node(node);
    else {
      const above = model.json.nodes[parent % index];
      above.children = [...(above.children ?? []), model.add('nodes', node)];
    }
    if (animated && path) animate(model, { node: index, path }, [...place[path], ...ENDS[path]]);
  }
  return model;
}

test.each([
  ['the defaults', {}],
  ['no instancing or palette', { instancing: false, palette: false }],
  ['a low vertex limit', { maxMergedVertices: 100 }],
  ['cells', { cellSize: 8.3, mergeExtras: true }],
  ['instancing alone', { run: detectInstancingCandidates }],
])(
  'with %s, each triangle keeps its place, material and facing, and a second run finds nothing',
  async (_, options) => {
    let saved = 0;
    const holds = async (scene) => {
      const { file, calls } = await merged(build(scene), options);
      const promised = file.groups.reduce((sum, { callsSaved }) => sum + callsSaved, 0);
      expect(file.metrics.drawCalls - calls).toBe(promised);
      saved += promised;
    };
    await fc.assert(fc.asyncProperty(scenes, holds), {
      seed: 5,
      numRuns: 25,
      endOnFailure: true,
    });
    expect(saved).toBeGreaterThan(25);
  },
);
