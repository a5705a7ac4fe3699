import type { Document, Material } from '@gltf-transform/core';
import { type SceneFacts, sceneFacts } from '@meshwright/core';
import { findPinned, type Pinned, type Storage, storageOf } from '@meshwright/core/internal';
import { findBakedCopies } from './content/baked-copies.js';
import { geometryIndex } from './content/geometry.js';
import { Identities } from './content/identity.js';
import { findLooks, type Look } from './materials/looks.js';
import { groupParts } from './plan/groups.js';
import { collectParts, type Part, type Scenery } from './scene/parts.js';
import { recordOf } from './scene/records.js';
import type { Settings } from './settings.js';

/** All that is found out about a document before anything is decided. */
export interface Survey {
  document: Document;
  settings: Settings;
  facts: SceneFacts;
  pinned: Pinned;
  storage: Storage;
  identities: Identities;
  looks: ReadonlyMap<Material | null, Look>;
  scenery: Scenery;
  groups: Part[][];
  /** An earlier run spent all the bytes that it might, so this one spends none. */
  settled: boolean;
}

export function surveyDocument(document: Document, settings: Settings): Survey {
  const facts = sceneFacts(document, { keep: settings.keep });
  const [pinned, storage] = [findPinned(document), storageOf(document)];
  const identities = new Identities(document, pinned);
  const looks = findLooks(document, facts, identities, pinned);
  const geometryOf = geometryIndex(identities, storage);
  const scenery = collectParts({ facts, pinned, looks, geometryOf }, settings.mergeExtras);
  const groups = groupParts(scenery, identities, settings);
  if (settings.instancing)
    findBakedCopies(
      new Set(groups.flatMap((group) => (group.length > 1 ? group.map(({ geometry }) => geometry) : []))),
    );
  const settled = scenery.draws.some(({ node, primitive }) => recordOf(node)?.settled || recordOf(primitive)?.settled);
  return { document, settings, facts, pinned, storage, identities, looks, scenery, groups, settled };
}
