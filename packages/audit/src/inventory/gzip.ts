import { deflateRawSync } from 'node:zlib';

const GZIP_FRAME = 18;
const [SAMPLES, SAMPLE_BYTES, WINDOW_BYTES] = [32, 3072, 32768];

/** Takes samples evenly, each with what precedes it as its dictionary. A file no larger than they is packed whole. */
function packedLength(file: Uint8Array, samples: number): number {
  if (file.length <= samples * SAMPLE_BYTES) return deflateRawSync(file).length;
  let packed = 0;
  for (let sample = 0; sample < samples; sample++) {
    const start = Math.floor(((sample + 0.5) * file.length) / samples - SAMPLE_BYTES / 2);
    const dictionary = file.subarray(Math.max(0, start - WINDOW_BYTES), start);
    packed += deflateRawSync(file.subarray(start, start + SAMPLE_BYTES), { dictionary }).length;
  }
  return Math.round((packed / (samples * SAMPLE_BYTES)) * file.length);
}

/** The size of a model's files after gzip. They share the samples by their size. */
export function estimateGzip(files: readonly Uint8Array[]): number {
  const total = files.reduce((bytes, file) => bytes + file.length, 0);
  return files.reduce(
    (bytes, file) => bytes + packedLength(file, Math.ceil((SAMPLES * file.length) / total)) + GZIP_FRAME,
    0,
  );
}
