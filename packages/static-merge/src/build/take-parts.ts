import type { Mesh } from '@gltf-transform/core';
import { groupBy, INSTANCING, instancingOf } from '@meshwright/core/internal';
import { numbering, remember } from '../lists.js';
import type { Draw } from '../scene/parts.js';
import { ownExtras, recordOf } from '../scene/records.js';
import type { Survey } from '../survey.js';

/** Leaves each node with the primitives that no batch took. Its mesh is not edited, as other nodes may show it. */
export function takeParts({ document, scenery }: Survey, taken: ReadonlySet<Draw>): void {
  const [rests, meshNumber] = [new Map<string, Mesh>(), numbering<Mesh>()];
  for (const [node, draws] of groupBy(scenery.draws, (draw) => draw.node)) {
    const left = draws.filter((draw) => !taken.has(draw));
    if (left.length === draws.length) continue;
    if (left.length === 0) {
      node.setMesh(null).setSkin(null);
      if (instancingOf(node)) node.setExtension(INSTANCING, null);
      if (recordOf(node)) node.setExtras((ownExtras(node) ?? {}) as Record<string, unknown>);
      continue;
    }
    const [{ mesh }] = left;
    const rest = remember(rests, `${meshNumber(mesh)} ${left.map(({ slot }) => slot)}`, () =>
      left.reduce(
        (own, { primitive }) => own.addPrimitive(primitive),
        document.createMesh(mesh.getName()).setExtras(mesh.getExtras()).setWeights(mesh.getWeights()),
      ),
    );
    node.setMesh(rest);
    if (!left.some(({ primitive }) => primitive.getAttribute('JOINTS_0'))) node.setSkin(null);
  }
}
