import type { Document } from '@gltf-transform/core';
import type { Finding } from '@meshwright/core';
import { packingOf } from '@meshwright/core/internal';
import { compressClips } from './animation/animation.js';
import { compressMeshes } from './geometry/geometry.js';
import type { CompressResult } from './report/fields.js';
import type { Settings } from './settings.js';
import { compressImages } from './textures/textures.js';
import { prune } from './tidy/prune.js';

export type Step = 'simplify' | 'textures' | 'animation' | 'geometry';

export const ALL_STEPS: readonly Step[] = ['simplify', 'textures', 'animation', 'geometry'];

/** Textures come before geometry, as they decide which UVs are read and how finely. */
export async function compressDocument(
  document: Document,
  settings: Settings,
  steps = ALL_STEPS,
): Promise<CompressResult & { unusedAttributeBytes: number }> {
  const result = { findings: [] as Finding[], textures: [] as CompressResult['textures'], unusedAttributeBytes: 0 };
  const { findings } = result;
  packingOf(document).compact ??= settings.geometryTolerance > 0 && settings.keep.length === 0 ? 'short' : 'exact';
  if (steps.includes('simplify') && settings.simplify !== undefined) {
    const { simplifyScene } = await import('@meshwright/lod');
    await simplifyScene({
      target: settings.simplify,
      effort: settings.effort,
      keep: [...settings.keep],
      onResult: (own) => findings.push(...own.findings),
    })(document);
  }
  if (steps === ALL_STEPS) findings.push(...prune(document));
  if (steps.includes('textures')) {
    const own = await compressImages(document, settings);
    findings.push(...own.findings);
    result.textures = own.textures;
  }
  if (steps.includes('animation')) findings.push(...compressClips(document, settings));
  if (steps.includes('geometry')) {
    const own = await compressMeshes(document, settings);
    findings.push(...own.findings);
    result.unusedAttributeBytes = own.unusedAttributeBytes;
  }
  return result;
}
