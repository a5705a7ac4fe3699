import type { Devices } from '@meshwright/core/internal';

export interface Budgets {
  bytes: number;
  triangles: number;
  drawCalls: number;
  /** The longer side of any texture, in pixels. */
  textureSize: number;
  gpuBytes: number;
}

export interface Profile {
  scope: 'asset' | 'scene';
  devices: Devices;
  budgets: Budgets;
}

const MB = 1e6;

function profile(scope: Profile['scope'], devices: Devices, limits: number[]): Profile {
  const [bytes, triangles, drawCalls, textureSize, gpuBytes] = limits;
  return { scope, devices, budgets: { bytes, triangles, drawCalls, textureSize, gpuBytes } };
}

/** docs/audit.md gives the source of each figure. */
export const PROFILES = {
  hero: profile('asset', 'mobile', [1 * MB, 30e3, 20, 1024, 32 * MB]),
  'mobile-web': profile('asset', 'mobile', [2 * MB, 50e3, 50, 1024, 64 * MB]),
  'desktop-web': profile('asset', 'desktop', [5 * MB, 200e3, 100, 2048, 256 * MB]),
  'desktop-app': profile('asset', 'desktop', [20 * MB, 500e3, 300, 4096, 1024 * MB]),
  mobile: profile('scene', 'mobile', [15 * MB, 0.5e6, 100, 2048, 128 * MB]),
  desktop: profile('scene', 'desktop', [60 * MB, 2e6, 300, 4096, 512 * MB]),
  'high-end': profile('scene', 'desktop', [240 * MB, 10e6, 1000, 8192, 2048 * MB]),
};

export type ProfileName = keyof typeof PROFILES;

export const PROFILE_NAMES = Object.keys(PROFILES) as [ProfileName, ...ProfileName[]];
