import type { GLTF } from '@gltf-transform/core';
import { isCarried } from '../carry/survey.js';
import { DRACO, GEOMETRY_CODECS, IMAGE_EXTENSIONS } from '../codecs/names.js';
import { forEachExtension } from '../json.js';
import type { Origin } from '../read/origin.js';

/** Makes `extensionsUsed` and `extensionsRequired` match the content. */
export function declareExtensions(json: GLTF.IGLTF, origin: Origin | undefined): void {
  const imageCodecs = Object.values(IMAGE_EXTENSIONS);
  const followsContent = (name: string): boolean => GEOMETRY_CODECS.includes(name) || imageCodecs.includes(name);
  const carried = [...(origin?.survey.names ?? [])].filter(isCarried);
  const used = new Set([...(json.extensionsUsed ?? []).filter((name) => !followsContent(name)), ...carried]);
  const required = new Set([
    ...(json.extensionsRequired ?? []).filter((name) => !followsContent(name)),
    ...carried.filter((name) => origin?.source.json.extensionsRequired?.includes(name)),
  ]);
  forEachExtension(json, (name, _, owner) => {
    used.add(name);
    // No output holds plain geometry beside the compressed one, but a texture may keep a fallback image.
    if (name === DRACO || (followsContent(name) && owner.source === undefined)) required.add(name);
  });
  json.extensionsUsed = [...used].sort();
  json.extensionsRequired = [...required].sort();
}
