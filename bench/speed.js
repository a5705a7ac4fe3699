import path from 'node:path';
import { GLTFPACK, listModels, MESHWRIGHT, node, printBars, QUICK, RESULTS, race, runLOD, TRANSFORM } from './tools.js';

const HELP_RUNS = 41;
const BATCH_RUNS = 3;

export function speed(folder) {
  const output = path.join(RESULTS, 'peer.glb');
  const loop =
    (argsFor, models = listModels(folder)) =>
    () =>
      models.reduce((sum, model) => sum + node(...argsFor(model)).seconds, 0);
  const pack = (model) => [GLTFPACK, '-i', model, '-o', output, '-si', '0.3'];
  const [empty, help] = race(HELP_RUNS, [() => node('-e', '').seconds, () => node(MESHWRIGHT, '--help').seconds]);
  const [ours, gltfpack] = race(BATCH_RUNS, [() => runLOD(folder, 0.3, QUICK).seconds, loop(pack)]);
  const readable = listModels(folder).filter((model) => node(GLTFPACK, '-i', model, '-o', output).ok);
  const [oursOnReadable, gltfpackOnReadable] = race(BATCH_RUNS, [
    () => runLOD(readable, 0.3, QUICK).seconds,
    loop(pack, readable),
  ]);
  const transform = loop((model) => [TRANSFORM, 'simplify', model, output, '--ratio', '0.3'])();
  const [quick, normal] = race(
    BATCH_RUNS,
    [QUICK, []].map((flags) => () => runLOD(folder, 0.25, flags).seconds),
  );
  const versus = (own, other, digits) =>
    `${(own / other).toFixed(2)} (${own.toFixed(digits)} s against ${other.toFixed(digits)} s)`;
  console.log(
    `On the ${readable.length} models that gltfpack reads: ${versus(oursOnReadable, gltfpackOnReadable, 1)}\n`,
  );
  printBars([
    ['`--help` over an empty `node`', versus(help, empty, 3), '1.5', help <= 1.5 * empty],
    ['Quick `lod` over a loop of `gltfpack -si`', versus(ours, gltfpack, 1), '1', ours <= gltfpack],
    ['Quick `lod` over a loop of `gltf-transform simplify`', versus(ours, transform, 1), '0.33', ours <= transform / 3],
    ['`lod` by default over quick `lod`', versus(normal, quick, 1), '4', normal <= 4 * quick],
  ]);
}
