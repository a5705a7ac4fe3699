export type Severity = 'info' | 'warn' | 'error';

export interface Finding {
  /** `area/name`, such as `lod/target-missed`. */
  rule: string;
  /** `error` fails the file, and the run exits 1. */
  severity: Severity;
  message: string;
  /** In a finding about the set of files: the one that matters most to it. */
  file?: string;
  /** A JSON pointer into the input. */
  where?: string;
  fix?: string;
  /** What the problem costs, as far as that has a figure. */
  cost?: Cost;
  /** For a finding that stands for several alike: how many, and the pointers of the costliest. */
  count?: number;
  places?: string[];
  /** How it relates to the baseline, if one was given. A `known` finding fails nothing. */
  baseline?: 'new' | 'grown' | 'known';
}

export type Cost = Partial<Pick<Metrics, 'bytes' | 'gpuBytes' | 'triangles' | 'vertices' | 'drawCalls'>>;

/** How far two models look apart, over the pixels that either covers. */
export interface Visual {
  /** Colour difference from 0 to 255, over all views and in the worst one. */
  rmse: number;
  worstRmse: number;
  ssim: number;
  /** The share of pixels whose coverage changed. */
  silhouette: number;
  /** The colour difference in close-ups. */
  closeRmse?: number;
  /** The side of the views in pixels. */
  size?: number;
}

export interface Metrics {
  /** The file and its external resources. */
  bytes: number;
  /** Drawn: the default scene, each instance counted. */
  triangles: number;
  /** What the file holds, drawn or not. */
  storedTriangles: number;
  /** Vertices of the drawn primitives, each instance counted. */
  vertices: number;
  drawCalls: number;
  texels: number;
  gpuBytes: number;
}

export interface OutputReport {
  path: string;
  written: boolean;
  bytes: number;
  metrics: Metrics;
  visual?: Visual;
  /** It failed a gate, so it is not written. */
  withheld?: true;
  /** The paths of the files that belong beside it, such as the buffer of a `.gltf`. `bytes` counts them. */
  sidecars?: string[];
  /** The file's content. Only for an input that was passed as bytes. */
  data?: Uint8Array;
  /** The files that `data` refers to, by name. Only for an input that was passed as bytes. */
  resources?: Record<string, Uint8Array>;
}

/** A command's own `Fields` sit beside the rest, and are absent when the file was not processed. */
export type FileReport<Fields = object> = Partial<Fields> & {
  file: string;
  /** For a command that compares: the model before, while `file` is the one after. */
  reference?: string;
  status: 'ok' | 'failed' | 'skipped' | 'error';
  error?: { code: string; message: string };
  findings: Finding[];
  metrics?: Metrics;
  outputs: OutputReport[];
  /** Files that describe the outputs. */
  attachments?: Pick<OutputReport, 'path' | 'written' | 'bytes' | 'data'>[];
  durationMs: number;
};

export interface Summary {
  files: number;
  ok: number;
  failed: number;
  skipped: number;
  errors: number;
  outputs: number;
  written: number;
  /** Earlier outputs that the scan passed over. */
  ownOutputsIgnored: number;
  durationMs: number;
}

export interface Report<Fields = object> {
  schemaVersion: 1;
  tool: { name: 'meshwright'; version: string };
  command: string;
  ok: boolean;
  files: FileReport<Fields>[];
  /** About the set of files, and no one of them. */
  findings?: Finding[];
  notes?: string[];
  summary: Summary;
  /** With `shard`: which part this is. It has further keys, for `meshwright report`. */
  shard?: { index: number; count: number };
}
