import type { Document } from '@gltf-transform/core';
import type { Finding } from '@meshwright/core';
import { type Style, usesInstances } from './options.js';
import { shareEqualMeshes } from './share-meshes.js';

/** gltfjsx spares normal maps in the same way. */
const LEAST_NORMAL_MAP_SIZE = 2048;

/** Simplifies, joins and compresses a document, and gives the warnings of those steps. */
export async function transformDocument(document: Document, style: Style): Promise<Finding[]> {
  const { keep, resolution, keepmaterials, renderer } = style;
  const findings: Finding[] = [];
  const shared = {
    keep,
    onResult: (result: { findings: Finding[] }) => {
      findings.push(...result.findings.filter(({ severity }) => severity !== 'info'));
    },
  };
  if (usesInstances(style)) shareEqualMeshes(document, style);
  if (style.simplify) {
    const { simplifyScene } = await import('@meshwright/lod');
    // A ratio of 0 means as few triangles as the error allows, so that missing it is no news.
    await simplifyScene({ ...shared, target: style.ratio || 1e-6, error: style.error })(document);
    if (style.ratio === 0) findings.splice(0, Infinity, ...findings.filter(({ rule }) => rule !== 'lod/target-missed'));
  }
  // Joining would use up the repeats that --instance is after.
  if (!style.keepmeshes && !(style.instance && !style.instanceall)) {
    const { mergeStatic } = await import('@meshwright/static-merge');
    const instancing = renderer === 'r3f' && !usesInstances(style);
    await mergeStatic({
      ...shared,
      instancing,
      palette: !keepmaterials,
      atlas: !keepmaterials,
      maxAtlasSize: Math.min(16_383, Math.max(64, resolution)),
    })(document);
  }
  const { compressScene } = await import('@meshwright/compress');
  await compressScene({
    ...shared,
    codec: renderer === 'ogl' ? 'none' : 'meshopt',
    textureFormat: style.format,
    textureSize: resolution,
    slots: { normalTexture: { size: Math.max(resolution, LEAST_NORMAL_MAP_SIZE) } },
  })(document);
  return findings;
}
