import type { Changes } from './check/compare.js';

export interface JSXFields {
  /** The path of the component's file. */
  component: string;
  /** Its source. Absent under `check`. */
  code?: string;
  /** The files that `offscreen` adds. */
  companions?: { path: string; code: string }[];
  /** Under `check`. */
  changes?: Changes;
  /** Under `debug`: a line for each loaded object. */
  tree?: string[];
}
