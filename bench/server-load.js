import { readFileSync, statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { compress } from '../packages/compress/dist/index.js';
import { startCLI } from '../test/support/processes.js';
import { usageOf } from './server-usage.js';
import { listModels, median, printBars } from './tools.js';

const [REQUESTS, AT_ONCE] = [500, 16];
/** Small enough for all the requests to take a minute or two. */
const MAX_MODEL_BYTES = 170_000;
const DAMAGES = [
  (bytes) => bytes.subarray(0, bytes.length >> 1),
  (bytes) => Buffer.from(bytes).fill('}', 24, 48),
  (bytes) => Buffer.from(bytes).fill(7, 4, 5),
  (bytes) => bytes.toReversed(),
];

/** The models that need no other file, each with the bytes that `compress` makes of it. */
async function casesIn(folder) {
  const cases = [];
  for (const file of listModels(folder).filter(
    (name) => /\.glb$/i.test(name) && statSync(name).size <= MAX_MODEL_BYTES,
  )) {
    const bytes = readFileSync(file);
    if (/"uri"|KHR_draco|KHR_meshopt/.test(bytes.toString('latin1'))) continue;
    cases.push({ bytes, wanted: Buffer.from((await compress(bytes, { verify: false })).files[0].outputs[0].data) });
  }
  if (cases.length === 0) throw new Error(`The folder has no GLB of up to ${MAX_MODEL_BYTES} bytes.`);
  return cases;
}

/** Gives the output, or the error's code. The routes and the kinds of body take turns. */
async function send(url, bytes, turn) {
  const form = new FormData();
  form.append('file', new Blob([bytes]), 'model.glb');
  const [route, body] = [
    ['/compress', form],
    ['/compress', bytes],
    ['/compress-stream', form],
  ][turn % 3];
  const response = await fetch(url + route, { method: 'POST', body });
  if (!response.ok) return `${response.status} ${(await response.json()).error.code}`;
  if (route === '/compress') return Buffer.from(await response.arrayBuffer());
  const { data, code } = JSON.parse((await response.text()).trim().split('data: ').at(-1));
  return data ? Buffer.from(data, 'base64') : `400 ${code}`;
}

export async function serverLoad(folder) {
  const cases = await casesIn(folder);
  const server = startCLI(['serve', '--port', '0']);
  try {
    const { url } = await server.logged('listening');
    const [counts, latencies, memory] = [{ right: 0, busy: 0, wrong: 0 }, [], []];
    let next = 0;
    const client = async () => {
      for (let index = next++; index < REQUESTS; index = next++) {
        const { bytes, wanted } = cases[index % cases.length];
        const damage = index % 5 === 4 && DAMAGES[Math.floor(index / 5) % DAMAGES.length];
        const answer = await send(url, damage ? damage(bytes) : bytes, Math.floor(index / cases.length)).catch(String);
        const isRight = damage ? answer === '400 INVALID_GLB' : Buffer.isBuffer(answer) && answer.equals(wanted);
        counts[isRight ? 'right' : answer === '503 QUEUE_FULL' ? 'busy' : 'wrong']++;
        memory.push(memory.length % 5 === 0 ? usageOf(server).bytes / 1e6 : memory.at(-1));
      }
    };
    const probe = async () => {
      for (; memory.length < REQUESTS; await sleep(25)) {
        const started = performance.now();
        const text = await (await fetch(`${url}/healthz`)).text();
        latencies.push(text === 'ok' ? performance.now() - started : Infinity);
      }
    };
    await fetch(`${url}/healthz`);
    const started = performance.now();
    await Promise.all([probe(), ...Array.from({ length: AT_ONCE }, client)]);
    const seconds = (performance.now() - started) / 1000;

    const slowest = latencies.toSorted((a, b) => a - b)[Math.ceil(latencies.length * 0.99) - 1];
    const hundreds = [1, 2, 3, 4].map((at) => median(memory.slice(100 * at, 100 * at + 100)));
    const growth = hundreds[3] / hundreds[0];
    console.log(`${cases.length} models, ${(REQUESTS / seconds).toFixed(1)} requests a second.`);
    console.log(
      `Server and workers, in each hundred from the 100th request: ${hundreds.map(Math.round).join(', ')} MB.\n`,
    );
    printBars([
      ['Wrong answers', `${counts.wrong} (${counts.right} right, ${counts.busy} busy)`, 0, counts.wrong === 0],
      ['`/healthz` at the 99th percentile', `${slowest.toFixed(1)} ms of ${latencies.length}`, '100 ms', slowest < 100],
      ['Memory in the last hundred over the second', growth.toFixed(2), 1.1, growth <= 1.1],
    ]);
  } finally {
    await server.kill();
  }
}
