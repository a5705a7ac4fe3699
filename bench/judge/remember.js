import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { HERE, RESULTS } from '../tools.js';

const FOLDER = path.join(RESULTS, 'judged');

const hashOf = (parts) => parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest('hex');

/** A model's bytes, with those of the files that it names. */
function contentOf(file) {
  const data = readFileSync(file);
  const isBinary = data.toString('latin1', 0, 4) === 'glTF';
  const json = JSON.parse(isBinary ? data.subarray(20, 20 + data.readUInt32LE(12)) : data);
  const sidecars = [...(json.buffers ?? []), ...(json.images ?? [])]
    .filter(({ uri }) => uri && !uri.startsWith('data:'))
    .map(({ uri }) => path.join(path.dirname(file), decodeURIComponent(uri)));
  return hashOf([data, ...sidecars.filter(existsSync).map((sidecar) => readFileSync(sidecar))]);
}

/** The same judge, with its answers kept by content, so that a rerun draws only what has changed. */
export function remembering(judge) {
  mkdirSync(FOLDER, { recursive: true });
  const sources = [...readdirSync(import.meta.dirname).sort(), path.join(HERE, 'node_modules/three/package.json')];
  const version = hashOf(sources.map((name) => readFileSync(path.resolve(import.meta.dirname, name))));
  let reference, shown;

  // A failure is not kept: it may be the browser's.
  async function recall(question, ask) {
    const file = path.join(FOLDER, hashOf([version, ...question]));
    if (existsSync(file)) return JSON.parse(readFileSync(file));
    const answer = await ask();
    if (answer) writeFileSync(file, JSON.stringify(answer));
    return answer;
  }
  async function showReference() {
    if (shown?.key !== reference.key)
      shown = { key: reference.key, answer: await judge.setReference(...reference.args) };
    return shown.answer;
  }
  const compare = (file) =>
    recall(['compare', reference.key, contentOf(file)], async () => (await showReference()) && judge.compare(file));
  function setReference(file, size = 512, views = 6) {
    reference = { args: [file, size, views], key: [contentOf(file), size, views].join() };
    return recall(['reference', reference.key], showReference);
  }
  return {
    count: (file) => recall(['count', contentOf(file)], () => judge.count(file)),
    setReference,
    compare,
    /** The rmse: null when the model does not load, and the worst possible when the output does not. */
    score: async (model, output, size) =>
      (await setReference(model, size)) ? ((await compare(output))?.rmse ?? 255) : null,
  };
}
