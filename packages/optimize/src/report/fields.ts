import type { AuditVerdict, Budgets } from '@meshwright/audit/gate';
import type { TextureChange } from '@meshwright/compress';
import type { LoaderStep } from '@meshwright/compress/internal';
import type { Cost } from '@meshwright/core';
import type { LODLevel } from '@meshwright/lod';

/** One step from the input to the output. The savings and the costs of all add up to those of the whole. */
export interface Decision {
  step: 'cull' | 'simplify' | 'bake' | 'merge' | 'geometry' | 'textures';
  /** What was done, in words. */
  change: string;
  /** The budget that called for it. */
  budget?: keyof Budgets;
  /** A figure that grew is negative. */
  saved: Cost;
  /** How far it raised the `rmse` of the steps before it. */
  cost: { rmse: number };
}

export interface OptimizeFields {
  /** Those that held for this file. One that is off is absent. */
  budgets: Partial<Budgets>;
  /** Whether the output meets the budgets and the error limit. If not, it is the nearest result, and is withheld. */
  fits: boolean;
  /** When it does not fit: the budgets that stand in the way. */
  binding: (keyof Budgets)[];
  decisions: Decision[];
  audit: { before: AuditVerdict; after: AuditVerdict };
  /** How many files were made and drawn to find it. */
  trials: number;
  textures: TextureChange[];
  loaderSetup: LoaderStep[];
  /** With `levels`. Level `n` is `outputs[n]`. */
  levels?: LODLevel[];
}
