import { readFileSync } from 'node:fs';

/** What ../../kernel/index.ts exports. Arrays are passed by their addresses. */
interface Kernel {
  memory: WebAssembly.Memory;
  NEEDS: WebAssembly.Global;
  TALLIES: WebAssembly.Global;
  firstFreeByte(): number;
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
