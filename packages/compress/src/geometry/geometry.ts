import { gzipSync } from 'node:zlib';
import type { Document } from '@gltf-transform/core';
import type { KHRDracoMeshCompression } from '@gltf-transform/extensions';
import type { Finding } from '@meshwright/core';
import {
  DRACO,
  encodeDocument,
  formatBytes,
  isOwnDocument,
  MESHOPT_NAMES,
  mendDecoded,
  sourceExtensionsOf,
  storageOf,
  sum,
} from '@meshwright/core/internal';
import { codecsAmong, isMeshopt, loadsCodec } from '../engines.js';
import { requireExtension } from '../extensions.js';
import type { Codec } from '../options.js';
import { readScenery } from '../scene/scenery.js';
import { codecsOf, type Settings } from '../settings.js';
import { pruneAccessors } from '../tidy/prune.js';
import { AccessorStore } from '../tidy/store.js';
import { storeIntegerPositions } from './integer-positions.js';
import { orderingReady } from './order.js';
import { splitRoles } from './split-roles.js';
import { declareQuantization, geometryStorer, snapshotGeometry } from './store-geometry.js';
import { dropAttributes, findUnused, type Unused } from './unused.js';

export interface GeometryResult {
  findings: Finding[];
  /** What dropping the attributes that no material reads would save. */
  unusedAttributeBytes: number;
}

/** The least saving that is worth rounding compressed geometry again. */
const MIN_GAIN = 0.3;

const NORMALISED: Finding = {
  rule: 'compress/normalised',
  severity: 'info',
  message: 'Normals, tangents or weights that came out of Draco were normalised, as plain glTF asks.',
};

/** `source` leaves compressed geometry as it came. */
type Choice = Codec | 'source';

export async function compressMeshes(document: Document, settings: Settings): Promise<GeometryResult> {
  await orderingReady;
  const scenery = readScenery(document, settings.keep);
  const findings: Finding[] = [];
  const unused = findUnused(scenery);
  if (settings.dropUnusedAttributes && unused.size > 0) {
    await keepDracoGrids(document, unused);
    dropAttributes(unused);
    findings.push({
      rule: 'compress/dropped-attributes',
      severity: 'info',
      message: `Dropped ${namesIn(unused)}, which no material reads.`,
    });
  }
  const isPlain = settings.fallback || ['quantize', 'none'].includes(codecsOf(settings)[0]);
  if (isPlain && sourceExtensionsOf(document).has(DRACO) && mendDecoded(document)) findings.push(NORMALISED);
  if (settings.geometryTolerance > 0 && codecsOf(settings)[0] !== 'none' && !sourceCodec(document)) splitRoles(scenery);
  const [restore, storeAs] = [snapshotGeometry(scenery), geometryStorer(scenery, settings)];
  let steps: ReturnType<typeof storeAs> = new Map();
  const apply = (choice: Choice): void => {
    restore();
    if (choice !== 'source') steps = storeAs(choice);
  };
  const imageBytes = sum(document.getRoot().listTextures(), (texture) => texture.getImage()?.length ?? 0);
  const weigh = async (choice: Choice): Promise<number> => {
    apply(choice);
    const { data } = await encodeDocument(document, 'glb', '');
    const bytes = (settings.codec === 'auto' ? gzipSync(data).length : data.length) - imageBytes;
    return choice === 'source' ? bytes - MIN_GAIN * Math.abs(bytes) : bytes;
  };

  const choices = choicesFor(document, settings);
  const weights: number[] = [];
  for (const choice of choices.length > 1 ? choices : []) weights.push(await weigh(choice));
  const chosen = choices[Math.max(0, weights.indexOf(Math.min(...weights)))];

  const isUnusedKept = !settings.dropUnusedAttributes && unused.size > 0 && isOwnDocument(document);
  let unusedAttributeBytes = 0;
  if (isUnusedKept && settings.effort !== 'low') {
    const encodedBytes = async (): Promise<number> => (await encodeDocument(document, 'glb', '')).data.length;
    restore();
    await keepDracoGrids(document, unused);
    dropAttributes(unused);
    if (chosen !== 'source') storeAs(chosen);
    const lean = await encodedBytes();
    apply(chosen);
    unusedAttributeBytes = Math.max(0, (await encodedBytes()) - lean);
    findings.push(unusedFinding(unused, unusedAttributeBytes));
  } else {
    if (choices.length === 1 || chosen !== choices.at(-1)) apply(chosen);
    if (isUnusedKept) findings.push(unusedFinding(unused));
  }

  if (chosen === 'quantize') {
    findings.push(...storeIntegerPositions(scenery, steps, new AccessorStore(document)));
    declareQuantization(scenery);
  }
  if (chosen === 'source' && !settings.codec && sourceCodec(document) !== codecsOf(settings)[0]) {
    const reason = choices.length > 1 ? 'would not be much smaller' : 'is not tried at low effort';
    const message = `The geometry stays ${sourceCodec(document)}, as it came, since ${codecsOf(settings)[0]} ${reason}.`;
    findings.push({
      rule: 'compress/codec-kept',
      severity: 'info',
      message,
      fix: 'Name a --codec to convert it anyway.',
    });
  }
  if (chosen !== 'source' && !isOwnDocument(document)) declareCodec(document, chosen, settings.geometryTolerance === 0);
  pruneAccessors(document);
  return { findings, unusedAttributeBytes };
}

