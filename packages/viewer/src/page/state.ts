export type Look = 'shaded' | 'clay' | 'calls' | 'density';

/** What the user has chosen. It outlives a reload. */
export interface State {
  look: Look;
  /** How many doublings the density scale lies above the model's usual density. */
  densityShift: number;
  wireframe: boolean;
  lightBackdrop: boolean;
  ownLights: boolean;
  level: number | 'auto';
  /** A lone model with levels stands beside its own level 0. */
  againstOriginal: boolean;
  tab: 'overview' | 'findings' | 'textures';
  /** Of two models, the one that the lists are about. */
  side: number;
  /** The entry of a list whose parts stand out. */
  highlight?: { key: string; pointers: string[] };
  /** The name of the part that was clicked, and facts about it. */
  picked?: string[];
}

export type Change = (patch?: Partial<State>) => void;

export const initialState = (): State => ({
  look: 'shaded',
  densityShift: 0,
  wireframe: false,
  lightBackdrop: false,
  ownLights: false,
  level: 'auto',
  againstOriginal: false,
  tab: 'overview',
  side: 1,
});
