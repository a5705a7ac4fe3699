import type { Finding, SceneFacts } from '@meshwright/core';
import { formatCount, formatShare, plural, quote } from '@meshwright/core/internal';
import type { WorkingMesh } from './collapse/working-mesh.js';
import type { Fit } from './fit.js';
import type { Part } from './scene/parts.js';

/** A result below this share of the target is reported. */
const CLOSE_ENOUGH = 0.95;

export function nothingToDo(given: number): Finding {
  const reason = given === 0 ? 'The model has no triangles' : 'The model already meets the target';
  return { rule: 'lod/nothing-to-do', severity: 'info', message: `${reason}, so its geometry stays as it is.` };
}

export const nothingPasses = (limit: number): Finding => ({
  rule: 'lod/nothing-to-do',
  severity: 'info',
  message: `No simplification that was tried has an rmse of ${limit} or less, so the geometry stays as it is.`,
  fix: 'Raise --max-visual-error.',
});

export const PICKING_LOST: Finding = {
  rule: 'lod/picking-lost',
  severity: 'warn',
  message: 'A merged mesh was simplified, so findPart() can no longer name its parts.',
  fix: 'Run lod on the original, and static on its output.',
};

export const KEEP_UNMATCHED: Finding = {
  rule: 'lod/keep-unmatched',
  severity: 'info',
  message: 'No node or mesh matches --keep.',
  fix: 'Check the spelling and the letter case.',
};

export const NOTHING_DRAWN: Finding = {
  rule: 'lod/nothing-drawn',
  severity: 'info',
  message: 'The default scene draws no triangles, so the target was applied to the stored ones.',
};

/** Says why a target was not met, what was left alone and what was removed whole. */
export function explain(
  { mesh, obstacles, joinsReleased }: Fit,
  given: number,
  goal: number,
  facts: SceneFacts,
): Finding[] {
  const findings: Finding[] = [];
  const result = `Kept ${formatCount(mesh.drawn)} of ${plural(given, 'triangle')} (${formatShare(mesh.drawn / given)}), and the target was ${formatCount(goal)}`;
  if (obstacles.length > 0) {
    const message = `${result}: ${obstacles.map(({ cause }) => cause).join('; ')}.`;
    findings.push({ rule: 'lod/target-missed', severity: 'warn', message, fix: obstacles[0].fix });
  } else if (mesh.drawn < CLOSE_ENOUGH * goal && goal - mesh.drawn > 2) {
    const message = `${result}: triangles without area always go, and a step on a repeated mesh counts for each copy.`;
    findings.push({ rule: 'lod/below-target', severity: 'info', message });
  }
  if (joinsReleased) {
    const message =
      'Borders that touch repeated, moving or small parts had to move to meet the target, so gaps may show there.';
    findings.push({
      rule: 'lod/joins-released',
      severity: 'warn',
      message,
      fix: 'Raise the target, or pass --lock-border.',
    });
  }
  return [...findings, ...skippedParts(mesh, facts), ...removedPieces(mesh)];
}

function skippedParts(mesh: WorkingMesh, facts: SceneFacts): Finding[] {
  const byReason = new Map<string, string[]>();
  for (const { hold, primitive, where } of mesh.surface.parts) {
    if (hold !== 'extension' && hold !== 'not-finite') continue;
    const reason =
      hold === 'extension'
        ? `the extension ${quote(facts.boundPrimitives.get(primitive))} depends on the numbers of the vertices`
        : 'a position is missing or not finite, or an index restarts a strip';
    if (!byReason.get(reason)?.push(where)) byReason.set(reason, [where]);
  }
  return [...byReason].map(([reason, places]) => ({
    rule: 'lod/primitive-skipped',
    severity: 'warn',
    message: `Left ${plural(places.length, 'primitive')} unchanged, since ${reason}.`,
    where: places[0],
  }));
}

const placeOf = ({ body: { meshes } }: Part): string =>
  meshes[0].getName() ? ` (in ${quote(meshes[0].getName())})` : '';

function removedPieces(mesh: WorkingMesh): Finding[] {
  const { triangles, spheres, pieceOf, partOf, parts, leaves } = mesh.surface;
  const findings: Finding[] = [];
  const thinned = new Set(leaves.map(({ piece }) => piece).filter((piece) => mesh.pieceSizes[piece] === 0));
  if (thinned.size > 0) {
    const part = parts[leaves.find(({ piece }) => thinned.has(piece))?.part ?? 0];
    const message = `Thinned out ${formatCount(thinned.size)} of ${formatCount(leaves.length)} leaves${placeOf(part)}, and enlarged the rest to cover as much.`;
    findings.push({
      rule: 'lod/foliage-thinned',
      severity: 'info',
      message,
      where: part.where,
      fix: 'Name the part in --keep if it is not foliage.',
    });
  }
  const gone = [...triangles.keys()].filter(
    (piece) => triangles[piece] > 0 && mesh.pieceSizes[piece] === 0 && !thinned.has(piece),
  );
  if (gone.length > 0) {
    const largest = gone.reduce((a, b) => (spheres[4 * b + 3] > spheres[4 * a + 3] ? b : a));
    const part = parts[partOf[pieceOf.indexOf(largest)]];
    const message = `Removed ${plural(gone.length, 'loose part')}. The largest${placeOf(part)} spanned ${formatShare(2 * spheres[4 * largest + 3])} of the scene.`;
    findings.push({ rule: 'lod/parts-removed', severity: 'info', message, where: part.where });
  }
  return findings;
}
