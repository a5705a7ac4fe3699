import { formatCount } from '@meshwright/core/internal';
import { formatLength, formatSize } from '../analyze/tables.js';
import { type Checks, capital } from './check.js';
import { mergeFix } from './fixes.js';

const MIN_INSTANCES = 4;
/** In metres. */
const [SMALLEST, LARGEST] = [0.005, { asset: 100, scene: 10_000 }];

export const sceneChecks: Checks = {
  'scene/mergeable': ({ batching, inventory }) =>
    batching.merged.map(({ draws, callsSaved }) => {
      const [{ primitive, node }] = draws;
      const material =
        primitive.material === undefined ? 'the default material' : inventory.describe('materials', primitive.material);
      return {
        message: `${formatCount(draws.length)} parts with ${material} never move apart, and are drawn one by one.`,
        where: `/nodes/${node}`,
        fix: mergeFix('static', inventory, draws),
        cost: { drawCalls: callsSaved },
      };
    }),

  'scene/instanceable': ({ batching, inventory }) =>
    batching.instanced
      .filter(({ draws }) => draws.length >= MIN_INSTANCES)
      .map(({ draws, callsSaved }) => ({
        message: `${capital(inventory.describe('meshes', draws[0].mesh))} is drawn ${formatCount(draws.length)} times, one by one.`,
        where: `/meshes/${draws[0].mesh}`,
        fix: mergeFix('instancing', inventory, draws),
        cost: { drawCalls: callsSaved },
      })),

  'scene/empty': ({ inventory: { draws, meshes }, metrics }) =>
    draws.length === 0 && (meshes.length > 0 || metrics.clips === 0)
      ? [{ message: 'The default scene draws nothing.', where: '/scenes' }]
      : [],

  'scene/odd-scale'({ metrics: { size }, fields, profile }) {
    const longest = Math.max(...size);
    if (!fields.bounds || (longest >= SMALLEST && longest <= LARGEST[profile.scope])) return [];
    return [{ message: `The model measures ${formatSize(size)}.`, where: '/scenes' }];
  },

  'scene/off-origin'({ metrics: { size }, fields: { bounds } }) {
    const gap = Math.hypot(...(bounds?.min.map((low, axis) => Math.max(0, low, -bounds.max[axis])) ?? []));
    if (gap <= Math.max(...size)) return [];
    const message = `The model lies ${formatLength(gap)} m from the origin, and is ${formatLength(Math.max(...size))} m long.`;
    return [{ message, where: '/scenes' }];
  },
};
