import type { Detail, FileReport, TableRow } from '@meshwright/core';
import { type ByteBreakdown, formatBytes, formatShare } from '@meshwright/core/internal';
import type { CompressFields, ImageState } from './fields.js';

const change = (before: number, after: number): string => `${formatBytes(before)} → ${formatBytes(after)}`;

export function rows({ file, before, after, codec }: FileReport<CompressFields>): TableRow[] {
  if (!before || !after || !codec) return [{ Model: file }];
  return [
    {
      Model: file,
      Size: change(before.bytes, after.bytes),
      Saved: formatShare(1 - after.bytes / before.bytes),
      Gzip: formatBytes(after.gzipBytes),
      GPU: change(before.gpuBytes, after.gpuBytes),
      Codec: codec,
    },
  ];
}

const describe = (image: ImageState | undefined): string =>
  image ? `${image.format} ${image.width}×${image.height}, ${formatBytes(image.bytes)}` : '';

export function details(
  { before, after, textures = [] }: FileReport<CompressFields>,
  _: unknown,
  alone: boolean,
): Detail[] {
  if (!alone || !before || !after) return [];
  const kinds = (Object.keys(before.byteBreakdown) as (keyof ByteBreakdown)[]).filter(
    (kind) => kind !== 'other' && before.byteBreakdown[kind] + after.byteBreakdown[kind] > 0,
  );
  return [
    {
      title: 'Bytes',
      rows: kinds.map((kind) => ({
        Kind: kind,
        Before: formatBytes(before.byteBreakdown[kind]),
        After: formatBytes(after.byteBreakdown[kind]),
      })),
    },
    {
      title: 'Textures',
      rows: textures.map((own) => ({
        Image: own.name,
        Before: describe(own.before),
        After: describe(own.after),
        How: own.note,
      })),
    },
  ].filter((table) => table.rows.length > 0);
}
