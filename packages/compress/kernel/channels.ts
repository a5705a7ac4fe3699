// Both take whole cells of four texels.

/** Sets the `unread` bits of each texel to those of a grey from the channel at `modelShift`, or of `full`. */
export function fillBits(start: usize, end: usize, unread: i32, modelShift: i32, full: i32): bool {
  let changed = i32x4.splat(0);
  for (let at = start; at < end; at += 16) {
    const cell = v128.load(at);
    const level = v128.and(i32x4.shr_u(cell, modelShift), i32x4.splat(255));
    const grey = v128.or(v128.or(level, i32x4.shl(level, 8)), v128.or(i32x4.shl(level, 16), i32x4.splat(full)));
    const flips = v128.and(v128.xor(cell, grey), i32x4.splat(unread));
    changed = v128.or(changed, flips);
    v128.store(at, v128.xor(cell, flips));
  }
  return v128.any_true(changed);
}

export function isOpaque(start: usize, end: usize): bool {
  let shared = i32x4.splat(-1);
  for (let at = start; at < end; at += 16) shared = v128.and(shared, v128.load(at));
  return !v128.any_true(i32x4.shr_u(v128.not(shared), 24));
}
