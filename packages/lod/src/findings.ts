import type { Finding, SceneFacts } from '@meshwright/core';
import { formatCount, formatShare, plural, quote } from '@meshwright/core/internal';
import type { WorkingMesh } from './collapse/working-mesh.js';
import type { Hold } from './scene/parts.js';
import type { Settings } from './simplify.js';
import type { Leaf } from './surface/foliage.js';

interface Outcome {
  mesh: WorkingMesh;
  leaves: readonly Leaf[];
  capped: boolean;
  /** Drawn triangles before, and those asked for. */
  given: number;
  goal: number;
  facts: SceneFacts;
  settings: Settings;
}

/** A result below this share of the target is reported. */
const CLOSE_ENOUGH = 0.95;

/** Says what was left alone, what was removed whole, and why a target was not met. */
export function explain(outcome: Outcome): Finding[] {
  const { mesh, given, goal } = outcome;
  const findings = [...skippedParts(outcome), ...removedPieces(outcome)];
  const result = `${formatCount(mesh.drawn)} of ${plural(given, 'triangle')} remain (${formatShare(mesh.drawn / given)}), and the target was ${formatCount(goal)}`;
  if (mesh.drawn > goal) {
    const obstacles = listObstacles(outcome);
    const message = `${result}: ${obstacles.map(([cause]) => cause).join('; ')}.`;
    findings.unshift({ rule: 'lod/target-missed', severity: 'warn', message, fix: obstacles[0][1] });
  } else if (mesh.drawn < CLOSE_ENOUGH * goal && goal - mesh.drawn > 2) {
    const message = `${result}: degenerate triangles always go, and one step on a repeated mesh counts for each copy.`;
    findings.unshift({ rule: 'lod/below-target', severity: 'info', message });
  }
  return findings;
}

/** Each cause with its way out, the weightiest first. */
function listObstacles({ mesh, capped, settings }: Outcome): [string, string][] {
  const { parts, partOf, locked } = mesh.surface;
  const heldBy = (hold: Hold): number =>
    parts.reduce((sum, part) => sum + (part.hold === hold ? part.givenTriangles * part.body.copies : 0), 0);
  let [onLocks, free] = [0, 0];
  partOf.forEach((part, triangle) => {
    if (mesh.removed[triangle] || parts[part].hold) return;
    if (mesh.points.subarray(3 * triangle, 3 * triangle + 3).some((point) => locked[point]))
      onLocks += mesh.copies[part];
    else free += mesh.copies[part];
  });
  const counted: [number, string, string][] = [
    [heldBy('small'), `are in primitives under --min-triangles ${settings.minTriangles}`, 'Lower --min-triangles.'],
    [heldBy('kept'), 'are in parts that --keep names', 'Narrow --keep, or raise the target.'],
    [heldBy('extension') + heldBy('not-finite'), 'are in primitives that cannot be simplified', 'Raise the target.'],
    settings.lockBorder
      ? [onLocks, 'lie on borders that --lock-border holds', 'Drop --lock-border, or raise the target.']
      : [onLocks, 'lie on joins with repeated, moving or untouched parts, which would crack', 'Raise the target.'],
    [capped ? 0 : free, 'are the least that keeps each primitive and turns no triangle over', 'Raise the target.'],
  ];
  const obstacles = counted
    .filter(([count]) => count > 0)
    .sort((a, b) => b[0] - a[0])
    .map(([count, cause, fix]): [string, string] => [`${formatCount(count)} ${cause}`, fix]);
  if (capped)
    obstacles.unshift([
      `going further would pass the error limit, --error ${settings.error}`,
      'Raise --error, or leave it out.',
    ]);
  return obstacles.length > 0 ? obstacles : [['the remaining triangles have no area', 'Raise the target.']];
}

function skippedParts({ mesh, facts }: Outcome): Finding[] {
  const byReason = new Map<string, string[]>();
  for (const { hold, primitive, where } of mesh.surface.parts) {
    if (hold !== 'extension' && hold !== 'not-finite') continue;
    const reason =
      hold === 'extension'
        ? `the extension ${quote(facts.boundPrimitives.get(primitive))} depends on the numbers of the vertices`
        : 'a position is missing or not finite';
    if (!byReason.get(reason)?.push(where)) byReason.set(reason, [where]);
  }
  return [...byReason].map(([reason, places]) => ({
    rule: 'lod/primitive-skipped',
    severity: 'warn',
    message: `Left ${plural(places.length, 'primitive')} unchanged, since ${reason}.`,
    where: places[0],
  }));
}

function removedPieces({ mesh, leaves }: Outcome): Finding[] {
  const { triangles, spheres, pieceOf, partOf, parts } = mesh.surface;
  const findings: Finding[] = [];
  const thinned = new Set(leaves.map(({ piece }) => piece).filter((piece) => mesh.pieceSizes[piece] === 0));
  if (thinned.size > 0) {
    const message = `Thinned out ${formatCount(thinned.size)} of ${formatCount(leaves.length)} leaves, and enlarged the rest to cover as much.`;
    findings.push({
      rule: 'lod/foliage-thinned',
      severity: 'info',
      message,
      fix: 'Name the part in --keep if it is not foliage.',
    });
  }
  const gone = [...triangles.keys()].filter(
    (piece) => triangles[piece] > 0 && mesh.pieceSizes[piece] === 0 && !thinned.has(piece),
  );
  if (gone.length > 0) {
    const largest = gone.reduce((a, b) => (spheres[4 * b + 3] > spheres[4 * a + 3] ? b : a));
    const { where, body } = parts[partOf[pieceOf.indexOf(largest)]];
    const name = body.mesh.getName() ? ` (in ${quote(body.mesh.getName())})` : '';
    const message = `Removed ${plural(gone.length, 'loose part')}. The largest${name} spanned ${formatShare(2 * spheres[4 * largest + 3])} of the scene.`;
    findings.push({ rule: 'lod/parts-removed', severity: 'info', message, where });
  }
  return findings;
}
