import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Redis } from 'ioredis';
import { sphere } from '../scripts/examples/shapes.js';
import { Gltf } from '../test/support/gltf.js';
import { startCLI, startRedis } from '../test/support/processes.js';
import { usageOf } from './server-usage.js';
import { listModels, printBars, printTable, QUICK, RESULTS } from './tools.js';

const OUT = path.join(RESULTS, 'queue');
const LOD = ['lod', '--target', '0.3'];
const everyNth = (list, step) => list.filter((_, index) => index % step === 0);

/** Gives `work` a Redis, and ways to add a worker and to run a batch on them. */
async function withFarm(work) {
  const redis = await startRedis();
  const [client, workers] = [new Redis(redis.url), []];
  const farm = {
    client,
    workers,
    async addWorker(cores) {
      workers.push(startCLI(['worker', '--queue', redis.url]));
      const { pid } = await workers.at(-1).logged('ready');
      // Its job processes start later, and inherit this.
      if (cores) execFileSync('taskset', ['--all-tasks', '--cpu-list', '--pid', cores, `${pid}`]);
    },
    /** The batch's time, and the sender's processor time and peak memory. */
    async send(args, { isRerun = false, isLocal = false } = {}) {
      if (!isRerun) {
        for (const key of await client.keys('*:receipt:*')) await client.unlink(key);
        rmSync(OUT, { recursive: true, force: true });
      }
      const where = ['--write', '--output-dir', OUT, ...(isLocal ? [] : ['--queue', redis.url])];
      const [started, sender] = [performance.now(), startCLI([...args, ...where, '--json'])];
      const peak = { seconds: 0, bytes: 0 };
      for (; !sender.hasEnded; await Promise.race([sleep(100), sender.exited])) {
        const { seconds, bytes } = usageOf(sender);
        Object.assign(peak, { seconds: Math.max(peak.seconds, seconds), bytes: Math.max(peak.bytes, bytes) });
      }
      const { files, summary } = JSON.parse(sender.stdout);
      if (summary.errors !== 0) throw new Error(sender.stderr);
      return { seconds: (performance.now() - started) / 1000, sender: peak, files };
    },
  };
  try {
    await work(farm);
  } finally {
    client.disconnect();
    await Promise.all([...workers.map((worker) => worker.kill()), redis.remove()]);
  }
}

const written = () =>
  Buffer.concat(
    readdirSync(OUT, { recursive: true })
      .sort()
      .filter((name) => statSync(path.join(OUT, name)).isFile())
      .flatMap((name) => [Buffer.from(name), readFileSync(path.join(OUT, name))]),
  );

/**
 * Two workers against one, each time with new workers that have run a few. A lone worker takes
 * part of the second core for V8's compiler and the image codecs, so they are also timed with one core each.
 */
export function queueSpeed(folder) {
  const models = listModels(folder);
  const warmUp = models.toSorted((a, b) => statSync(a).size - statSync(b).size).slice(0, 4);
  return withFarm(async ({ addWorker, send, workers }) => {
    const local = await send([...LOD, ...models], { isLocal: true });
    const [wanted, runs] = [written(), []];
    for (const cores of [['0,1'], ['0,1', '0,1'], ['0'], ['0', '1']]) {
      await Promise.all(workers.splice(0).map((worker) => worker.kill('SIGTERM')));
      for (const own of cores) await addWorker(own);
      await send([...LOD, ...warmUp]);
      runs.push({ ...(await send([...LOD, ...models])), isEqual: written().equals(wanted) });
    }
    const rerun = await send([...LOD, ...models], { isRerun: true });
    const format = ({ seconds }) => `${seconds.toFixed(1)} s`;
    const gain = (what, one, two) => {
      const ratio = one.seconds / two.seconds;
      return [what, `${ratio.toFixed(2)} (${format(one)}, ${format(two)})`, 1.7, ratio >= 1.7];
    };
    const isEqual = runs.every((run) => run.isEqual);
    console.log(`${models.length} models: ${format(local)} on the local pool, and ${format(rerun)} for a rerun.\n`);
    printBars([
      gain('Two workers over one, free to use both cores', runs[0], runs[1]),
      gain('Two workers over one, each held to a core', runs[2], runs[3]),
      ["Outputs equal the local run's", isEqual ? 'all' : 'no', 'all', isEqual],
    ]);
  });
}

