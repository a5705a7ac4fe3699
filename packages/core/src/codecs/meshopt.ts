import { causeOf, fileErrors } from '../errors.js';
import type { Source } from '../read/source.js';
import { type MeshoptDef, meshoptOf } from './names.js';

export type MeshoptStream = Pick<MeshoptDef, 'byteStride' | 'count' | 'mode' | 'filter'>;

/** The plain bytes of every buffer view. */
export async function decodeViews({ json, storedViews }: Source): Promise<Uint8Array[]> {
  const streams = (json.bufferViews ?? []).map(meshoptOf);
  if (!streams.some(Boolean)) return storedViews;
  const { MeshoptDecoder } = await import('meshoptimizer/decoder');
  await MeshoptDecoder.ready;
  return streams.map((stream, index) => {
    if (!stream) return storedViews[index];
    const { count, byteStride, mode, filter } = stream;
    const where = `/bufferViews/${index}`;
    const plain = new Uint8Array(count * byteStride);
    try {
      MeshoptDecoder.decodeGltfBuffer(plain, count, byteStride, storedViews[index], mode, filter);
    } catch (error) {
      throw fileErrors.undecodable('meshopt', where, causeOf(error));
    }
    return plain;
  });
}

/** Lossless. `EXT_meshopt_compression` allows only version 0 of the vertex codec. */
export async function encodeMeshopt(plain: Uint8Array, stream: MeshoptStream, extension: string): Promise<Uint8Array> {
  const { MeshoptEncoder } = await import('meshoptimizer/encoder');
  await MeshoptEncoder.ready;
  const version = extension === 'KHR_meshopt_compression' ? 1 : 0;
  return MeshoptEncoder.encodeGltfBuffer(plain, stream.count, stream.byteStride, stream.mode, version);
}
