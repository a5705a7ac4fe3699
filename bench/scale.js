import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { moved, sphere } from '../scripts/examples/shapes.js';
import { Gltf } from '../test/support/gltf.js';
import { printBars, QUICK, RESULTS, weighRun } from './tools.js';

/** Rolling ground with normals and UVs. */
function terrain(triangles) {
  const side = Math.ceil(Math.sqrt(triangles / 2)) + 1;
  const [POSITION, NORMAL, TEXCOORD_0] = [3, 3, 2].map((size) => new Float32Array(size * side * side));
  const indices = new Uint32Array(6 * (side - 1) ** 2);
  const heightAt = (x, z) =>
    [5, 23, 97].reduce((sum, pace) => sum + (0.3 * Math.sin(pace * x + z) * Math.cos(pace * z)) / pace, 0);
  for (let vertex = 0, corner = 0; vertex < side * side; vertex++) {
    const [x, z] = [(vertex % side) / side, Math.floor(vertex / side) / side];
    const normal = [heightAt(x, z) - heightAt(x + 1e-5, z), 1e-5, heightAt(x, z) - heightAt(x, z + 1e-5)];
    POSITION.set([x, heightAt(x, z), z], 3 * vertex);
    NORMAL.set(
      normal.map((value) => value / Math.hypot(...normal)),
      3 * vertex,
    );
    TEXCOORD_0.set([x, z], 2 * vertex);
    if (vertex % side === side - 1 || vertex >= side * (side - 1)) continue;
    indices.set([vertex, vertex + side, vertex + 1, vertex + 1, vertex + side, vertex + side + 1], corner);
    corner += 6;
  }
  return new Gltf().place({ POSITION, NORMAL, TEXCOORD_0, indices });
}

/** Each node has a mesh and accessors of its own. */
function crowd(nodes) {
  const model = new Gltf();
  const { POSITION, NORMAL, indices } = sphere(6, 5);
  for (let index = 0; index < nodes; index++) {
    const size = 0.5 + (index % 11) / 20;
    const placement = {
      name: `Part ${index}`,
      translation: [3 * (index % 250), 0, 3 * Math.floor(index / 250)],
      scale: [size, size, size],
    };
    model.place(moved({ POSITION, NORMAL, indices }, [0, index % 7, 0]), {}, placement);
  }
  return model;
}

function measure(model, [command, ...flags]) {
  const file = path.join(RESULTS, 'scale.glb');
  writeFileSync(file, model.glb());
  return weighRun(command, file, ...flags, '--write', '--force');
}

export function scale() {
  const lod = ['lod', '--target', '0.3', ...QUICK];
  const cases = [
    ['Quick `lod`, 5 million triangles', terrain, 5e6, lod],
    ['Quick `lod`, 50,000 nodes', crowd, 5e4, lod],
    ['`static`, 50,000 nodes', crowd, 5e4, ['static']],
    ['`static --no-instancing`, 50,000 nodes', crowd, 5e4, ['static', '--no-instancing']],
  ];
  printBars(
    cases.flatMap(([name, create, size, line]) => {
      const [tenth, full] = [measure(create(size / 10), line), measure(create(size), line)];
      const growth = full.seconds / tenth.seconds;
      return [
        [`${name}: peak memory`, `${full.gigabytes.toFixed(2)} GB`, '2 GB', full.gigabytes < 2],
        [
          `${name}: time over a tenth's`,
          `${growth.toFixed(1)} (${full.seconds.toFixed(1)} s against ${tenth.seconds.toFixed(1)} s)`,
          '13',
          growth <= 13,
        ],
      ];
    }),
  );
}
