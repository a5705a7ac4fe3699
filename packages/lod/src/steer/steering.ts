import type { Document } from '@gltf-transform/core';
import { type Inspector, inspect, prepareReference, type Reference } from '@meshwright/render/internal';
import type { Pass, Passes } from '../passes.js';
import { whileApplied } from '../rebuild/primitive-writer.js';
import type { Part } from '../scene/parts.js';
import type { Guide } from '../surface/build.js';
import type { Pattern } from '../surface/layers.js';
import { addPrices, addTallies, type ByVertex, type Evidence, emptyByVertex } from './evidence.js';
import { weighPoints } from './importance.js';
import { totalOf } from './local-ratio.js';

const EFFORTS = {
  normal: { passes: 2, size: 224, views: 8, refits: false, chooses: false },
  high: { passes: 5, size: 512, views: 16, refits: true, chooses: true },
};
/** In choosing a pass: the weight of a relative change indoors, against one seen from outside. */
const INDOORS = 0.5;

type Effort = keyof typeof EFFORTS;

interface Survey {
  inspector: Inspector;
  seen: ByVertex;
  patterns: Pattern[];
}

/** Guides the simplifications of one model by pictures. It draws the original once, and only when asked. */
export class Steering {
  reference?: Reference;
  private survey?: Survey;

  /** `document` must still be the original. */
  async prepare(document: Document): Promise<Reference> {
    this.reference ??= await prepareReference(document);
    return this.reference;
  }

  /** Makes passes that each learn from the pictures of those before, and gives the last or best that meets the goal. */
  async bestPass(document: Document, passes: Passes, goal: number, effort: Effort): Promise<Pass> {
    const { parts } = passes;
    this.survey ??= await this.look(document, parts, effort);
    const { inspector, seen, patterns } = this.survey;
    const { hasRooms } = inspector;
    const evidence: Evidence = { seen, drawn: emptyByVertex(parts), expected: emptyByVertex(parts), hasRooms };
    const { refits, chooses, passes: rounds } = EFFORTS[effort];
    const guide: Guide = { patterns, refits, weigh: (surface) => weighPoints(surface, evidence) };
    const judged: { pass: Pass; error: number }[] = [];
    for (let round = 1; round <= rounds; round++) {
      const pass = await passes.make(goal, guide, (mesh) => addPrices(evidence.expected, mesh));
      if (round === rounds && !chooses) {
        judged.push({ pass, error: -Infinity });
        break;
      }
      const { tallies, outside, inside } = await whileApplied(document, pass.edits, () => inspector.blame(document));
      addTallies(evidence.drawn, tallies, parts, document);
      judged.push({ pass, error: Math.log(outside + 1e-7) + INDOORS * Math.log(inside + 1e-7) });
    }
    const ranked = judged.sort((a, b) => a.error - b.error).map(({ pass }) => pass);
    const met = ranked.find(({ triangles }) => triangles <= goal);
    if (met) return met;
    // Near the fewest triangles that a model allows, the order of the steps decides whether the goal is reached.
    const plain = await passes.make(goal);
    return plain.triangles <= goal ? plain : ranked[0];
  }

  private async look(document: Document, parts: readonly Part[], effort: Effort): Promise<Survey> {
    const { size, views } = EFFORTS[effort];
    const inspector = await inspect(await this.prepare(document), size, views);
    const survey = inspector.survey();
    const [seen, variation] = [survey.seen, survey.variation].map((tallies) =>
      addTallies(emptyByVertex(parts), tallies, parts, document),
    );
    const patterns = parts.map((_, index) => ({ pixels: totalOf(seen[index]), squared: totalOf(variation[index]) }));
    return { inspector, seen, patterns };
  }
}
