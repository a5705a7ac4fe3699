import type { Texture } from '@gltf-transform/core';
import { causeOf, decodeImage, decodeStoredLevels, readImageHeader, sum } from '@meshwright/core/internal';
import type { ImageRole } from '../scene/look.js';
import { buildLevels, type Level, levelOf, type Mipmaps } from './mipmaps.js';

/** Larger mip levels are let go once the smaller ones are made. No view of the usual size shows them. */
const MAX_SIDE = 2048;
/** A model with more texels than this keeps one level less. Each of its images is then small in any view. */
const MAX_TEXELS = 2 ** 26;
/** Decoding runs beside the main thread. More at once would only take more memory. */
const DECODES_AT_ONCE = 2;
const WHITE = -1;
const FLAT_NORMAL = 0xffff8080 | 0;

interface Entry extends Mipmaps {
  bytes: Uint8Array | null;
  role: ImageRole;
  /** Why it does not decode. */
  fault?: string;
}

export interface BrokenImage {
  texture: Texture;
  fault: string;
  /** The parent library has the same bytes. */
  inherited: boolean;
}

const sameBytes = (a: Uint8Array | null, b: Uint8Array | null): boolean =>
  a === b || (a !== null && a.length === b?.length && Buffer.compare(a, b) === 0);

/** The images of one model, each decoded once. A candidate's library borrows what its reference's has, and what the candidate before it had. */
export class ImageLibrary {
  private readonly entries: Entry[] = [];
  private readonly used = new Map<Texture, Entry>();
  private latestCandidate: readonly Entry[] = [];

  constructor(private readonly parent?: ImageLibrary) {}

  /** Its levels are there after `load`. */
  imageOf = (texture: Texture, role: ImageRole): Mipmaps => {
    const bytes = texture.getImage();
    const matches = (own: Entry): boolean => own.role === role && sameBytes(own.bytes, bytes);
    let entry = this.parent?.entries.find(matches) ?? this.entries.find(matches);
    if (!entry) {
      entry = this.parent?.latestCandidate.find(matches) ?? { srgb: role === 'color', levels: [], bytes, role };
      this.entries.push(entry);
    }
    this.used.set(texture, entry);
    return entry;
  };

  /** An image that does not decode is drawn as if its slot were empty, and is listed. */
  async load(): Promise<BrokenImage[]> {
    const side = (this.parent ?? this).largestSide();
    if (this.parent) this.parent.latestCandidate = [];
    const queue = this.entries.filter(({ levels }) => levels.length === 0).values();
    const work = async (): Promise<void> => {
      for (const entry of queue) {
        entry.levels = await decode(entry, side).catch((error) => {
          entry.fault = causeOf(error);
          return [{ width: 1, height: 1, texels: Int32Array.of(entry.role === 'normal' ? FLAT_NORMAL : WHITE) }];
        });
      }
    };
    await Promise.all(Array.from({ length: DECODES_AT_ONCE }, work));
    if (this.parent) this.parent.latestCandidate = this.entries;
    return [...this.used].flatMap(([texture, entry]) =>
      entry.fault ? { texture, fault: entry.fault, inherited: !this.entries.includes(entry) } : [],
    );
  }

  private largestSide(): number {
    const texels = sum(this.entries, ({ bytes }) => {
      const [width, height] = (bytes && readImageHeader(bytes)?.size) || [0, 0];
      return Math.min(width * height, MAX_SIDE ** 2);
    });
    return texels > MAX_TEXELS ? MAX_SIDE / 2 : MAX_SIDE;
  }
}

async function decode({ bytes, srgb }: Entry, side: number): Promise<Level[]> {
  if (!bytes) throw new Error('it is missing');
  const levels =
    (await decodeStoredLevels(bytes))?.map(levelOf) ?? buildLevels(levelOf(await decodeImage(bytes)), srgb);
  return levels.filter(({ width, height }, at) => width * height <= side ** 2 || at === levels.length - 1);
}
