import { fileErrors } from '../errors.js';
import { padToFour } from '../read/accessors.js';
import { BIN_CHUNK, type Chunk, GLB_MAGIC, JSON_CHUNK } from '../read/container.js';
import { type Binary, concat } from './views.js';

const SPACE = 0x20;
const words = (...values: number[]): Uint8Array => new Uint8Array(Uint32Array.from(values).buffer);

export function packGLB(json: Uint8Array, binary: Binary, otherChunks: readonly Chunk[]): Uint8Array {
  const whole = (data: Uint8Array): Binary => ({ parts: [data], byteLength: data.length });
  const chunks = [
    { type: JSON_CHUNK, ...whole(json) },
    ...(binary.byteLength > 0 ? [{ type: BIN_CHUNK, ...binary }] : []),
    ...otherChunks.map(({ type, data }) => ({ type, ...whole(data) })),
  ];
  const length = chunks.reduce((sum, { byteLength }) => sum + 8 + padToFour(byteLength), 12);
  if (length >= 2 ** 32) throw fileErrors.glbTooLarge(length);
  const body = chunks.flatMap(({ type, parts, byteLength }) => [
    words(padToFour(byteLength), type),
    ...parts,
    new Uint8Array(padToFour(byteLength) - byteLength).fill(type === JSON_CHUNK ? SPACE : 0),
  ]);
  return concat([words(GLB_MAGIC, 2, length), ...body], length);
}
