/** The corners around each point, as linked lists that end in -1. */
export interface Fans {
  first: Int32Array;
  next: Int32Array;
  sizes: Int32Array;
}

export function linkFans(points: Uint32Array, pointCount: number): Fans {
  const fans = {
    first: new Int32Array(pointCount).fill(-1),
    next: new Int32Array(points.length),
    sizes: new Int32Array(pointCount),
  };
  for (let corner = points.length - 1; corner >= 0; corner--) {
    const point = points[corner];
    fans.next[corner] = fans.first[point];
    fans.first[point] = corner;
    fans.sizes[point]++;
  }
  return fans;
}
