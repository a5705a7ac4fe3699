import { defineFileCommand, type FileCommand, type FileReport, type TableRow } from '@meshwright/core';
import { formatBytes, formatCount, formatShare } from '@meshwright/core/internal';
import { withVisualCheck } from '@meshwright/render';
import { formatVisual } from '@meshwright/render/internal';
import type { LODFields } from './levels.js';
import { EXCLUSIVE_OPTIONS, type LODSettings, lodOptions } from './options.js';

function isChain({ target, triangles, levels, ratio, pack, scaleTextures, maxVisualError }: LODSettings): boolean {
  if (target !== undefined || triangles !== undefined) return false;
  return maxVisualError === undefined || levels !== undefined || ratio !== undefined || pack || scaleTextures;
}

function rows({ file, levels = [], outputs, metrics }: FileReport<LODFields>): TableRow[] {
  return levels.slice(1).map(({ level, totalTriangles, ratio, error, screenHeight, visual }) => {
    const output = outputs[level - 1];
    const score = visual ?? output?.visual;
    return {
      Model: levels.length > 2 ? `${file} (lod${level})` : file,
      Triangles: `${formatCount(levels[0].totalTriangles)} → ${formatCount(totalTriangles)}`,
      Kept: formatShare(ratio),
      Size: output ? `${formatBytes(metrics?.bytes ?? 0)} → ${formatBytes(output.bytes)}` : '',
      Error: String(Number(error.toPrecision(2))),
      ...(screenHeight !== undefined && { 'Use below': `${formatCount(screenHeight)} px` }),
      ...(score && { Change: formatVisual(score) }),
    };
  });
}

export const lodCommand: FileCommand<typeof lodOptions, LODFields> = withVisualCheck(
  defineFileCommand<typeof lodOptions, LODFields>({
    name: 'lod',
    summary: 'Simplify models to a triangle budget, or build LOD chains',
    examples: [
      'lod ./models --target 0.3',
      'lod ./models --target 0.3 --write --output-dir build',
      'lod scan.glb --target 0.05 --bake-normals --write',
      'lod ship.glb --max-visual-error 2 --write',
      'lod ship.glb --levels 3 --ratio 0.5 --scale-textures --write',
      'lod "tiles/*.glb" --triangles 5000 --lock-border --json',
    ],
    options: lodOptions,
    exclusive: EXCLUSIVE_OPTIONS,
    suffixes: ['_simplified', '_lod#', '_lods'],
    async run(model, options) {
      if (!isChain(options)) return (await import('./single.js')).makeSingle(model, options);
      return (await import('./chain/chain.js')).makeChain(model, options);
    },
    rows,
  }),
) as unknown as FileCommand<typeof lodOptions, LODFields>;
