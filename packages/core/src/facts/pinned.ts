import type { Document, GLTF, Property } from '@gltf-transform/core';
import { CORE_KEYS } from '../carry/core-keys.js';
import { findReferences, NUMBERED_LISTS } from '../carry/references.js';
import { sourceList } from '../carry/stability.js';
import { isCarried } from '../carry/survey.js';
import { imageOf } from '../codecs/names.js';
import { forEachExtension, isObject } from '../json.js';
import { type Origin, origins } from '../read/origin.js';

/** What data that a `Document` does not model asks of a command that removes things. */
export interface Pinned {
  /** Properties that hold such data, or that it may point to, with the extension's name or the exporter's key. */
  by: ReadonlyMap<Property, string>;
  /** Properties whose removal would renumber one that is pointed to. */
  numbered: ReadonlySet<Property>;
  /** The nodes among `by` whose data is known neither to move nor to hide them: colliders and static bodies. */
  still: ReadonlySet<Property>;
}

export function findPinned(document: Document): Pinned {
  const [by, numbered] = [new Map<Property, string>(), new Set<Property>()];
  const still = new Set<Property>();
  const origin = origins.get(document);
  if (!origin) return { by, numbered, still };
  const root = document.getRoot();
  const meshes = root.listMeshes();
  const primitives = meshes.flatMap((mesh) => mesh.listPrimitives());
  const materials = root.listMaterials();
  for (const property of [root.listNodes(), meshes, primitives, materials, root.listTextures()].flat()) {
    const own = unmodelledIn(origin.defs.get(property) ?? {}, property.propertyType === 'Mesh');
    if (own) by.set(property, own);
    if (own && isStaticBody(origin.defs.get(property) as GLTF.INode)) still.add(property);
  }
  for (const material of materials) {
    const inTexture = unmodelledTextureIn(origin.defs.get(material), origin);
    if (inTexture) by.set(material, inTexture);
  }
  if (origin.survey.indexing.size === 0) return { by, numbered, still };

  const references = findReferences(origin.source.json);
  for (const list of NUMBERED_LISTS) {
    const properties = sourceList(origin, list);
    let last = -1;
    for (const [index, extension] of references[list]) {
      by.set(properties[index], extension);
      still.delete(properties[index]);
      last = Math.max(last, index);
    }
    for (let index = 0; index <= last; index++) numbered.add(properties[index]);
  }
  return { by, numbered, still };
}

function isStaticBody({ extensions = {}, ...rest }: GLTF.INode): boolean {
  const isStatic = ([name, body]: [string, unknown]): boolean =>
    /^(OMI_physics_body|KHR_physics_rigid_bodies)$/.test(name) &&
    isObject(body) &&
    !body.joint &&
    (body.type ?? 'static') === 'static' &&
    (body.motion === undefined || (isObject(body.motion) && body.motion.type === 'static'));
  return !unmodelledIn(rest) && Object.entries(extensions).every(isStatic);
}

function unmodelledIn(def: object, isMesh = false): string | undefined {
  let found = Object.keys(def).find((key) => !CORE_KEYS.has(key) && key !== 'source');
  // A mesh's primitives answer for themselves.
  forEachExtension(isMesh ? { ...def, primitives: undefined } : def, (name) => {
    if (isCarried(name)) found = name;
  });
  return found;
}

function unmodelledTextureIn(holder: unknown, origin: Origin): string | undefined {
  for (const [key, value] of isObject(holder) ? Object.entries(holder) : []) {
    if (key === 'extras' || !isObject(value)) continue;
    const texture: GLTF.ITexture | undefined = key.endsWith('Texture')
      ? origin.source.json.textures?.[value.index as number]
      : undefined;
    const found = texture
      ? (unmodelledIn(texture) ?? (imageOf(texture) === undefined ? 'a texture without an image' : undefined))
      : unmodelledTextureIn(value, origin);
    if (found) return found;
  }
  return undefined;
}
