// What the server tells the page.
import type { AnalysisMetrics, AuditFields, AuditFinding } from '@meshwright/audit/internal';
import type { FileReport } from '@meshwright/core';

/** One model file. Its GLB is at `<url>.glb`, its report at `<url>.json`, and its pictures under `<url>/`. */
export interface FileEntry {
  name: string;
  url: string;
  /** How the picture differs from what the file asks for. */
  notices: string[];
  /** The images that have a picture. */
  pictures: number[];
}

/** One argument of the command: a model, or a LOD manifest with its files. */
export interface SideEntry {
  name: string;
  /** The time at which it was read, which also tells one run of the command from the next. */
  revision: number;
  manifestUrl?: string;
  files: FileEntry[];
  /** Why its latest state cannot be read. The rest is then of the last one that could. */
  problem?: string;
}

export type ModelReport = Pick<FileReport, 'error'> &
  Partial<AuditFields> & { findings: AuditFinding[]; metrics?: AnalysisMetrics };

export const PICTURE_SIDES = { small: 128, large: 2048 };
