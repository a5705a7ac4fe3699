const HAS_METADATA = 0x8000;
const EDGEBREAKER = 1;

class Cursor {
  at = 0;
  private readonly bytes: Buffer;

  constructor(data: Uint8Array) {
    this.bytes = Buffer.from(data.buffer, data.byteOffset, data.length);
  }

  fixed(size: number): number {
    this.at += size;
    return this.bytes.readUIntLE(this.at - size, size);
  }

  varint(): number {
    let value = 0;
    for (let [byte, scale] = [128, 1]; byte > 127; scale *= 128) {
      byte = this.fixed(1);
      if (scale < 2 ** 32) value += (byte & 127) * scale;
    }
    return value % 2 ** 32;
  }

  skip(length: number): void {
    this.at += length;
  }

  /** One element of metadata, with those nested in it. */
  skipElement(): void {
    for (let left = 1; left > 0; ) {
      for (let entries = this.varint(); entries > 0; entries--) {
        this.skip(this.fixed(1));
        this.skip(this.varint());
      }
      left += this.varint() - 1;
      if (left > 0) this.skip(this.fixed(1));
    }
  }
}

/** The counts that a Draco mesh starts with, for which its decoder allocates. Null when it ends before them. */
export function dracoCounts(stream: Uint8Array): { faces: number; points: number } | null {
  const cursor = new Cursor(stream);
  try {
    if (String.fromCharCode(...stream.subarray(0, 5)) !== 'DRACO') return null;
    cursor.skip(5);
    const version = 256 * cursor.fixed(1) + cursor.fixed(1);
    cursor.skip(1);
    const method = cursor.fixed(1);
    if (cursor.fixed(2) & HAS_METADATA) {
      for (let attributes = cursor.varint(); attributes > 0; attributes--) {
        cursor.varint();
        cursor.skipElement();
      }
      cursor.skipElement();
    }
    const count = (): number =>
      version < (method === EDGEBREAKER ? 0x200 : 0x202) ? cursor.fixed(4) : cursor.varint();
    if (method !== EDGEBREAKER) return { faces: count(), points: count() };
    cursor.skip(1);
    if (version < 0x202) count();
    return { points: count(), faces: count() };
  } catch (error) {
    if (error instanceof RangeError) return null;
    throw error;
  }
}
