import { readFileSync } from 'node:fs';
import type { Pixels } from '@meshwright/core/internal';
import { CELL } from './cells.js';

/** What ../../kernel/index.ts exports. Arrays are passed by their addresses. */
interface Kernel {
  memory: WebAssembly.Memory;
  NEEDS: WebAssembly.Global;
  TALLIES: WebAssembly.Global;
  COUNTS: WebAssembly.Global;
  EXTREMES: WebAssembly.Global;
  firstFreeByte(): number;
  paintTriangles(
    triangles: number,
    count: number,
    cells: number,
    width: number,
    height: number,
    wrapU: number,
    wrapV: number,
  ): void;
  startSurvey(): void;
  surveyRow(row: number, width: number, guarded: number): void;
  fillBits(start: number, end: number, unread: number, modelShift: number, full: number): number;
  isOpaque(start: number, end: number): number;
  compareCells(
    wanted: number,
    found: number,
    stride: number,
    weights: number,
    columns: number,
    cutoffs: number,
    cutoffCount: number,
    downs: number,
    places: number,
  ): void;
  addRow(line: number, row: number, width: number, weight: number, decode: number): void;
  writeRow(
    line: number,
    row: number,
    width: number,
    firsts: number,
    weights: number,
    taps: number,
    encode: number,
    steps: number,
  ): void;
}

const PAGE = 2 ** 16;
let loaded: Kernel | undefined;

/** Lays out areas of these many bytes in the kernel's memory. They hold until the next call. */
export function openKernel<Name extends string>(
  sizes: Record<Name, number>,
): { kernel: Kernel; buffer: ArrayBuffer; at: Record<Name, number> } {
  loaded ??= new WebAssembly.Instance(new WebAssembly.Module(readFileSync(new URL('kernel.wasm', import.meta.url))))
    .exports as unknown as Kernel;
  const at = { ...sizes };
  let end = loaded.firstFreeByte();
  for (const name in sizes) {
    at[name] = 16 * Math.ceil(end / 16);
    end = at[name] + sizes[name];
  }
  const { memory } = loaded;
  if (end > memory.buffer.byteLength) memory.grow(Math.ceil((end - memory.buffer.byteLength) / PAGE));
  return { kernel: loaded, buffer: memory.buffer, at };
}

/** A cell that juts out repeats the last texels. */
export function copyRow({ width, height, data }: Pixels, y: number, into: Uint8Array, at: number): void {
  const start = 4 * width * Math.min(height - 1, y);
  into.set(new Uint8Array(data.buffer, data.byteOffset + start, 4 * width), at);
  for (let byte = at + 4 * width; byte < at + 4 * (width + CELL - 1); byte++) into[byte] = into[byte - 4];
}
