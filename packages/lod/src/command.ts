import {
  defineFileCommand,
  type FileReport,
  type Finding,
  type Metrics,
  type Output,
  type TableRow,
} from '@meshwright/core';
import { formatBytes, formatCount, formatShare } from '@meshwright/core/internal';
import { EXCLUSIVE_OPTIONS, lodOptions } from './options.js';

export interface LODLevel {
  /** 0 is the original. Level `n` is `outputs[n - 1]`. */
  level: number;
  /** The drawn triangles that were asked for. */
  targetTriangles: number;
  totalTriangles: number;
  totalVertices: number;
  /** Its real share of the original's drawn triangles. */
  ratio: number;
  /** The geometric error, in scene units. */
  error: number;
}

export interface LODFields {
  levels: LODLevel[];
}

export const lodCommand = defineFileCommand<typeof lodOptions, LODFields>({
  name: 'lod',
  summary: 'Simplify models to a triangle budget, or build LOD chains',
  examples: [
    'lod ./models --target 0.3',
    'lod ./models --target 0.3 --write --output-dir build',
    'lod ship.glb --levels 3 --ratio 0.5 --write',
    'lod "tiles/*.glb" --triangles 5000 --lock-border --json',
  ],
  options: lodOptions,
  exclusive: EXCLUSIVE_OPTIONS,
  suffixes: ['_simplified', '_lod#'],

  async run(model, options) {
    const { simplify } = await import('./simplify.js');
    const { triangles, vertices } = model.metrics;
    const isChain = options.target === undefined && options.triangles === undefined;
    const levels: LODLevel[] = [
      { level: 0, targetTriangles: triangles, totalTriangles: triangles, totalVertices: vertices, ratio: 1, error: 0 },
    ];
    const [findings, outputs]: [Finding[], Output[]] = [[], []];
    for (let level = 1; level <= (isChain ? options.levels : 1); level++) {
      const document = await model.createDocument();
      const { findings: own, ...result } = await simplify(document, {
        ...options,
        target: options.target ?? options.ratio ** level,
      });
      const ratio = triangles > 0 ? Number((result.totalTriangles / triangles).toPrecision(6)) : 1;
      levels.push({ level, ...result, ratio });
      findings.push(
        ...own.map((finding) => (isChain ? { ...finding, message: `Level ${level}: ${finding.message}` } : finding)),
      );
      outputs.push({ suffix: isChain ? `_lod${level}` : '_simplified', document });
    }
    // Draco splits some vertices, so their count is taken from the encoded outputs.
    const fields = (encoded: Metrics[]): LODFields => ({
      levels: levels.map((entry) => ({ ...entry, totalVertices: encoded[entry.level - 1]?.vertices ?? vertices })),
    });
    return { findings, outputs, fields };
  },

  rows({ file, levels = [], outputs, metrics }: FileReport<LODFields>): TableRow[] {
    return levels.slice(1).map(({ level, totalTriangles, ratio, error }) => ({
      Model: levels.length > 2 ? `${file} (lod${level})` : file,
      Triangles: `${formatCount(levels[0].totalTriangles)} → ${formatCount(totalTriangles)}`,
      Kept: formatShare(ratio),
      Size: `${formatBytes(metrics?.bytes ?? 0)} → ${formatBytes(outputs[level - 1].bytes)}`,
      Error: String(Number(error.toPrecision(2))),
    }));
  },
});
