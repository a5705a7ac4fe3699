function spread(share: number): number {
  let bits = Math.max(0, Math.min(1023, Math.floor(share * 1023))) | 0;
  bits = (bits | (bits << 16)) & 0x030000ff;
  bits = (bits | (bits << 8)) & 0x0300f00f;
  bits = (bits | (bits << 4)) & 0x030c30c3;
  return (bits | (bits << 2)) & 0x09249249;
}

/** The rank of a place in the unit cube along a Z curve, on which near places mostly have near ranks. */
export const zOrder = (x: number, y: number, z: number): number => spread(x) | (spread(y) << 1) | (spread(z) << 2);
