import path from 'node:path';
import { accessorsOf, digest, spellingsOf } from '@meshwright/core/internal';
import type { Inventory } from '../inventory/inventory.js';
import { geometryText } from '../inventory/values.js';
import { capital, type Hit } from '../rules/check.js';

const MIN_BYTES = 1000;
/** The largest few of each file keep the memory of a large batch flat. */
const MAX_CONTENTS = 32;

/** An image or a mesh, as other files may hold it too. */
export interface Content {
  digest: string;
  bytes: number;
  where: string;
  description: string;
  /** The file that holds it: the model, or a resource. */
  holder: string;
}

const beside = (model: string, uri: string): string =>
  path.posix.join(path.posix.dirname(model), uri.replaceAll('\\', '/'));

export const listResources = ({ stored }: Inventory, model: string): [string, number][] =>
  [...stored.resources].map(([uri, data]) => [beside(model, uri), data.length]);

export async function listContents(inventory: Inventory, model: string): Promise<Content[]> {
  const { json, meshes, accessors, storage, stored } = inventory;
  const values = await inventory.values();
  const holderOf = ({ uri, bufferView }: { uri?: string; bufferView?: number } = {}): string => {
    const own = uri ?? json.buffers?.[json.bufferViews?.[bufferView ?? -1]?.buffer ?? -1]?.uri;
    return own === undefined || /^data:/i.test(own) ? model : beside(model, spellingsOf(own)[0]);
  };
  const images = (json.images ?? []).map((image, index) => ({
    list: 'images' as const,
    index,
    bytes: storage.images[index],
    holder: holderOf(image),
    content: () => stored.source.images[index].data ?? '',
  }));
  const geometry = meshes.map(({ primitives }, index) => ({
    list: 'meshes' as const,
    index,
    bytes: inventory.bytesOf(primitives.flatMap(accessorsOf)),
    holder: holderOf(accessors[primitives[0]?.attributes.POSITION]),
    content: () => primitives.map((primitive) => geometryText(primitive, values.digest)).join(),
  }));
  return [...images, ...geometry]
    .filter(({ bytes }) => bytes >= MIN_BYTES)
    .sort((a, b) => b.bytes - a.bytes)
    .slice(0, MAX_CONTENTS)
    .map(({ list, index, bytes, holder, content }) => ({
      digest: digest(content()),
      bytes,
      where: `/${list}/${index}`,
      description: inventory.describe(list, index),
      holder,
    }));
}

/** Gives, file by file, what an earlier file holds too. */
export function copyFinder(): (file: string, contents: readonly Content[]) => Hit[] {
  const firsts = new Map<string, string>();
  const holders = new Set<string>();
  return (file, contents) =>
    contents.flatMap(({ digest: own, bytes, where, description, holder }) => {
      const first = firsts.get(own) ?? file;
      const isCounted = holders.has(own + holder);
      firsts.set(own, first);
      holders.add(own + holder);
      return first === file || isCounted
        ? []
        : { message: `${capital(description)} is in ${first} too.`, where, cost: { bytes } };
    });
}
