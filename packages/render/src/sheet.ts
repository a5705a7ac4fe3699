/** A PNG, to be scaled to `side` if it has another. */
export interface Tile {
  png: Uint8Array;
  left: number;
  top: number;
  side: number;
}

export interface Label {
  text: string;
  left: number;
  /** Of the baseline. */
  top: number;
  /** Text that would be wider loses its start. */
  width: number;
  color: string;
  centered?: boolean;
}

export interface Sheet {
  width: number;
  height: number;
  background: string;
  fontSize: number;
  tiles: Tile[];
  labels: Label[];
}

const SIGNATURE = 'meshwright sheet';
/** The mean width of a letter, for its height. */
const LETTER_WIDTH = 0.56;

/** A sheet of ours may be replaced without `--force`. */
export const isEarlierSheet = (bytes: Uint8Array): boolean => Buffer.from(bytes.subarray(0, 4096)).includes(SIGNATURE);

/** `pixels` are straight RGBA. A `background` is laid behind them. */
export async function encodePNG(pixels: Int32Array, side: number, background?: string): Promise<Uint8Array> {
  const { default: sharp } = await import('sharp');
  const image = sharp(new Uint8Array(pixels.buffer), { raw: { width: side, height: side, channels: 4 } });
  return (background ? image.flatten({ background }) : image).png().toBuffer();
}

function svgText({ text, left, top, width, color, centered }: Label, fontSize: number): string {
  const letters = [...text.replace(/[\p{C}\uFFFE\uFFFF]/gu, '\uFFFD')];
  const room = Math.max(2, Math.floor(width / (LETTER_WIDTH * fontSize)));
  const shown = letters.length > room ? `…${letters.slice(1 - room).join('')}` : letters.join('');
  const escaped = shown.replace(/[<>&]/g, (letter) => `&#${letter.charCodeAt(0)};`);
  const anchor = centered ? `x="${left + width / 2}" text-anchor="middle"` : `x="${left}"`;
  return `<text ${anchor} y="${top}" fill="${color}">${escaped}</text>`;
}

export async function drawSheet({ width, height, background, fontSize, tiles, labels }: Sheet): Promise<Uint8Array> {
  const { default: sharp } = await import('sharp');
  const layers = [];
  for (const { png, left, top, side } of tiles) {
    const { data, info } = await sharp(png)
      .resize(side, side)
      .ensureAlpha()
      .raw()
      .toBuffer({ resolveWithObject: true });
    layers.push({ input: data, raw: { width: info.width, height: info.height, channels: info.channels }, left, top });
  }
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-size="${fontSize}"
    font-family="Helvetica, Arial, sans-serif">${labels.map((label) => svgText(label, fontSize)).join('')}</svg>`;
  return sharp({ create: { width, height, channels: 4, background } })
    .composite([...layers, { input: Buffer.from(svg), left: 0, top: 0 }])
    .withExif({ IFD0: { Software: SIGNATURE } })
    .png()
    .toBuffer();
}
