import type { Document } from '@gltf-transform/core';
import type { EncodedOutput, Finding, Model, Output } from '@meshwright/core';
import { storedOf } from '@meshwright/core/internal';
import { drawnBox, type Reference, type Score } from '@meshwright/render/internal';
import { type Baking, prepareBaking } from '../baking.js';
import { type LODLevel, levelOf, originalLevel, withEncodedVertices } from '../levels.js';
import { DEFAULT_LEVELS, DEFAULT_RATIO, type LODSettings } from '../options.js';
import type { Edit } from '../rebuild/edits.js';
import { applyEdits } from '../rebuild/primitive-writer.js';
import { planSimplification } from '../simplify.js';
import type { LODResult } from '../single.js';
import { Steering } from '../steer/steering.js';
import { manifestOf, type StoredLevel } from './manifest.js';
import { checkPackable, packLevels, showLevel } from './pack.js';
import { scaleTextures } from './scale-textures.js';
import { type Bounds, boundsAround, type Threshold, thresholdOf } from './thresholds.js';

/** The sides in pixels between which a level is scored. */
const [MIN_SCORED, MAX_SCORED] = [16, 1024];

/** The side of a baked map that shows all sides of a model, for each pixel that the model spans. */
const TEXELS_PER_PIXEL = 3;

/** A level with the document that its edits belong to. */
interface Planned {
  level: LODLevel & Threshold;
  document: Document;
  edits: Edit[];
  /** In a packed chain, where it waits for the level's copies. */
  baking?: Baking;
}

interface Chain {
  model: Model;
  options: LODSettings;
  bounds: Bounds;
  planned: Planned[];
  findings: Finding[];
  reference?: Reference;
}

const scoredSize = ({ level }: Planned): number => Math.min(MAX_SCORED, Math.max(MIN_SCORED, level.screenHeight));

const aboutLevel = (level: number, findings: Finding[]): Finding[] =>
  findings.map((finding) => ({ ...finding, message: `Level ${level}: ${finding.message}` }));

/** Makes each level from the original. */
export async function makeChain(model: Model, options: LODSettings): Promise<LODResult> {
  const { levels = DEFAULT_LEVELS, ratio = DEFAULT_RATIO, pack, pixelError, verify } = options;
  if (pack) checkPackable(model);
  let document = await model.createDocument();
  const bounds = boundsAround(await drawnBox(document));
  const steering = new Steering();
  if (verify) await steering.prepare(document);
  const [planned, findings]: [Planned[], Finding[]] = [[], []];
  for (let number = 1, worst = 0; number <= levels; number++) {
    if (number > 1 && !pack) document = await model.createDocument();
    const { edits, result } = await planSimplification(document, { ...options, target: ratio ** number }, steering);
    // No level may take over nearer than the one before it.
    worst = Math.max(worst, result.error);
    const level = { ...levelOf(number, result, model.metrics), ...thresholdOf(worst, bounds, pixelError) };
    findings.push(...aboutLevel(number, result.findings));
    // Before the edits, as the UVs of a coarse level say little about the detail that it stands for.
    if (options.scaleTextures)
      findings.push(...aboutLevel(number, await scaleTextures(document, level.screenHeight / (2 * bounds.radius))));
    const baking = await prepareBaking(document, edits, result, {
      ...options,
      bakeLimit: options.scaleTextures ? TEXELS_PER_PIXEL * level.screenHeight : undefined,
    });
    if (!pack) {
      applyEdits(document, edits);
      findings.push(...aboutLevel(number, await baking()));
    }
    planned.push({ level, document, edits: pack ? edits : [], baking: pack ? baking : undefined });
  }
  const chain = { model, options, bounds, planned, findings, reference: steering.reference };
  return pack ? asOneFile(chain) : asFiles(chain);
}

async function asFiles({ model, options, bounds, planned, findings, reference }: Chain): Promise<LODResult> {
  const outputs: Output[] = planned.map(({ level, document }) => ({ suffix: `_lod${level.level}`, document }));
  // A glTF loader cannot read an OBJ as level 0.
  if (storedOf(model).source.convertedFrom) outputs.push({ suffix: '_lod0', document: await model.createDocument() });
  const original = originalLevel(model.metrics);
  return {
    findings,
    outputs,
    fields: withEncodedVertices([original, ...planned.map(({ level }) => level)]),
    visual: { reference, sizes: planned.map(scoredSize) },
    attachments(encoded, input) {
      const kept = planned.flatMap(({ level }, index) =>
        encoded[index].withheld ? [] : storedIn(encoded[index], level),
      );
      const converted = encoded[planned.length];
      const first = converted
        ? storedIn(converted, original)
        : { ...original, file: input, bytes: model.metrics.bytes };
      return kept.length > 0 ? [manifestOf([first, ...kept], bounds, options.pixelError, false)] : [];
    },
  };
}

async function asOneFile({ model, options, bounds, planned, findings, reference }: Chain): Promise<LODResult> {
  const [{ document }] = planned;
  const packed = packLevels(
    document,
    planned.map(({ level, edits }) => ({ edits, distance: level.distance })),
  );
  for (const [index, { baking }] of planned.entries())
    findings.push(...aboutLevel(index + 1, (await baking?.(packed.copies[index])) ?? []));
  const levels = [originalLevel(model.metrics), ...planned.map(({ level }) => level)];
  /** The file is as good as its worst level. */
  const score: Reference['score'] = async (stored, settings) => {
    const scores: Score[] = [];
    for (const [index, own] of planned.entries()) {
      showLevel(stored, packed.switches, index);
      scores.push(await (reference as Reference).score(stored, { ...settings, size: scoredSize(own) }));
      own.level.visual = scores[index].visual;
    }
    return scores.reduce((a, b) => (b.visual.rmse > a.visual.rmse ? b : a));
  };
  return {
    findings: [...findings, ...packed.findings],
    outputs: [{ suffix: '_lods', document }],
    fields: () => ({ levels }),
    visual: { reference: { score } },
    attachments([output]) {
      const stored = levels.map((level) => storedIn(output, level));
      return output.withheld ? [] : [manifestOf(stored, bounds, options.pixelError, true)];
    },
  };
}

const storedIn = ({ fileName, metrics }: EncodedOutput, level: LODLevel): StoredLevel => ({
  ...level,
  file: fileName,
  bytes: metrics.bytes,
});
