import type { Document } from '@gltf-transform/core';
import type { Budgets } from '@meshwright/audit/gate';
import { type CompressResult, compressScene } from '@meshwright/compress';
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
import { compressOptionsOf } from './steps/compress.js';
import { attempt, type Stage } from './steps/stage.js';

/** What the error inside rooms counts, against that seen from outside. */
const INDOORS = 0.15;

/** A plan that was carried out, weighed and drawn. */
export interface Trial {
  plan: Plan;
  costs: Costs;
  visual: Visual;
  /** The error that the search steers by. */
  loss: number;
}

export interface Built extends CompressResult {
  document: Document;
  shape: Stage;
}

export interface Brief {
  input: Model;
  options: Options;
  budgets: Budgets;
  devices: Devices;
  shapes: Shapes;
  reference: Reference;
}

/** Carries out plans. Every figure of a trial is that of a real file. */
export class Workshop {
  readonly trials = new Map<string, Trial>();
  /** False once the pictures turn out to show nothing of the model, so that no error can be measured. */
  canSee = true;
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
    const loss = Math.sqrt(visual.rmse ** 2 + INDOORS * (visual.closeRmse ?? 0) ** 2);
    const trial = { plan, costs: costsOf(stored, this.brief.devices), visual, loss };
    this.trials.set(keyOf(plan), trial);
    if (!this.kept || this.isBetter(trial, this.best)) this.kept = { trial, built };
    reportProgress(`Trial ${this.trials.size}: ${formatBytes(trial.costs.bytes)} at rmse ${visual.rmse.toFixed(1)}`);
    if (process.env.OPT_TRACE)
      console.error(
        Math.round(performance.now()),
        Object.values(plan).join(' '),
        trial.costs.bytes,
        trial.costs.imageBytes,
        trial.costs.gpuBytes,
        trial.costs.triangles,
        visual.rmse,
        visual.closeRmse,
      );
    collectGarbage();
    return trial;
  }

  async build(plan: Plan, more?: Parameters<typeof compressScene>[0]): Promise<Built> {
    const { shapes, options, budgets } = this.brief;
    const { stage: shape } = await shapes.of(plan);
    const { document, result } = await attempt<CompressResult>(shape, (onResult) =>
      compressScene({ ...compressOptionsOf(plan, options, budgets.textureSize), ...more, onResult }),
    );
    return { document, shape, textures: result.textures, findings: [...shape.findings, ...result.findings] };
  }

  /** As it would be written, and read back. */
  async store(document: Document): Promise<Model> {
    const { format = 'glb', stem = '' } = storedOf(this.brief.input).destination ?? {};
    const { data, resources } = await encodeDocument(document, format, `${stem}_optimized`);
    return openModel(this.brief.input.name, data, (uri) => resources[uri]);
  }

  async look(model: Model): Promise<Visual> {
    const { visual, findings } = await this.brief.reference.score(await model.createDocument(), { closeUps: 'fixed' });
    if (findings.some(isBlindness)) this.canSee = false;
    return visual;
  }
}

const isBlindness = ({ rule }: Finding): boolean => rule === 'visual/nothing-drawn';
