import { deflateRawSync } from 'node:zlib';

const GZIP_FRAME = 18;
const [SAMPLES, SAMPLE_BYTES, WINDOW_BYTES] = [32, 4096, 32768];

/** Exact for a small file. A larger one is sampled evenly, each sample with what precedes it as its dictionary. */
export function estimateGzip(file: Uint8Array): number {
  if (file.length <= 2 * SAMPLES * SAMPLE_BYTES) return deflateRawSync(file).length + GZIP_FRAME;
  let packed = 0;
  for (let sample = 0; sample < SAMPLES; sample++) {
    const start = Math.floor(((sample + 0.5) * file.length) / SAMPLES - SAMPLE_BYTES / 2);
    const dictionary = file.subarray(Math.max(0, start - WINDOW_BYTES), start);
    packed += deflateRawSync(file.subarray(start, start + SAMPLE_BYTES), { dictionary }).length;
  }
  return Math.round((packed / (SAMPLES * SAMPLE_BYTES)) * file.length) + GZIP_FRAME;
}
