import { parentPort } from 'node:worker_threads';
import { NodeBasisEncoder } from 'ktx2-encoder';
import type { KTX2Answer, KTX2Job } from './textures/ktx2.js';

const encoder = new NodeBasisEncoder();

parentPort?.on('message', async ({ pixels, options }: KTX2Job) => {
  const answer: KTX2Answer = await encoder.encode(pixels.data, { ...options, imageDecoder: async () => pixels }).then(
    (data) => ({ data }),
    (error) => ({ fault: String(error) }),
  );
  parentPort?.postMessage(answer);
});