const namesIn = (unused: Unused): string => [...new Set([...unused.values()].flat())].sort().join(', ');

function unusedFinding(unused: Unused, bytes?: number): Finding {
  const gain = bytes ? `${formatBytes(bytes)} smaller` : 'no smaller, but need less GPU memory';
  const saving = bytes === undefined ? '' : ` Without them the file would be ${gain}.`;
  return {
    rule: 'compress/unused-attributes',
    severity: 'info',
    message: `No material reads ${namesIn(unused)}.${saving}`,
    ...(bytes !== undefined && { cost: { bytes } }),
    fix: 'If your app does not read them either, add --drop-unused-attributes.',
  };
}

/** Null for a source with none, or with several. */
function sourceCodec(document: Document): Codec | null {
  const used = codecsAmong(sourceExtensionsOf(document)).filter((codec) => codec !== 'quantize');
  return used.length === 1 ? used[0] : null;
}

/** The earlier one wins a tie. */
function choicesFor(document: Document, settings: Settings): Choice[] {
  const { codec, engine, fallback, vertexLayout } = settings;
  const [codecs, source] = [codecsOf(settings), sourceCodec(document)];
  const isShaped =
    fallback || vertexLayout === 'interleaved' || settings.positionBits || settings.normalBits || settings.uvBits;
  if (!source || isShaped || !loadsCodec(engine, source) || ![undefined, 'auto', source].includes(codec)) return codecs;
  if (settings.effort === 'low' && !codec) return ['source'];
  return [...new Set<Choice>(['source', ...codecs, source])];
}

/** A Draco stream that loses an attribute is encoded anew. On its old grids, that moves nothing. */
async function keepDracoGrids(document: Document, unused: Unused): Promise<void> {
  const storage = storageOf(document);
  for (const primitive of unused.keys()) {
    const steps = storage.isDraco(primitive) && (await storage.dracoSteps(primitive));
    if (steps) storage.storeAsDraco(primitive, steps);
  }
}

/** A program's own I/O compresses what the document's extensions ask for. */
function declareCodec(document: Document, codec: Codec, isExact: boolean): void {
  const draco = requireExtension(document, DRACO, codec === 'draco') as KHRDracoMeshCompression | undefined;
  // With 0 bits Draco leaves floats as they are, which IDs and weights need.
  const rest: Record<string, number> = isExact
    ? { POSITION: 0, NORMAL: 0, COLOR: 0, TEX_COORD: 0 }
    : { POSITION: 16, TEX_COORD: 14 };
  draco?.setEncoderOptions({ quantizationBits: { GENERIC: 0, ...rest } });
  requireExtension(document, MESHOPT_NAMES[0], isMeshopt(codec));
}
