// The entries import this on first use, so that a run that draws nothing never loads it.
export { readClip, sampleTrack } from './scene/clips.js';
export { boundsOf, Stage } from './scene/stage.js';
export { Subject } from './scene/subject.js';
export { Inspector } from './score/blame.js';
export { Reference } from './score/reference.js';
export { distanceBetween } from './surface/distance.js';
export { buildSurface } from './surface/surface.js';
export { buildLevels, levelOf } from './texture/mipmaps.js';
