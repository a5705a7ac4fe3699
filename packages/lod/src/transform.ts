import type { Document, Transform } from '@gltf-transform/core';
import { checkKeys, FROM_CODE, resolveOptions, usageErrors } from '@meshwright/core/internal';
import { lodCommand } from './command.js';
import type { LODOptions } from './options.js';
import type { Settings, SimplifyResult } from './settings.js';

export interface SimplifySceneOptions
  extends Pick<LODOptions, 'target' | 'triangles' | 'error' | 'effort' | 'minTriangles' | 'lockBorder'> {
  /** Leave nodes and meshes with matching names as they are. */
  keep?: string[];
  /** Receives the counts, the error and the findings. Without it, warnings go to the document's logger. */
  onResult?(result: SimplifyResult): void;
}

/** A glTF-Transform transform that simplifies the whole scene to `target` or `triangles`. */
export function simplifyScene({ onResult, ...options }: SimplifySceneOptions = {}): Transform {
  checkKeys(options, ['target', 'triangles', 'error', 'effort', 'minTriangles', 'lockBorder', 'keep'], FROM_CODE);
  const { own, common } = resolveOptions(lodCommand, options, FROM_CODE)();
  if (options.target === undefined && options.triangles === undefined) {
    throw usageErrors.usage('simplifyScene needs "target" or "triangles".');
  }
  return async function simplifyScene(document: Document): Promise<void> {
    const { simplify } = await import('./simplify.js');
    const result = await simplify(document, { target: 1, ...own, keep: common.keep } as Settings);
    if (onResult) onResult(result);
    else
      for (const { severity, message } of result.findings) if (severity !== 'info') document.getLogger().warn(message);
  };
}
