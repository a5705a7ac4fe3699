import type { Document, mat4 } from '@gltf-transform/core';
import { type Finding, type SceneFacts, sceneFacts } from '@meshwright/core';
import { axisScales, findPinned, formatCount, formatShare, plural, quote, sum } from '@meshwright/core/internal';
import { KEEP_UNMATCHED } from '../findings.js';
import type { CullResult } from '../settings.js';
import { type Assembly, listAssemblies, type Member } from './assemblies.js';
import { buildCover, type Cover, MAX_COVER_TRIANGLES } from './cover.js';
import { type Motion, readMotion } from './motion.js';
import { removeUnseen } from './remove.js';
import { markSeen, staysInside } from './search.js';
import { readShapes, type Shape } from './shapes.js';

const NAMES_SHOWN = 3;

const NOTHING_HIDDEN: Finding = {
  rule: 'lod/nothing-hidden',
  severity: 'info',
  message: 'No triangle is sure to be hidden from outside in every pose, so none was removed.',
};

const TOO_LARGE: Finding = {
  rule: 'lod/cull-incomplete',
  severity: 'info',
  message: `Only ${formatCount(MAX_COVER_TRIANGLES)} of the drawn triangles were taken to hide others, so hidden ones may remain.`,
};

/** Removes, in place, the triangles that no outside view shows. */
export async function cull(document: Document, keep: string[]): Promise<CullResult> {
  const facts = sceneFacts(document, { keep });
  const pinned = findPinned(document);
  const shapesOf = readShapes(document, facts, pinned);
  const motion = await readMotion(document);
  const findings = keep.length > 0 && ![...facts.nodes.values()].some(({ kept }) => kept) ? [KEEP_UNMATCHED] : [];
  for (const scene of document.getRoot().listScenes()) {
    const assemblies = listAssemblies(scene, shapesOf, facts, pinned);
    const covers = new Map(assemblies.map((assembly) => [assembly, buildCover(assembly)]));
    searchScene(covers, facts, motion);
    if ([...covers.values()].some((cover) => cover?.isPartial) && !findings.includes(TOO_LARGE))
      findings.push(TOO_LARGE);
  }

  const shapes = [...new Set([...shapesOf.values()].flatMap((own) => [...own.values()]))];
  const drawn = [...facts.nodes].flatMap(([node, { drawn, instances }]) => {
    const mesh = node.getMesh();
    const own = mesh && drawn ? [...(shapesOf.get(mesh)?.values() ?? [])] : [];
    return own.length > 0 ? { name: node.getName() || mesh?.getName(), shapes: own, instances } : [];
  });
  const buried = drawn.filter((node) => node.shapes.every(({ seen }) => !seen.includes(1)));
  removeUnseen(document, shapes, pinned);

  const removed = new Map(shapes.map((shape) => [shape, shape.seen.reduce((count, seen) => count + 1 - seen, 0)]));
  const countDrawn = (count: (shape: Shape) => number): number =>
    sum(drawn, (node) => node.instances * sum(node.shapes, count));
  const removedTriangles = countDrawn((shape) => removed.get(shape) ?? 0);
  const stored = sum(shapes, (shape) => removed.get(shape) ?? 0);
  if (stored === 0) return { removedTriangles, findings: [NOTHING_HIDDEN, ...findings] };
  const amount = removedTriangles
    ? `${plural(removedTriangles, 'triangle')} (${formatShare(removedTriangles / countDrawn(({ seen }) => seen.length))})`
    : `${plural(stored, 'triangle')}, outside the default scene,`;
  const names = buried.flatMap(({ name }) => (name ? quote(name) : [])).slice(0, NAMES_SHOWN);
  const whole = buried.length > 0 ? ` ${plural(buried.length, 'part')} lay wholly inside` : '';
  const examples = names.length > 0 ? `${names.length < buried.length ? ', such as' : ':'} ${names.join(', ')}` : '';
  findings.unshift({
    rule: 'lod/hidden-removed',
    severity: 'info',
    message: `Removed ${amount} that no outside view shows.${whole && `${whole}${examples}.`}`,
    fix: 'If an app opens the model, name the parts that it moves in --keep. If it looks from inside, do not cull.',
  });
  return { removedTriangles, findings };
}

function searchScene(covers: ReadonlyMap<Assembly, Cover | null>, facts: SceneFacts, motion: Motion): void {
  const sizeOf = (assembly: Assembly): number => {
    const world = assembly.node && facts.nodes.get(assembly.node)?.peakWorld;
    return (covers.get(assembly)?.size ?? 0) * (world ? Math.max(...axisScales(world)) : 1);
  };
  const largest = [...covers.keys()].reduce((most, assembly) => Math.max(most, sizeOf(assembly)), 0);
  for (const [assembly, cover] of covers) {
    let members = assembly.members.filter(({ shape }) => shape.seen.includes(0));
    for (let { carrier, node } = assembly; carrier && node; carrier = carrier.carrier) {
      const [housing, ancestor] = [covers.get(carrier), carrier.node];
      if (!housing || members.length === 0) continue;
      const poses: mat4[] = motion(node, ancestor);
      members = members.filter((member) => !staysInside(member, poses, housing));
    }
    if (cover) markSeen(members, cover, sizeOf(assembly) / largest || 0);
    else members.forEach(markAll);
  }
}

function markAll({ shape, triangles }: Member): void {
  for (const triangle of triangles) shape.seen[triangle] = 1;
}
