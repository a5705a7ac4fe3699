import { mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { HERE, listModels, MESHWRIGHT, node, printBars, printTable, QUICK, RESULTS } from './tools.js';

const PROFILES = path.join(RESULTS, 'profiles');
const MAX_REST = 0.3;
/** The callers of our own WebAssembly, which is no codec. */
const OURS = [
  'measureErrors',
  'resampleTarget',
  'resample',
  'surveyContent',
  'fillChannels',
  'hasAlpha',
  'isOpaque',
  'Coverage',
];

/** A worker that idles is waiting for sharp's threads. */
function kindOf(stack) {
  const names = stack.map(({ functionName }) => functionName);
  if (names.includes('fitToGoal')) return 'simplifier';
  if (OURS.some((name) => names.includes(name))) return 'rest';
  const isCodec = names.includes('(idle)') || stack.some(({ url }) => /^wasm:|draco_|[/\\]sharp[/\\]|zlib$/.test(url));
  return isCodec ? 'codecs' : 'rest';
}

function secondsByKind({ nodes, samples, timeDeltas }) {
  const [byId, kinds] = [new Map(nodes.map((own) => [own.id, own])), new Map()];
  const visit = ({ id, callFrame, children = [] }, above) => {
    const stack = [...above, callFrame];
    kinds.set(id, kindOf(stack));
    for (const child of children) visit(byId.get(child), stack);
  };
  visit(nodes[0], []);
  const seconds = { simplifier: 0, codecs: 0, rest: 0 };
  for (const [at, id] of samples.entries()) seconds[kinds.get(id)] += timeDeltas[at] / 1e6;
  return seconds;
}

/** With one worker, so that none waits for a core. */
function profile(args) {
  rmSync(PROFILES, { recursive: true, force: true });
  mkdirSync(PROFILES);
  const preload = `--require ${JSON.stringify(path.join(HERE, 'log-profile.cjs'))}`;
  Object.assign(process.env, { NODE_OPTIONS: preload, PROFILE_FOLDER: PROFILES });
  const { ok, stderr } = node(MESHWRIGHT, ...args, ...QUICK, '--jobs', '1');
  delete process.env.NODE_OPTIONS;
  if (!ok) throw new Error(stderr);
  return secondsByKind(JSON.parse(readFileSync(path.join(PROFILES, readdirSync(PROFILES)[0]))));
}

/** Where the time of a quick `lod` and a quick `compress` goes. */
export function shares(folder) {
  const runs = [['lod', '--target', '0.3'], ['compress']].map((args) => {
    const { simplifier, codecs, rest } = profile([...args, ...listModels(folder)]);
    return { name: `\`${args[0]}\``, seconds: [simplifier, codecs, rest], share: rest / (simplifier + codecs + rest) };
  });
  printTable(
    ['Seconds', 'Simplifier', 'Codecs', 'The rest'],
    runs.map(({ name, seconds }) => [name, ...seconds.map((own) => own.toFixed(1))]),
  );
  printBars(
    runs.map(({ name, share }) => [
      `The rest's share of ${name}`,
      `${(100 * share).toFixed(0)}%`,
      '30%',
      share < MAX_REST,
    ]),
  );
}
