import type { AuditFields } from '@meshwright/audit/internal';

/** What the page measures. docs/viewer.md gives the method. */
export interface Measured {
  loadMs: number;
  firstFrameMs: number;
  /** The median frame, the 95th percentile and the slowest, each until the GPU has finished. */
  frameMs: number;
  frameP95Ms: number;
  frameMaxMs: number;
  /** The median time that a frame takes in JavaScript. */
  frameCpuMs: number;
  frames: number;
  drawCalls: number;
  /** Each drawn part once, and as often as the passes of a frame draw it. */
  triangles: number;
  frameTriangles: number;
  programs: number;
}

export interface GPU {
  name: string;
  /** The CPU does its work. */
  software: boolean;
}

export interface TimeBudgets {
  loadMs: number;
  firstFrameMs: number;
  frameMs: number;
  programs: number;
}

export interface ProfileFields extends Pick<AuditFields, 'profile'> {
  /** Those that held for this file. One that is off is absent. */
  budgets: AuditFields['budgets'] & Partial<TimeBudgets>;
  measured: Measured;
  gpu: GPU;
}

export interface MeasureRequest {
  url: string;
  /** Where each URI of the model is served. */
  resources: [uri: string, url: string][];
  bounds: AuditFields['bounds'];
  /** Without it, time decides. */
  frames?: number;
  width: number;
  height: number;
}

export interface MeasureResult {
  measured: Measured;
  gpu: GPU;
  /** What three.js logged as an error. */
  errors: string[];
}
