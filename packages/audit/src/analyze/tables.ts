import type { Detail, FileReport, TableRow } from '@meshwright/core';
import { formatBytes, formatCount, formatShare } from '@meshwright/core/internal';
import type { AnalysisFields, AnalysisMetrics } from './analysis.js';
import type { DrawCallEntry } from './draw-call-report.js';

const MAX_ROWS = 8;

export const formatLength = (metres: number): string => String(Number(metres.toPrecision(3)));

export const formatSize = (size: readonly number[]): string => `${size.map(formatLength).join(' × ')} m`;

export function costRow({ file, metrics }: FileReport): TableRow {
  const { bytes, triangles, drawCalls, gpuBytes } = metrics as AnalysisMetrics;
  return {
    Model: file,
    Size: formatBytes(bytes),
    Triangles: formatCount(triangles),
    Calls: formatCount(drawCalls),
    GPU: formatBytes(gpuBytes),
  };
}

const topOf = (shown: number, count: number): string => (count > shown ? `, top ${shown}` : '');

function callTable(title: string, entries: DrawCallEntry[]): Detail {
  return {
    title: `Draw calls by ${title.toLowerCase()}${topOf(MAX_ROWS, entries.length)}`,
    rows: entries.slice(0, MAX_ROWS).map(({ name, drawCalls, triangles }) => ({
      [title]: name,
      Calls: formatCount(drawCalls),
      Triangles: formatCount(triangles),
    })),
  };
}

export function analysisTables(file: FileReport<AnalysisFields>): Detail[] {
  const metrics = file.metrics as AnalysisMetrics;
  const { byteBreakdown, gpuBreakdown, drawCalls, textures } = file as AnalysisFields;
  const { byPass, byMaterial, byMesh, afterMerging, afterInstancing } = drawCalls;
  const counts = (values: Record<string, number>): TableRow =>
    Object.fromEntries(Object.entries(values).map(([title, count]) => [title, formatCount(count)]));
  const { vertices, nodes, materials, joints, morphTargets, clips } = metrics;
  const onGPU: Record<string, number> = gpuBreakdown;
  return [
    {
      title: `Contents, ${formatSize(metrics.size)}`,
      rows: [
        counts({
          Vertices: vertices,
          Nodes: nodes,
          Materials: materials,
          Textures: textures.length,
          Joints: joints,
          Morphs: morphTargets,
          Clips: clips,
        }),
      ],
    },
    {
      title: 'Bytes',
      rows: Object.entries(byteBreakdown)
        .filter(([, bytes]) => bytes > 0)
        .map(([part, bytes]) => ({
          Part: part === 'json' ? 'JSON' : part,
          File: formatBytes(bytes),
          Share: formatShare(bytes / metrics.bytes),
          GPU: part in onGPU ? formatBytes(onGPU[part]) : '',
        })),
    },
    {
      title: `Draw calls by pass. Merging would leave ${formatCount(afterMerging)}, instancing ${formatCount(afterInstancing)}`,
      rows: [
        counts({
          Opaque: byPass.opaque,
          Blended: byPass.blended,
          Transmissive: byPass.transmissive,
          'Transmission pass': byPass.transmission,
        }),
      ],
    },
    callTable('Material', byMaterial),
    callTable('Mesh', byMesh),
    {
      title: `Textures${topOf(2 * MAX_ROWS, textures.length)}`,
      rows: textures
        .toSorted((a, b) => b.gpuBytes - a.gpuBytes || b.bytes - a.bytes)
        .slice(0, 2 * MAX_ROWS)
        .map(({ name, width, height, format, slots, bytes, gpuBytes, gpuFormat, texelDensity }) => ({
          Image: name,
          Size: width ? `${width}×${height}` : '',
          Format: format === 'ktx2' && gpuFormat ? `ktx2 → ${gpuFormat}` : (format ?? 'missing'),
          File: formatBytes(bytes),
          GPU: formatBytes(gpuBytes),
          'px/m': texelDensity === null ? '' : formatLength(texelDensity),
          Slots: slots.map((slot) => slot.replace(/Texture$/, '').replace('metallicRoughness', 'metalRough')).join(' '),
        })),
    },
  ];
}
