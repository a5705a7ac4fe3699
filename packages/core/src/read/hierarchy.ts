import type { GLTF } from '@gltf-transform/core';
import { fileErrors } from '../errors.js';
import { checkLimit, type Limits } from '../limits/limits.js';
import type { Finding } from '../report.js';

/** Makes the nodes a forest, in place: refuses a cycle, and reports each link that it has to cut. */
export function repairHierarchy(json: GLTF.IGLTF, limits: Limits): Finding[] {
  const nodes = json.nodes ?? [];
  const parents = new Int32Array(nodes.length).fill(-1);
  checkLimit(limits, 'limitDepth', depthOf(nodes), (levels) => `Its nodes are nested ${levels} levels deep`);
  nodes.forEach((node, index) => {
    for (const child of node.children ?? []) parents[child] = index;
  });

  const findings: Finding[] = [];
  const report = (child: number, problem: string): void => {
    findings.push({ rule: 'io/hierarchy-repaired', severity: 'warn', message: problem, where: `/nodes/${child}` });
  };
  nodes.forEach((node, index) => {
    node.children &&= [...new Set(node.children)].filter((child) => {
      if (parents[child] !== index) report(child, 'A node has several parents. It stays under the last one.');
      return parents[child] === index;
    });
  });
  for (const scene of json.scenes ?? []) {
    const roots = new Set(scene.nodes);
    for (const root of roots) {
      if (parents[root] < 0) continue;
      let ancestor = parents[root];
      while (ancestor >= 0 && !roots.has(ancestor)) ancestor = parents[ancestor];
      if (ancestor >= 0) {
        report(root, 'A scene lists a node and its ancestor. The node stays under the ancestor.');
        roots.delete(root);
      } else {
        report(root, 'A root of a scene has a parent outside that scene. It stays a root, without the parent.');
        const parent = nodes[parents[root]];
        parent.children = parent.children?.filter((child) => child !== root);
        parents[root] = -1;
      }
    }
    scene.nodes &&= [...roots];
  }
  return findings;
}

/** Peels off nodes without parents, level by level. Whatever is left hangs on a cycle, which is refused. */
function depthOf(nodes: GLTF.INode[]): number {
  const parentCounts = new Uint32Array(nodes.length);
  for (const node of nodes) for (const child of node.children ?? []) parentCounts[child]++;
  const peeled = [...nodes.keys()].filter((index) => parentCounts[index] === 0);
  let [depth, levelEnd] = [0, 0];
  for (const [at, index] of peeled.entries()) {
    if (at === levelEnd) [depth, levelEnd] = [depth + 1, peeled.length];
    for (const child of nodes[index].children ?? []) if (--parentCounts[child] === 0) peeled.push(child);
  }
  if (peeled.length === nodes.length) return depth;

  const parentOf = new Int32Array(nodes.length);
  nodes.forEach((node, index) => {
    if (parentCounts[index] > 0) for (const child of node.children ?? []) parentOf[child] = index;
  });
  let onCycle = parentCounts.findIndex((count) => count > 0);
  for (let step = 0; step < nodes.length; step++) onCycle = parentOf[onCycle];
  throw fileErrors.cycle(onCycle);
}
