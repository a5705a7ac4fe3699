import { readFileSync } from 'node:fs';
import { TO_LINEAR, TO_SRGB } from '../texture/srgb.js';

/** What ../../kernel/index.ts exports. Records are passed by their addresses. */
interface Exports {
  memory: WebAssembly.Memory;
  VIEW: WebAssembly.Global;
  TO_LINEAR: WebAssembly.Global;
  TO_SRGB: WebAssembly.Global;
  prepare(): number;
  scanSolid(draw: number, takers: number, id: number): number;
  shadeSolids(takers: number, end: number): void;
  setBackdrop(map: number): void;
  paintBlended(draw: number): void;
  resolve(isLast: boolean): void;
}

const PAGE = 2 ** 16;
const MAX_BYTES = 2 ** 32 - PAGE;
/** The copies that may pile up before all are dropped. */
const SLACK = 96 * 2 ** 20;

let compiled: WebAssembly.Module | undefined;

/** The WebAssembly rasteriser and its memory, which holds copies of what it draws. Nothing in it is freed singly. */
export class Kernel {
  readonly exports: Exports;
  ints!: Int32Array;
  floats!: Float32Array;
  /** For the address of a level's record: what copies its texels in. */
  readonly fetchers = new Map<number, () => void>();
  private copies = new WeakMap<object, number>();
  private readonly areas = new Map<string, { address: number; bytes: number }>();
  private readonly bottom: number;
  private top = 0;
  private limit?: number;

  constructor() {
    compiled ??= new WebAssembly.Module(readFileSync(new URL('kernel.wasm', import.meta.url)));
    const fetchLevel = (address: number): void => this.fetchers.get(address >>> 0)?.();
    this.exports = new WebAssembly.Instance(compiled, { sample: { fetchLevel } }).exports as unknown as Exports;
    this.bottom = this.top = 16 * Math.ceil(this.exports.prepare() / 16);
    this.grow();
    this.write(this.exports.TO_LINEAR.value, TO_LINEAR);
    this.write(this.exports.TO_SRGB.value, TO_SRGB);
  }

  /** Call it between pictures. The limit follows what one picture needs, so that a large model is not copied for each. */
  tidy(): void {
    this.limit ??= 1.5 * this.top + SLACK;
    if (this.top <= this.limit) return;
    this.copies = new WeakMap();
    this.areas.clear();
    this.fetchers.clear();
    this.top = this.bottom;
    this.limit = undefined;
  }

  /** It may replace `ints` and `floats`. */
  reserve(bytes: number): number {
    const address = this.top;
    this.top += 16 * Math.ceil(bytes / 16);
    if (this.top > this.ints.byteLength) this.grow();
    return address;
  }

  /** The address that `make` gave for `key`, while it holds. */
  once(key: object, make: () => number): number {
    let address = this.copies.get(key);
    if (address === undefined) {
      address = make();
      this.copies.set(key, address);
    }
    return address;
  }

  /** The array must never change. Without one it gives 0. */
  copyOf(values: ArrayBufferView | undefined): number {
    return values ? this.once(values, () => this.write(this.reserve(values.byteLength), values)) : 0;
  }

  /** Working memory that is kept from picture to picture. When it has to move, `prepare` gets both addresses. */
  area(name: string, bytes: number, prepare?: (address: number, bytes: number, before: number) => void): number {
    const known = this.areas.get(name);
    if (known && known.bytes >= bytes) return known.address;
    const grown = Math.max(bytes, 2 * (known?.bytes ?? 0));
    const address = this.reserve(grown);
    prepare?.(address, grown, known?.address ?? address);
    this.areas.set(name, { address, bytes: grown });
    return address;
  }

  private write(address: number, { buffer, byteOffset, byteLength }: ArrayBufferView): number {
    new Uint8Array(this.ints.buffer).set(new Uint8Array(buffer, byteOffset, byteLength), address);
    return address;
  }

  private grow(): void {
    const { memory } = this.exports;
    if (this.top > MAX_BYTES) throw new Error('its geometry and the textures in sight need more than 4 GiB');
    const wanted = Math.min(MAX_BYTES, 1.5 * this.top + SLACK);
    memory.grow(Math.floor((wanted - memory.buffer.byteLength) / PAGE));
    this.ints = new Int32Array(memory.buffer);
    this.floats = new Float32Array(memory.buffer);
  }
}
