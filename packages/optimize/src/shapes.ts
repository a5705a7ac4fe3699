import { ImageMemory } from '@meshwright/compress/internal';
import type { Options } from './options.js';
import { keyOf, type Plan } from './plan.js';
import { reworkTextures, type Textured } from './steps/compress.js';
import { type Merged, merge, TOP_RUNG } from './steps/merge.js';
import { simplify } from './steps/simplify.js';
import type { Stage } from './steps/stage.js';

export type ShapePlan = Pick<Plan, 'merge' | 'triangles' | 'bake'>;

/** Each holds a whole uncompressed model. */
const REMEMBERED = 8;

/** Simplifies, merges and retextures one model in the ways that plans ask for, and remembers the latest results. */
export class Shapes {
  private readonly known = new Map<string, unknown>();
  private readonly images = new ImageMemory();

  constructor(
    readonly base: Stage,
    private readonly options: Options,
    private readonly textureSize: number,
  ) {}

  /** Merging comes last, which keeps its picking records true, unless baked maps would keep materials apart. */
  async of(plan: ShapePlan): Promise<Merged> {
    const { merge: rung, triangles, bake } = plan;
    const { options, textureSize } = this;
    const simplified = (from: Stage, after: number): Promise<Stage> =>
      this.remember(['simplify', after, triangles, bake], () => simplify(from, plan, options, textureSize));
    const merged = async (from: Stage, after: number): Promise<Merged> =>
      rung === 0
        ? { stage: from, leftOut: [] }
        : this.remember(['merge', after, rung], () => merge(from, rung, options, textureSize));
    if (!bake) return merged(await simplified(this.base, 0), triangles);
    const { stage, leftOut } = await merged(this.base, Infinity);
    return { stage: await simplified(stage, rung), leftOut };
  }

  async textured(plan: Plan): Promise<Textured> {
    const { stage } = await this.of(plan);
    const key = ['textures', keyOf({ ...plan, coarseness: 0, draco: false })];
    return this.remember(key, () => reworkTextures(stage, plan, this.options, this.textureSize, this.images));
  }

  /** The gentlest rung from the plan's on that meets the budget, or else the first that comes nearest. */
  async rungFor(plan: ShapePlan, drawCalls: number): Promise<number> {
    let best = { rung: plan.merge, calls: Infinity };
    for (let rung = plan.merge; rung <= TOP_RUNG && best.calls > drawCalls; rung++) {
      const calls = (await this.of({ ...plan, merge: rung })).stage.model.metrics.drawCalls;
      if (calls < best.calls) best = { rung, calls };
      if (drawCalls === Infinity) break;
    }
    return best.rung;
  }

  /** The parts that even the last rung leaves apart. */
  async leftOut(plan: ShapePlan): Promise<Merged['leftOut']> {
    return (await this.of({ ...plan, merge: TOP_RUNG, bake: false })).leftOut;
  }

  private async remember<Value>(parts: unknown[], make: () => Promise<Value>): Promise<Value> {
    const key = String(parts);
    const value = (this.known.get(key) as Value | undefined) ?? (await make());
    this.known.delete(key);
    this.known.set(key, value);
    if (this.known.size > REMEMBERED) this.known.delete(this.known.keys().next().value as string);
    return value;
  }
}