function tinyModels(count) {
  const folder = path.join(RESULTS, `tiny-${count}`);
  const bytes = new Gltf().place(sphere(6, 5)).glb();
  for (let index = 0; index < count; index++) {
    mkdirSync(path.join(folder, `${index % 100}`), { recursive: true });
    writeFileSync(path.join(folder, `${index % 100}`, `${index}.glb`), bytes);
  }
  return folder;
}

/** What a file costs the workers, the sender and Redis: the figures of docs/scale.md. */
export function queueCosts(folder) {
  const models = everyNth(listModels(folder), 3);
  return withFarm(async ({ addWorker, send, workers, client }) => {
    const redisStat = async (name) => Number(new RegExp(`^${name}:([\\d.]+)`, 'm').exec(await client.info())[1]);
    const spent = async () => [
      workers.reduce((sum, worker) => sum + usageOf(worker).seconds, 0),
      (await redisStat('used_cpu_sys')) + (await redisStat('used_cpu_user')),
      (await redisStat('total_net_input_bytes')) + (await redisStat('total_net_output_bytes')),
    ];
    const measure = async (args) => {
      const before = await spent();
      const run = await send(args);
      const [worker, redis, traffic] = (await spent()).map(
        (total, index) => (total - before[index]) / run.files.length,
      );
      const receipts = await client.keys('*:receipt:*');
      const sizes = await Promise.all(receipts.map((key) => client.memory('USAGE', key)));
      return { ...run, worker, redis, traffic, receipt: sizes.reduce((a, b) => a + b, 0) / Math.max(1, sizes.length) };
    };
    await addWorker();
    await addWorker();
    const rows = [];
    let files;
    for (const command of [['audit'], [...LOD, ...QUICK], LOD, ['compress']]) {
      const run = await measure([...command, ...models]);
      files = run.files;
      rows.push([
        `\`${command.join(' ')}\``,
        `${run.worker.toFixed(2)} s`,
        `${(Math.max(...files.map(({ durationMs }) => durationMs)) / 1000).toFixed(1)} s`,
        `${((1000 * run.sender.seconds) / files.length).toFixed(0)} ms`,
        `${(1000 * run.redis).toFixed(1)} ms`,
        `${(run.traffic / 1e6).toFixed(1)} MB`,
        `${(run.receipt / 1e3).toFixed(1)} kB`,
      ]);
    }
    const meanOf = (key) => files.reduce((sum, { metrics }) => sum + metrics[key], 0) / files.length;
    console.log(
      `${files.length} models, of ${(meanOf('bytes') / 1e6).toFixed(1)} MB and ${Math.round(meanOf('triangles'))} triangles on average.\n`,
    );
    printTable(['Command', 'Worker', 'Slowest file', 'Sender', 'Redis', 'Traffic at Redis', 'Receipt'], rows);

    // The difference of two sizes leaves out what starting costs.
    const [few, many] = [
      await measure([...LOD, ...QUICK, tinyModels(500)]),
      await measure([...LOD, ...QUICK, tinyModels(4500)]),
    ];
    const each = (key) => (many.sender[key] - few.sender[key]) / (many.files.length - few.files.length);
    printTable(
      ['Each further tiny file costs', 'Measured'],
      [
        ["The sender's time", `${(1000 * each('seconds')).toFixed(2)} ms`],
        ["The sender's memory", `${(each('bytes') / 1e3).toFixed(1)} kB`],
        ["Redis's time", `${(1000 * many.redis).toFixed(2)} ms`],
      ],
    );
  });
}
