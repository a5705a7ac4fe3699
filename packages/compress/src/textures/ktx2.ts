import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Pixels } from '@meshwright/core/internal';

export interface KTX2Job {
  pixels: Pixels;
  options: Record<string, boolean | number>;
}

export type KTX2Answer = { data: Uint8Array } | { fault: string };

/** The most that the encoder's 32-bit WebAssembly takes. */
export const MAX_KTX2_TEXELS = 12 * 2 ** 20;
const IDLE_MS = 2000;

const idle = new Map<Worker, NodeJS.Timeout>();

/** The encoder blocks and prints, so it runs on threads of its own. */
export async function encodeKTX2(job: KTX2Job): Promise<Uint8Array> {
  const [waiting] = idle.keys();
  const worker = waiting ?? new Worker(new URL('./ktx2-worker.js', import.meta.url), { stdout: true, execArgv: [] });
  clearTimeout(idle.get(worker));
  idle.delete(worker);
  worker.ref();
  worker.postMessage(job);
  const [answer] = (await once(worker, 'message')) as [KTX2Answer];
  if ('fault' in answer) {
    await worker.terminate();
    throw new Error(answer.fault);
  }
  worker.unref();
  idle.set(worker, setTimeout(() => idle.delete(worker) && worker.terminate(), IDLE_MS).unref());
  return answer.data;
}
