export type Severity = 'info' | 'warn' | 'error';

export interface Finding {
  /** `area/name`, such as `lod/target-missed`. */
  rule: string;
  /** `error` fails the file, and the run exits 1. */
  severity: Severity;
  message: string;
  /** A JSON pointer into the input. */
  where?: string;
  fix?: string;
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
  /** The file's content. Only for an input that was passed as bytes. */
  data?: Uint8Array;
  /** The files that `data` refers to, by name. Only for an input that was passed as bytes. */
  resources?: Record<string, Uint8Array>;
}

/** A command's own `Fields` sit beside the rest, and are absent when the file was not processed. */
export type FileReport<Fields = object> = Partial<Fields> & {
  file: string;
  status: 'ok' | 'failed' | 'skipped' | 'error';
  error?: { code: string; message: string };
  findings: Finding[];
  metrics?: Metrics;
  outputs: OutputReport[];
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
  summary: Summary;
}
