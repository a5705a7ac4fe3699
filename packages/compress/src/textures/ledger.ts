import type { Texture } from '@gltf-transform/core';
import type { Finding } from '@meshwright/core';
import { groupBy, readImageHeader } from '@meshwright/core/internal';
import type { CompressResult, ImageState, TextureChange } from '../report/fields.js';
import { listed } from '../report/words.js';

const REMARKS = {
  'unread-texels': [
    'info',
    'Texels or channels that the model does not read were replaced in NAMES.',
    'If your app reads them, add --keep-unused-texels.',
  ],
  'flat-texture': [
    'info',
    'Material factors took the place of NAMES, for being one flat value.',
    'If your app needs the slot filled, add --keep-unused-texels.',
  ],
  'exif-rotation': [
    'warn',
    'An EXIF rotation is set in NAMES. three.js applies it and other engines do not; the output looks as it did in three.js.',
    'Save the image without the rotation.',
  ],
  'shared-color-space': [
    'warn',
    'Both colour and data slots read NAMES, and a KTX2 has one transfer function, so it stays in another format.',
    'Give each slot its own image.',
  ],
  'stays-lossless': ['info', 'A palette or pixel art keeps its texels, whatever format or size is asked for: NAMES.'],
  'format-unfit': [
    'warn',
    'The format that was asked for cannot hold the alpha or the size of NAMES.',
    'Choose webp, png or auto.',
  ],
  'budget-shrunk': [
    'info',
    'To fit the texture budget, detail was discarded from NAMES. Their errors are those of the smaller image.',
  ],
  'format-changed': [
    'warn',
    'A lossless result at the new size needs another format for NAMES.',
    'Allow some error, or leave the size as it is.',
  ],
  'over-tolerance': [
    'warn',
    'Even at its best, the format that was asked for is past the tolerance on NAMES.',
    'Choose webp or auto, which can be lossless.',
  ],
  'ktx2-limit': [
    'warn',
    'The KTX2 encoder takes at most 12 megapixels, so NAMES got smaller.',
    'Choose another format to keep the size.',
  ],
  'fallback-dropped': [
    'info',
    'The fallback image of NAMES was removed, as the image that it stood in for has changed.',
  ],
  'image-failed': [
    'warn',
    'Not compressed, as it could not be read or encoded: NAMES.',
    'Export the image again as PNG or JPEG.',
  ],
} satisfies Record<string, [Finding['severity'], message: string, fix?: string]>;

export type Remark = keyof typeof REMARKS;

function stateOf(texture: Texture): ImageState {
  const data = texture.getImage();
  const header = data && readImageHeader(data);
  const [width, height] = header?.size ?? [0, 0];
  return { format: header?.mimeType.replace('image/', '') ?? 'unknown', width, height, bytes: data?.length ?? 0 };
}

/** Notes what becomes of each image, and reports it in the order of the input. */
export class Ledger {
  private readonly changes = new Map<Texture, TextureChange>();
  private readonly remarks = new Map<Texture, Set<Remark>>();

  constructor(textures: readonly Texture[], slotsOf: (texture: Texture) => string[]) {
    for (const [index, texture] of textures.entries()) {
      const uri = texture.getURI().startsWith('data:') ? '' : texture.getURI();
      const name = texture.getName() || uri || `image ${index}`;
      this.changes.set(texture, { name, slots: slotsOf(texture), action: 'kept', before: stateOf(texture), note: '' });
      this.remarks.set(texture, new Set());
    }
  }

  nameOf(texture: Texture): string {
    return this.changes.get(texture)?.name ?? '';
  }

  note(texture: Texture, action: TextureChange['action'], note: string, error?: number): void {
    Object.assign(this.changes.get(texture) ?? {}, { action, note, error: error && Math.round(100 * error) / 100 });
  }

  remark(texture: Texture, remark: Remark): void {
    this.remarks.get(texture)?.add(remark);
  }

  close(): CompressResult {
    const pairs = [...this.remarks].flatMap(([texture, own]) =>
      [...own].map((remark) => ({ remark, name: this.nameOf(texture) })),
    );
    const findings = [...groupBy(pairs, ({ remark }) => remark)].map(([remark, own]): Finding => {
      const [severity, message, fix]: [Finding['severity'], string, string?] = REMARKS[remark];
      const names = listed(own.map(({ name }) => name));
      return {
        rule: `compress/${remark}`,
        severity,
        message: message.replace('NAMES', () => names),
        ...(fix && { fix }),
      };
    });
    const textures = [...this.changes].map(([texture, change]) =>
      texture.isDisposed() ? change : { ...change, after: stateOf(texture) },
    );
    return { findings, textures };
  }
}
