import type { ByteBreakdown, Illustration } from '@meshwright/core/internal';

export type Kind = keyof ByteBreakdown;

/** A mesh, an image or another share of a file's bytes. */
export interface Piece {
  kind: Kind;
  name: string;
  bytes: number;
}

/** Pictures are WebP files. */
export interface Figure {
  name: string;
  pieces: Piece[];
  picture?: Uint8Array;
  /** Its difference from the first figure. */
  heat?: Uint8Array;
}

/** The view in which a model has changed most. */
export interface WorstView {
  /** Of the figure. */
  name: string;
  isClose: boolean;
  clip?: string;
  before: Uint8Array;
  after: Uint8Array;
  heat: Uint8Array;
}

export interface Figures extends Illustration {
  /** The model before, then each model after. Absent when it could not be opened. */
  figures?: Figure[];
  thumbnail?: Uint8Array;
  worst?: WorstView;
}
