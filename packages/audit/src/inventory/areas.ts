import { type Draw, memoize, triangleCount } from '@meshwright/core/internal';
import type { Matrix } from './hierarchy.js';
import type { Inventory } from './inventory.js';
import { copiesOf, restPositions } from './pose.js';
import { triangleVertices, type Values } from './values.js';

/** Triangles to look at in a model, and at least and at most in one draw. */
const [MODEL_SAMPLES, LEAST, MOST] = [30_000, 8, 2048];
const COPY_SAMPLES = 8;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Areas of a draw with all its copies. They are estimated from a sample when it has many triangles. */
export interface Areas {
  /** In square metres. */
  world(draw: Draw): number;
  /** In units of the UV square. */
  uv(draw: Draw, set: number): number;
}

/** It runs before V8 has compiled it, so it makes no calls and no arrays. */
function doubleAreaUnder(m: Matrix, p: Float32Array, a: number, b: number, c: number): number {
  const bx = p[b] - p[a];
  const by = p[b + 1] - p[a + 1];
  const bz = p[b + 2] - p[a + 2];
  const cx = p[c] - p[a];
  const cy = p[c + 1] - p[a + 1];
  const cz = p[c + 2] - p[a + 2];
  const ux = m[0] * bx + m[4] * by + m[8] * bz;
  const uy = m[1] * bx + m[5] * by + m[9] * bz;
  const uz = m[2] * bx + m[6] * by + m[10] * bz;
  const vx = m[0] * cx + m[4] * cy + m[8] * cz;
  const vy = m[1] * cx + m[5] * cy + m[9] * cz;
  const vz = m[2] * cx + m[6] * cy + m[10] * cz;
  return Math.sqrt((uy * vz - uz * vy) ** 2 + (uz * vx - ux * vz) ** 2 + (ux * vy - uy * vx) ** 2);
}

export function measureAreas(inventory: Inventory, values: Values): Areas {
  const most = Math.max(LEAST, Math.min(MOST, Math.floor(MODEL_SAMPLES / inventory.draws.length)));
  const verticesOf = memoize((primitive: Draw['primitive']) => triangleVertices(primitive, values));

  const total = (draw: Draw, doubleArea: (a: number, b: number, c: number) => number): number => {
    const vertices = verticesOf(draw.primitive);
    const count = Math.min(Math.floor(vertices.length / 3), triangleCount(draw.primitive.mode ?? 4, draw.corners));
    const samples = Math.min(count, most);
    let area = 0;
    for (let sample = 0; sample < samples; sample++) {
      // The jitter keeps the samples from falling in step with the rows of a grid.
      const at = 3 * Math.floor(((sample + ((sample * GOLDEN) % 1)) * count) / samples);
      area += doubleArea(vertices[at], vertices[at + 1], vertices[at + 2]) || 0;
    }
    return samples > 0 ? (area * count) / samples / 2 : 0;
  };

  return {
    world: memoize((draw) => {
      const p = restPositions(inventory, values, draw);
      let [area, copies] = [0, 0];
      for (const m of copiesOf(inventory, values, draw, Math.ceil(draw.instances / COPY_SAMPLES))) {
        copies++;
        area += total(draw, (a, b, c) => doubleAreaUnder(m, p, 3 * a, 3 * b, 3 * c));
      }
      return copies > 0 ? (area * draw.instances) / copies : 0;
    }),
    uv(draw, set) {
      const accessor = draw.primitive.attributes[`TEXCOORD_${set}`];
      if (accessor === undefined) return 0;
      const uv = values.floats(accessor);
      const area = total(draw, (a, b, c) =>
        Math.abs(
          (uv[2 * b] - uv[2 * a]) * (uv[2 * c + 1] - uv[2 * a + 1]) -
            (uv[2 * c] - uv[2 * a]) * (uv[2 * b + 1] - uv[2 * a + 1]),
        ),
      );
      return area * draw.instances;
    },
  };
}
