import type { Tile } from '../materials/atlas-plan.js';
import type { Look } from '../materials/looks.js';
import type { Reason } from '../report/reasons.js';
import type { Draw, Part } from '../scene/parts.js';
import type { Settings } from '../settings.js';
import type { Budget } from './budget.js';
import type { Copies } from './copies.js';

/** The parts that become one draw. */
export interface Batch {
  parts: Part[];
  /** For an instanced draw: the sets of copies whose shapes make up its geometry. */
  sets?: Copies[];
}

/** What one attempt at a plan works with. */
export interface Planning {
  settings: Settings;
  budget: Budget;
  copies: ReadonlyMap<Part, Copies>;
  tiles: ReadonlyMap<Look, Tile>;
  shareOf(draw: Draw): number;
  /** The bytes in the file for each byte of accessor data. */
  packing: number;
  /** Whether a codec compresses the geometry. */
  packed: boolean;
  /** What last stood in a part's way. It counts only if the part ends up in no batch. */
  reasons: Map<Draw, Reason>;
}
