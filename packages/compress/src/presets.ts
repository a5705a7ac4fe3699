export const PRESET_NAMES = ['lossless', 'default', 'balanced', 'aggressive', 'max'] as const;

export type PresetName = (typeof PRESET_NAMES)[number];

/** The errors that a preset allows. Zero means none. */
export interface Preset {
  /** The farthest that a vertex moves along an axis, as a share of the scene's size. */
  geometryTolerance: number;
  /** The farthest that an animated surface strays, as a share of the scene's size. */
  animationTolerance: number;
  /** The root mean square error of a colour texture, in 8-bit levels. Other slots have limits in proportion. */
  textureTolerance: number;
  textureSize: number;
}

export const PRESETS: Record<PresetName, Preset> = {
  lossless: { geometryTolerance: 0, animationTolerance: 0, textureTolerance: 0, textureSize: Infinity },
  default: { geometryTolerance: 0.00015, animationTolerance: 0.001, textureTolerance: 3, textureSize: 2048 },
  balanced: { geometryTolerance: 0.0003, animationTolerance: 0.002, textureTolerance: 6, textureSize: 1024 },
  aggressive: { geometryTolerance: 0.0006, animationTolerance: 0.004, textureTolerance: 9, textureSize: 1024 },
  max: { geometryTolerance: 0.0012, animationTolerance: 0.01, textureTolerance: 13, textureSize: 1024 },
};
