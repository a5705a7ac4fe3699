import type { Document } from '@gltf-transform/core';
import type { Budgets } from '@meshwright/audit/gate';
import type { Finding, Model, Visual } from '@meshwright/core';
import {
  collectGarbage,
  type Devices,
  encodeDocument,
  formatBytes,
  openModel,
  reportProgress,
  storedOf,
} from '@meshwright/core/internal';
import type { Reference } from '@meshwright/render/internal';
import { type Costs, costsOf } from './costs.js';
import type { Options } from './options.js';
import { keyOf, type Plan } from './plan.js';
import type { Shapes } from './shapes.js';
import { type Packed, pack } from './steps/compress.js';
import type { Stage } from './steps/stage.js';

/** What the error inside rooms counts, against that seen from outside. */
const INDOORS = 0.15;

export const lossOf = ({ rmse, closeRmse = 0 }: Visual): number => Math.sqrt(rmse ** 2 + INDOORS * closeRmse ** 2);

/** A plan that was carried out, weighed and drawn. */
export interface Trial {
  plan: Plan;
  costs: Costs;
  visual: Visual;
  /** The error that the search steers by. */
  loss: number;
}

export interface Built extends Packed {
  /** After simplifying and merging. */
  shape: Stage;
  /** After the textures too. */
  textured: Stage;
}

export interface Brief {
  input: Model;
  options: Options;
  budgets: Budgets;
  devices: Devices;
  shapes: Shapes;
  reference: Pick<Reference, 'score'>;
}

/** Carries out plans. Every figure of a trial is that of a real file. */
export class Workshop {
  readonly trials = new Map<string, Trial>();
  /** False once the pictures turn out to show nothing of the model, so that no error can be measured. */
  canSee = true;
  private readonly looks = new WeakMap<Model, Visual>();
  private kept?: { trial: Trial; built: Built };

  /** `isBetter` ranks trials, so that the document of the best need not be made again. */
  constructor(
    readonly brief: Brief,
    private readonly isBetter: (trial: Trial, than: Trial) => boolean,
  ) {}

  get best(): Trial {
    return this.winner.trial;
  }

  get winner(): { trial: Trial; built: Built } {
    return this.kept as { trial: Trial; built: Built };
  }

  async try(plan: Plan): Promise<Trial> {
    const known = this.trials.get(keyOf(plan));
    if (known) return known;
    const built = await this.build(plan);
    const stored = await this.store(built.document);
    const visual = await this.look(stored);
    const trial = { plan, costs: costsOf(stored, this.brief.devices), visual, loss: lossOf(visual) };
    this.trials.set(keyOf(plan), trial);
    if (!this.kept || this.isBetter(trial, this.best)) this.kept = { trial, built };
    reportProgress(`Trial ${this.trials.size}: ${formatBytes(trial.costs.bytes)} at rmse ${visual.rmse.toFixed(1)}`);
    collectGarbage();
    return trial;
  }

  async build(plan: Plan): Promise<Built> {
    const { shapes, options } = this.brief;
    const [{ stage: shape }, textured] = [await shapes.of(plan), await shapes.textured(plan)];
    return { ...(await pack(textured, plan, options)), shape, textured: textured.stage };
  }

  /** As it would be written, and read back. */
  async store(document: Document): Promise<Model> {
    const { format = 'glb', stem = '' } = storedOf(this.brief.input).destination ?? {};
    const { data, resources } = await encodeDocument(document, format, `${stem}_optimized`);
    return openModel(this.brief.input.name, data, (uri) => resources[uri]);
  }

  async look(model: Model): Promise<Visual> {
    const known = this.looks.get(model);
    if (known) return known;
    const { visual, findings } = await this.brief.reference.score(await model.createDocument(), { closeUps: 'fixed' });
    if (findings.some(isBlindness)) this.canSee = false;
    this.looks.set(model, visual);
    return visual;
  }

  /** The error that a stage has already, which no later step can mend. */
  async lossAt({ step, model }: Stage): Promise<number> {
    return step ? lossOf(await this.look(model)) : 0;
  }
}

const isBlindness = ({ rule }: Finding): boolean => rule === 'visual/nothing-drawn';
