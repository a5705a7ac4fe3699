// What is fuzzed. A target makes one case from a chooser, runs it, and gives its error, if it has one.
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { defineFileCommand, runCommand, z } from 'meshwright';
import { analyze, audit, diff } from 'meshwright/audit';
import { compress } from 'meshwright/compress';
import { generateJSX } from 'meshwright/jsx';
import { generateLOD } from 'meshwright/lod';
import { snapshotModels } from 'meshwright/render';
import { detectStaticMergeCandidates } from 'meshwright/static';
import { main } from '../../../packages/cli/dist/main.js';
import { ball, Gltf, packGLB, TRIANGLE, unpackGLB } from '../models.js';
import { mutateBytes, mutateJSON, mutateLines } from './mutate.js';
import { images, MTL, OBJ, packedModel, richModel } from './seeds.js';

/** Low limits keep a case that declares much as quick as the others. */
const LIMITS = { limitGeometry: '1MB', limitPixels: '1m', limitInstances: '1k' };
const QUICK = { verify: false, ...LIMITS };

const reading = (run) => {
  const command = defineFileCommand({ name: 'read', summary: 'Fuzz', options: z.object({}), run });
  return (bytes, options) => runCommand(command, import.meta.url, bytes, { ...LIMITS, ...options });
};
const open = reading(() => ({}));
const copy = reading(async (model) => ({ outputs: [{ suffix: '_copy', document: await model.createDocument() }] }));
const COMMANDS = [
  (bytes) => analyze(bytes, LIMITS),
  (bytes) => audit(bytes, LIMITS),
  (bytes, original) => diff(original, bytes, LIMITS),
  (bytes) => generateLOD(bytes, { target: 0.5, minTriangles: 1, effort: 'low', ...QUICK }),
  (bytes) => detectStaticMergeCandidates(bytes, QUICK),
  (bytes) => compress(bytes, { textureFormat: 'keep', ...QUICK }),
  (bytes) => generateJSX(bytes, LIMITS),
  (bytes) => snapshotModels(bytes, { size: 32, ...LIMITS }),
];

const errorOf = async (report) => (await report).files[0].error;

/** A GLB around JSON that may not be JSON. */
function wrap(text, bin) {
  const glb = packGLB('x'.repeat(Math.max(0, text.length - 2)), bin);
  glb.fill(0x20, 20, 20 + glb.readUInt32LE(12)).set(text, 20);
  return glb;
}

async function modelTargets() {
  const pictures = await images();
  const png = { data: pictures[0][1], mimeType: 'image/png' };
  const rich = [false, true].map((carries) => richModel(png, carries));
  const packed = [await packedModel('draco'), await packedModel('meshopt'), await packedModel('meshopt-khr')];
  const glbs = [...rich.map((model) => model.glb()), ...rich.map((model) => model.glb()), ...packed];
  const mutant = (original, choose) => {
    const { json, bin } = unpackGLB(original);
    return choose.below(6) ? wrap(mutateJSON(json, choose), bin) : packGLB(json, mutateBytes(bin, choose, true));
  };
  const withMTL = (obj, mtl, image = png.data) => ({
    obj: Buffer.from(obj),
    options: {
      name: 'm.obj',
      resolve: (uri) => (uri === 'm.mtl' ? Buffer.from(mtl) : uri.startsWith('t.') ? image : null),
    },
  });
  const readObj = ({ obj, options }, read = open) => errorOf(read(obj, options));
  const sometimesCopy = ({ below }) => (below(8) ? open : copy);
  return {
    'GLB container': (choose) => errorOf(open(mutateBytes(choose.pick(glbs), choose))),
    '.gltf': (choose) => errorOf(sometimesCopy(choose)(mutateJSON(JSON.parse(choose.pick(rich).gltf()), choose))),
    'glTF, read and written': (choose) => errorOf(copy(mutant(choose.pick(glbs), choose))),
    'glTF, through each command'(choose) {
      const original = choose.pick(glbs);
      return errorOf(choose.pick(COMMANDS)(mutant(original, choose), original));
    },
    OBJ: (choose) => readObj(withMTL(mutateLines(OBJ, choose), MTL), sometimesCopy(choose)),
    MTL: (choose) => readObj(withMTL(OBJ, mutateLines(MTL, choose)), sometimesCopy(choose)),
    'image headers'(choose) {
      const [model, [type, data]] = [new Gltf(), choose.pick(pictures.slice(0, 5))];
      model.place(TRIANGLE, {
        material: model.textured({ data: mutateBytes(data, choose), mimeType: `image/${type}` }),
      });
      return errorOf((choose.below(16) ? open : choose.pick(COMMANDS.slice(0, 2)))(model.glb()));
    },
    "an OBJ's images"(choose) {
      const [type, data] = choose.pick(pictures);
      return readObj(withMTL(OBJ, `newmtl wood\nmap_d t.${type}`, mutateBytes(data, choose)));
    },
  };
}

