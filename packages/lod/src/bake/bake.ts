import type { Document, Texture } from '@gltf-transform/core';
import { type Finding, sceneFacts } from '@meshwright/core';
import { encodeImage, findPinned, groupBy } from '@meshwright/core/internal';
import { disposeIfUnused } from '../rebuild/primitive-writer.js';
import type { BakeSettings } from '../settings.js';
import { type Atlas, type Job, planAtlases } from './atlases.js';
import { attachGeometry, attachMap, claimMaterials } from './attach.js';
import { bakedFinding, type Skip, skipFindings } from './findings.js';
import { Fragment } from './fragment.js';
import { keyOfMapping, type Mapping } from './mapping.js';
import { paintNormals } from './paint.js';
import { placePatch, readPatch } from './patch.js';
import type { Detail, Piece } from './pieces.js';
import { Projector } from './projector.js';
import { redrawTextures } from './redraw.js';
import { REPEAT } from './sampler.js';
import { addFrames } from './tangents.js';
import type { Charted } from './texels.js';
import { type Layout, unwrap } from './unwrap.js';

export { readDetail } from './pieces.js';

/** Normals that are off by less than this, about half a degree, need no map. */
const MIN_ERROR = 0.01;
/** A map must leave less than this share of the error. */
const MAX_ERROR_LEFT = 0.9;

function jobOf(piece: Piece): Job {
  const simplified = readPatch(piece.sharers[0], piece.mapping);
  const placed = placePatch(simplified, piece.matrix);
  const projector = new Projector(piece.original, piece.map, piece.reach);
  return { ...piece, simplified, placed, projector, error: projector.errorOf(new Fragment(placed, piece.map)) };
}

/** Bakes the originals' normals for pieces that have been simplified since. */
export async function bake(document: Document, detail: Detail, settings: BakeSettings): Promise<Finding[]> {
  const skips = [...detail.skips];
  const all = detail.pieces.map(jobOf);
  const jobs = all.filter(({ error }) => error >= MIN_ERROR);
  for (let count = jobs.length; count < all.length; count++) skips.push('no-gain');
  const facts = sceneFacts(document);
  const findings: Finding[] = [];
  for (const atlas of planAtlases(jobs, facts, settings, skips))
    findings.push(...(await bakeAtlas(document, atlas, skips)));
  const pinned = findPinned(document);
  for (const { texture } of [...facts.textureUses.values()].flat())
    if (!pinned.numbered.has(texture) && !pinned.by.has(texture)) disposeIfUnused(texture);
  return [...findings, ...skipFindings(skips)];
}

const ownLayout = ({ simplified: { corners, uvs, positions } }: Job): Layout => ({
  corners,
  uvs: uvs as Float32Array,
  sources: new Uint32Array(positions.length / 3).map((_, vertex) => vertex),
});

async function bakeAtlas(document: Document, atlas: Atlas, skips: Skip[]): Promise<Finding[]> {
  const { jobs, freshSets, side, fullSide } = atlas;
  const isFresh = freshSets !== null;
  const layouts = isFresh
    ? await unwrap(
        jobs.map(({ placed, simplified }) => ({ ...placed, corners: simplified.corners })),
        side,
      )
    : jobs.map(ownLayout);
  const canvases = jobs.map((job, index) => {
    const framed = addFrames(job.simplified, layouts[index], job.tangents);
    return { job, framed, projector: job.projector, patch: placePatch(framed, job.matrix) as Job['placed'] & Charted };
  });
  const { pixels, slide } = await paintNormals(canvases, side, { smoothed: 2 * side < fullSide, sharesUVs: !isFresh });
  const map = { ...pixels, wrapU: REPEAT, wrapV: REPEAT, scale: 1 };
  const gaining = canvases.filter(
    ({ job, patch }) => job.projector.errorOf(new Fragment(patch, map)) < MAX_ERROR_LEFT * job.error,
  );
  for (let count = gaining.length; count < jobs.length; count++) skips.push('no-gain');
  if (gaining.length === 0) return [];

  const texture: Texture = document
    .createTexture('baked_normals')
    .setMimeType('image/png')
    .setImage(await encodeImage(pixels, 'image/png', false));
  for (const { job, framed } of gaining) attachGeometry(document, job, framed, freshSets?.get(job));
  const mappingOf = (job: Job): Mapping => (isFresh ? { set: freshSets.get(job) ?? 0, transform: null } : job.mapping);
  let redrawn = 0;
  for (const group of groupBy(gaining, ({ job }) => keyOfMapping(mappingOf(job))).values()) {
    const primitives = group.flatMap(({ job }) => job.sharers);
    const [materials, mapping] = [claimMaterials(document, primitives), mappingOf(group[0].job)];
    for (const material of materials) attachMap(material, texture, mapping, isFresh);
    if (!isFresh) redrawn += await redrawTextures(materials, mapping, slide);
  }
  return [bakedFinding({ side, primitives: gaining.length, isFresh, redrawn })];
}
