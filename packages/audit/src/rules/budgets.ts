import { formatBytes, formatCount, formatShare, GEOMETRY_CODECS, plural } from '@meshwright/core/internal';
import type { Budgets } from '../profiles.js';
import { type Checks, capital, type Hit, type Subject } from './check.js';
import { mergeFix, own, resize } from './fixes.js';
import { isLossless } from './textures.js';

type Summed = Exclude<keyof Budgets, 'textureSize'>;

export const BUDGET_WORDS: Record<Summed, (amount: number) => string> = {
  bytes: formatBytes,
  triangles: (amount) => plural(amount, 'triangle'),
  drawCalls: (amount) => plural(amount, 'draw call'),
  gpuBytes: (amount) => `${formatBytes(amount)} of GPU memory`,
};

export function overBudget(key: Summed, measured: number, limit: number): Hit {
  const format = key === 'bytes' || key === 'gpuBytes' ? formatBytes : formatCount;
  const message = `${BUDGET_WORDS[key](measured)}, which is ${format(measured - limit)} over the budget of ${format(limit)}.`;
  return { message, cost: { [key]: measured - limit }, measured, limit };
}

/** `explain` says where most of it goes, and what to do about that. */
const summed =
  (key: Summed, explain: (subject: Subject) => Hit) =>
  (subject: Subject): Hit[] => {
    const [measured, limit] = [subject.metrics[key], subject.budgets[key]];
    if (measured <= limit) return [];
    const [over, cause] = [overBudget(key, measured, limit), explain(subject)];
    return [{ ...over, ...cause, message: `${over.message} ${cause.message}` }];
  };

const largest = <Item>(items: readonly Item[], sizeOf: (item: Item) => number): Item =>
  items.reduce((most, item) => (sizeOf(item) > sizeOf(most) ? item : most));

function explainBytes(subject: Subject): Hit {
  const { metrics, inventory } = subject;
  const { byteBreakdown, textures } = subject.fields;
  const [part, bytes] = largest(Object.entries(byteBreakdown), ([, size]) => size);
  const share = formatShare(bytes / metrics.bytes);
  if (part === 'textures') {
    const image = largest(textures, (texture) => texture.bytes);
    return {
      message: `Textures take ${share}; the largest is ${inventory.describe('images', image.index)}, with ${formatBytes(image.bytes)}.`,
      where: `/images/${image.index}`,
      fix:
        image.format === 'jpeg' || isLossless(image, subject)
          ? own('compress')
          : resize(Math.ceil((image.width ?? 2) / 2)),
    };
  }
  const isPacked = GEOMETRY_CODECS.some((name) => inventory.extensions.has(name));
  const [name, where, fix] = {
    geometry: ['Geometry', '/meshes', isPacked ? own('lod', '--target 0.5') : own('compress')],
    animation: ['Animation', '/animations', own('compress', isPacked ? '--preset balanced' : '')],
    json: ['JSON', '/nodes', own('static')],
  }[part] ?? ['Data that no mesh, image or clip uses', '/buffers', own('compress')];
  return { message: `${name} takes ${share}.`, where, fix };
}

function explainTriangles({ fields, inventory, metrics, budgets }: Subject): Hit {
  const { index, triangles } = largest(fields.drawCalls.byMesh, (entry) =>
    entry.index === null ? 0 : entry.triangles,
  );
  return {
    message: `${capital(inventory.describe('meshes', index as number))} draws ${formatShare(triangles / metrics.triangles)} of them.`,
    where: `/meshes/${index}`,
    fix: own('lod', `--triangles ${Math.max(1, Math.floor(budgets.triangles))}`),
  };
}

function explainDrawCalls({ fields, metrics, inventory, batching }: Subject): Hit {
  const { afterMerging, byMaterial, byPass } = fields.drawCalls;
  const [{ index }] = byMaterial;
  const sentences = [
    byPass.transmission > 0 && `The transmission pass adds ${formatCount(byPass.transmission)}.`,
    afterMerging < metrics.drawCalls
      ? `Merging parts that share a material would leave ${formatCount(afterMerging)}.`
      : 'No two parts both share a material and move together, so only folding materials can save any.',
  ];
  return {
    message: sentences.filter(Boolean).join(' '),
    where: index === null ? '/meshes' : `/materials/${index}`,
    fix: mergeFix(
      'static',
      inventory,
      batching.merged.flatMap(({ draws }) => draws),
    ),
  };
}

function explainGPU({ fields: { gpuBreakdown, textures }, inventory }: Subject): Hit {
  if (gpuBreakdown.geometry >= gpuBreakdown.textures)
    return {
      message: `Geometry takes ${formatBytes(gpuBreakdown.geometry)}.`,
      where: '/meshes',
      fix: own('lod', '--target 0.5'),
    };
  const { index, gpuBytes, width, height } = largest(textures, (texture) => texture.gpuBytes);
  return {
    message: `Textures take ${formatBytes(gpuBreakdown.textures)}; the largest is ${inventory.describe('images', index)}, with ${formatBytes(gpuBytes)}.`,
    where: `/images/${index}`,
    fix: resize(Math.ceil(Math.max(width ?? 2, height ?? 2) / 2)),
  };
}

export const budgetChecks: Checks = {
  'budget/bytes': summed('bytes', explainBytes),
  'budget/triangles': summed('triangles', explainTriangles),
  'budget/draw-calls': summed('drawCalls', explainDrawCalls),
  'budget/gpu-bytes': summed('gpuBytes', explainGPU),
  'budget/texture-size': ({ fields, budgets: { textureSize: limit }, inventory }) =>
    fields.textures.flatMap(({ index, width, height, bytes, gpuBytes }) => {
      const measured = Math.max(width ?? 0, height ?? 0);
      if (measured <= limit) return [];
      const excess = 1 - (limit / measured) ** 2;
      return {
        message: `${capital(inventory.describe('images', index))} is ${width}×${height}, over the budget of ${limit} px.`,
        where: `/images/${index}`,
        fix: resize(Math.max(1, Math.floor(limit))),
        cost: { bytes: bytes * excess, gpuBytes: gpuBytes * excess },
        measured,
        limit,
      };
    }),
};
