import { mkdirSync } from 'node:fs';
import path from 'node:path';
import { auditSpeed, costs } from './audit.js';
import { baking, culling } from './bake.js';
import { cacheSpeed } from './cache.js';
import { compression, compressionSoundness, compressionSpeed } from './compress.js';
import { fuzz } from './fuzz.js';
import { componentSpeed, components } from './jsx.js';
import { openJudge } from './judge/index.js';
import { remembering } from './judge/remember.js';
import { refusals } from './limits.js';
import { againstGrid, fitting } from './optimize.js';
import { profileCounts } from './profile.js';
import { quality } from './quality.js';
import { growth, scale } from './scale.js';
import { serverLoad } from './server-load.js';
import { queueCosts, queueSpeed } from './server-queue.js';
import { shares } from './shares.js';
import { soundness } from './soundness.js';
import { speed } from './speed.js';
import { merging, mergingSpeed } from './static.js';
import { intoBlender, sweep } from './sweep.js';
import { RESULTS } from './tools.js';
import { visual, visualSpeed } from './visual.js';

const judged = (work) => async (folder) => {
  const judge = await openJudge([folder, RESULTS]);
  await work(folder, remembering(judge)).finally(judge.close);
};
const PARTS = {
  costs: judged(costs),
  'audit-speed': auditSpeed,
  soundness: judged(soundness),
  quality: judged(quality),
  speed,
  bake: judged(baking),
  cull: judged(culling),
  visual: judged(visual),
  'visual-speed': visualSpeed,
  static: judged(merging),
  'static-speed': mergingSpeed,
  compress: judged(compression),
  'compress-soundness': judged(compressionSoundness),
  'compress-speed': compressionSpeed,
  optimize: judged(fitting),
  'optimize-grid': judged(againstGrid),
  jsx: components,
  'jsx-speed': componentSpeed,
  profile: profileCounts,
  sweep,
  blender: intoBlender,
  scale,
  growth,
  shares,
  limits: refusals,
  fuzz,
  cache: cacheSpeed,
  serve: serverLoad,
  queue: queueSpeed,
  'queue-costs': queueCosts,
};

const [folder, ...chosen] = process.argv.slice(2);
if (!folder || !chosen.every((name) => name in PARTS)) {
  console.error(`Usage: npm run bench -- <folder of models> [${Object.keys(PARTS).join(' ')}]`);
  process.exit(2);
}
mkdirSync(RESULTS, { recursive: true });
for (const name of chosen.length > 0 ? chosen : Object.keys(PARTS)) {
  console.log(`## ${name}\n`);
  await PARTS[name](path.resolve(folder));
}
