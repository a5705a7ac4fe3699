import sharp from 'sharp';
import { moved, randomFrom, sphere } from '../scripts/examples/shapes.js';
import { Gltf } from '../test/support/gltf.js';

/** Rolling ground with normals and UVs. */
export function terrain(triangles) {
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
export function crowd(nodes) {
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

/** Each node has a material of its own. Every fifth also has an image of its own, and every other one moves. */
export async function fair(nodes) {
  const [model, random] = [new Gltf(), randomFrom(1)];
  const clip = { channels: [], samplers: [] };
  const times = model.accessor(
    Float32Array.from({ length: 30 }, (_, key) => key / 10),
    1,
    { bounds: true },
  );
  for (let index = 0; index < nodes; index++) {
    const grain = Buffer.alloc(3 * 16 ** 2).map(() => 255 * random());
    const image =
      index % 5 === 0 &&
      sharp(grain, { raw: { width: 16, height: 16, channels: 3 } })
        .resize(128)
        .png();
    const material = image
      ? model.textured({ data: await image.toBuffer(), mimeType: 'image/png' })
      : model.add('materials', { pbrMetallicRoughness: { baseColorFactor: [random(), random(), random(), 1] } });
    const translation = [3 * (index % 50), 0, 3 * Math.floor(index / 50)];
    model.place(moved(sphere(10, 8), [0, random(), 0]), { material }, { name: `Stall ${index}`, translation });
    if (index % 2 === 0) continue;
    const keys = Float32Array.from({ length: 90 }, (_, at) => translation[at % 3] + random());
    const sampler = clip.samplers.push({ input: times, output: model.accessor(keys, 3) }) - 1;
    clip.channels.push({ sampler, target: { node: index, path: 'translation' } });
  }
  model.add('animations', clip);
  return model;
}
