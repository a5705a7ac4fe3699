import type { Pixels } from './decode.js';

interface KTX2File {
  isValid(): boolean;
  getWidth(): number;
  getHeight(): number;
  getLevels(): number;
  startTranscoding(): number;
  transcodeImage(
    target: Uint8Array,
    level: number,
    layer: number,
    face: number,
    format: number,
    alphaOnly: number,
    firstChannel: number,
    secondChannel: number,
  ): number;
  close(): void;
  delete(): void;
}

interface Basis {
  KTX2File: new (bytes: Uint8Array) => KTX2File;
}

const RGBA32 = 13;
/** The largest side that GPUs take. It keeps a damaged header from asking for all memory. */
export const MAX_SIDE = 16384;

let basis: Promise<Basis> | undefined;

/** The encoder's WebAssembly module holds the transcoder too. */
async function loadBasis(): Promise<Basis> {
  const { NodeBasisEncoder } = await import('ktx2-encoder');
  return (await new NodeBasisEncoder().init()) as unknown as Basis;
}

/** The first `count` mip levels that a Basis Universal file stores, the largest first. */
export async function decodeKTX2(image: Uint8Array, count: number): Promise<Pixels[]> {
  // Basis Universal files name no Vulkan format.
  if (image.subarray(12, 16).some(Boolean)) throw new Error('the KTX2 is not Basis Universal');
  basis ??= loadBasis();
  const file = new (await basis).KTX2File(image);
  try {
    if (
      !file.isValid() ||
      file.getLevels() === 0 ||
      Math.max(file.getWidth(), file.getHeight()) > MAX_SIDE ||
      !file.startTranscoding()
    ) {
      throw new Error('the KTX2 is damaged');
    }
    return Array.from({ length: Math.min(count, file.getLevels()) }, (_, level) => {
      const [width, height] = [file.getWidth(), file.getHeight()].map((side) => Math.max(1, side >> level));
      const data = new Uint8Array(4 * width * height);
      if (!file.transcodeImage(data, level, 0, 0, RGBA32, 0, -1, -1)) {
        throw new Error(`level ${level} of the KTX2 is damaged`);
      }
      return { width, height, data };
    });
  } finally {
    file.close();
    file.delete();
  }
}
