export { type LoadLODOptions, loadLOD } from './loader/load-lod.js';
export { GLTFLODExtension } from './loader/packed.js';
export type { ScreenLOD, SwitchOptions } from './loader/screen-lod.js';