const CONFIG = {
  version: 1,
  plugins: [],
  exclude: ['old/**'],
  outputDir: 'out',
  keep: ['Door*'],
  limitNodes: '2m',
  audit: {
    profile: 'hero',
    budgets: { triangles: '50k', bytes: '2MB' },
    rules: { 'budget/bytes': 'warn' },
    failOn: 'error',
  },
  overrides: [{ files: ['*.glb'], format: 'glb', audit: { maxTriangles: 10 } }],
};
const COMMERCE = {
  version: '1.0.0',
  fileSizeInKb: { minimum: 1, maximum: 5120 },
  model: { triangles: { maximum: 100 }, requireManifoldEdges: true },
  product: { dimensions: { height: { maximum: 2, percentTolerance: 3 } } },
  uvs: { gutterWidth: { resolution256: 2 }, requireRangeZeroToOne: true },
};

async function storedTargets(cwd) {
  const at = (name) => path.join(cwd, name);
  async function run(line) {
    let [stdout, stderr] = ['', ''];
    const streams = { stdout: { write: (text) => (stdout += text) }, stderr: { write: (text) => (stderr += text) } };
    const packagesFolder = path.join(import.meta.dirname, '../../../packages');
    const exit = await main({
      args: line.split(' '),
      cwd,
      env: { MESHWRIGHT_CACHE: 'off' },
      ...streams,
      packagesFolder,
    });
    if (exit < 2) return undefined;
    if (!line.endsWith('--json')) return { code: exit === 2 ? 'USAGE' : 'UNEXPECTED', message: stderr };
    const { error, files } = JSON.parse(stdout);
    return error ?? files[0].error;
  }
  const made = async (line, name) => {
    const error = await run(line);
    if (error) throw new Error(`The seed of "${line}" failed: ${error.message}`);
    return JSON.parse(readFileSync(at(name), 'utf8'));
  };
  const running = (name, json, line) => (choose) => {
    writeFileSync(at(name), mutateJSON(json, choose));
    return run(line);
  };
  writeFileSync(at('package.json'), '{}');
  writeFileSync(at('m.glb'), new Gltf().place(TRIANGLE).glb());
  writeFileSync(at('ball.glb'), ball().glb());
  const auditing = 'audit m.glb --max-triangles 0 --max-total-bytes 1';
  const baseline = await made(`${auditing} --baseline base.json --update-baseline`, 'base.json');
  const lod = 'lod ball.glb --levels 2 --min-triangles 1 --effort low --write --force';
  const reports = [];
  for (const line of [
    auditing,
    `${auditing} --shard 1/1`,
    'analyze m.glb',
    lod,
    'static ball.glb',
    'compress ball.glb',
    'diff m.glb ball.glb',
    'compare ball.glb ball_lod1.glb',
    'optimize m.glb',
  ])
    reports.push(await made(`${line} -o report.json`, 'report.json'));
  const manifest = await made(lod, 'ball.lod.json');
  writeFileSync(at('config.json'), JSON.stringify(CONFIG));
  await made('audit m.glb --config config.json', 'config.json');
  return {
    configs: running('config.json', CONFIG, 'audit m.glb --config config.json --json'),
    baselines: running('base.json', baseline, `${auditing} --baseline base.json`),
    'commerce profiles': running('shop.json', COMMERCE, 'audit m.glb --commerce shop.json'),
    'LOD manifests': running('ball.lod.json', manifest, 'jsx ball.lod.json --json'),
    reports(choose) {
      const reporter = choose.pick(['table', 'sarif', 'junit', 'markdown', 'csv']);
      return running(
        'report.json',
        choose.pick(reports),
        `report report.json --reporter ${reporter} --force -o shown.txt`,
      )(choose);
    },
  };
}

export const openTargets = async (folder) => ({ ...(await modelTargets()), ...(await storedTargets(folder)) });
