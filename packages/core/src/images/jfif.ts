/** APP0: version 1.01, square pixels, no thumbnail. */
const JFIF_SEGMENT = Buffer.from('ffe000104a46494600010100000100010000', 'hex');

/** glTF asks that a JPEG start with a JFIF segment, which sharp leaves out with the rest of the metadata. */
export function asJFIF(jpeg: Uint8Array): Uint8Array {
  return jpeg[3] === JFIF_SEGMENT[1] ? jpeg : Buffer.concat([jpeg.subarray(0, 2), JFIF_SEGMENT, jpeg.subarray(2)]);
}
