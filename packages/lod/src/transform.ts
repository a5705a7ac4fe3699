import type { Document, Transform } from '@gltf-transform/core';
import type { Finding } from '@meshwright/core';
import { checkKeys, FROM_CODE, resolveOptions, usageErrors } from '@meshwright/core/internal';
import { lodCommand } from './command.js';
import type { LODOptions } from './options.js';
import type { CullResult, Settings, SimplifyResult } from './settings.js';

const SIMPLIFY_KEYS = [
  'target',
  'triangles',
  'error',
  'effort',
  'minTriangles',
  'lockBorder',
  'bakeNormals',
  'bakeSize',
] as const;

export interface SimplifySceneOptions extends Pick<LODOptions, (typeof SIMPLIFY_KEYS)[number]> {
  /** Leave nodes and meshes with matching names as they are. */
  keep?: string[];
  /** No baked map gets a longer side than about this. Unlike `bakeSize`, it enlarges none. */
  bakeLimit?: number;
  /** Receives the counts, the error and the findings. Without it, warnings go to the document's logger. */
  onResult?(result: SimplifyResult): void;
}

/** A glTF-Transform transform that simplifies the whole scene to `target` or `triangles`. */
export function simplifyScene({ onResult, bakeLimit, ...options }: SimplifySceneOptions = {}): Transform {
  checkKeys(options, [...SIMPLIFY_KEYS, 'keep'], FROM_CODE);
  const { own, common } = resolveOptions(lodCommand, options, FROM_CODE)();
  if (options.target === undefined && options.triangles === undefined) {
    throw usageErrors.usage('simplifyScene needs "target" or "triangles".');
  }
  return async function simplifyScene(document: Document): Promise<void> {
    const { simplify } = await import('./simplify.js');
    const result = await simplify(document, { target: 1, ...own, bakeLimit, keep: common.keep } as Settings);
    (onResult ?? warnIn(document))(result);
  };
}

export interface CullHiddenOptions {
  /** Nodes and meshes with matching names stay whole, and hide nothing, as an app may move them. */
  keep?: string[];
  /** Receives the count and the findings. Without it, warnings go to the document's logger. */
  onResult?(result: CullResult): void;
}

/** A glTF-Transform transform that removes the triangles that no outside view shows, in any pose. */
export function cullHidden({ onResult, ...options }: CullHiddenOptions = {}): Transform {
  checkKeys(options, ['keep'], FROM_CODE);
  const { keep } = resolveOptions(lodCommand, options, FROM_CODE)().common;
  return async function cullHidden(document: Document): Promise<void> {
    const { cull } = await import('./cull/cull.js');
    (onResult ?? warnIn(document))(await cull(document, keep));
  };
}

const warnIn =
  (document: Document) =>
  ({ findings }: { findings: Finding[] }): void => {
    for (const { severity, message } of findings) if (severity !== 'info') document.getLogger().warn(message);
  };
