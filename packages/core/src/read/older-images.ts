/** The image types that MTL files name and glTF cannot hold. TGA has no signature, so its name must say so too. */
export function olderImageType(bytes: Uint8Array, name: string): 'bmp' | 'gif' | 'tga' | 'tiff' | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 6));
  if (start.startsWith('BM') && [40, 52, 56, 108, 124].includes(bytes[14]) && bytes[15] === 0) return 'bmp';
  if (/^GIF8[79]a/.test(start)) return 'gif';
  if (start.startsWith('II*\0') || start.startsWith('MM\0*')) return 'tiff';
  const fitsTGA = bytes[1] <= 1 && [1, 2, 3, 9, 10, 11].includes(bytes[2]) && [8, 15, 16, 24, 32].includes(bytes[16]);
  return fitsTGA && /\.tga$/i.test(name) ? 'tga' : undefined;
}
