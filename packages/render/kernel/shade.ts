// Pixels queue up here, and are lit four at a time.
import { element, moveTo } from './element';
import { withW, wOf } from './lanes';
import { lightOf } from './light';
import { gather, LOBE_BYTES, lobeAt } from './lobe';
import { baseColor, FRAGMENT_BYTES, Fragment, readCoat, readSurface } from './material';
import { Look, view } from './records';
import { develop } from './tone';

/** Below this, a blended pixel rounds to nothing. */
const MIN_ALPHA: f32 = 0.5 / 255;

const FRAGMENTS = memory.data(4 * i32(FRAGMENT_BYTES), 16);
const BASES = memory.data(4 * i32(LOBE_BYTES), 16);
const COATS = memory.data(4 * i32(LOBE_BYTES), 16);
let queued = 0;
let queuedLook: Look | null = null;

function fragmentAt(index: i32): Fragment {
  return changetype<Fragment>(FRAGMENTS + FRAGMENT_BYTES * index);
}

export function passesMask(x: i32, y: i32): bool {
  const look = element().draw.look;
  moveTo(x, y);
  return wOf(baseColor(look)) >= look.cutoff;
}

/** Colours some samples of a pixel with the loaded element, by the next `flush` at the latest. */
export function shade(x: i32, y: i32, samples: i32): void {
  const own = element();
  const look = own.draw.look;
  const isLit = look.isLit !== 0 && own.draw.shape.arity === 3;
  if (look !== queuedLook || !isLit) flush();
  queuedLook = look;
  moveTo(x, y);
  const color = look.blended ? baseColor(look) : withW(baseColor(look), 1);
  if (!(wOf(color) >= MIN_ALPHA)) return;

  const pixel: usize = 4 * (y * view().size + x);
  const target = view().colors + 4 * pixel;
  // A faint layer does not take a pixel from the part behind it.
  if (view().parts && (wOf(color) > 0.5 || !v128.any_true(v128.load(target)))) {
    store<i32>(view().parts + pixel, own.draw.part);
    store<i32>(view().elements + pixel, own.index);
    store<f32>(view().depths + pixel, own.nearness / view().far);
  }
  if (!isLit) {
    paint(look, target, samples, develop(color));
    return;
  }
  const fragment = fragmentAt(queued);
  fragment.color = color;
  fragment.target = target;
  fragment.samples = samples;
  readSurface(look, fragment, lobeAt(BASES, queued));
  if (look.coat > 0) readCoat(look, fragment, lobeAt(COATS, queued));
  if (++queued === 4) flush();
}

export function flush(): void {
  if (queued === 0) return;
  const look = changetype<Look>(queuedLook);
  gather(BASES);
  if (look.coat > 0) gather(COATS);
  for (let index = 0; index < queued; index++) {
    const fragment = fragmentAt(index);
    const light = lightOf(look, fragment, lobeAt(BASES, index), lobeAt(COATS, index));
    paint(look, fragment.target, fragment.samples, develop(light));
  }
  queued = 0;
}

/** Multiplies eight channels by `share` / 255. */
function fade(channels: v128, share: i32): v128 {
  const product = i16x8.add(i16x8.mul(channels, i16x8.splat(i16(share))), i16x8.splat(128));
  return i16x8.shr_u(i16x8.add(product, i16x8.shr_u(product, 8)), 8);
}

function fadeSamples(colors: v128, share: i32): v128 {
  return i8x16.narrow_i16x8_u(
    fade(i16x8.extend_low_i8x16_u(colors), share),
    fade(i16x8.extend_high_i8x16_u(colors), share),
  );
}

/** A solid sample's colour is never 0, as that tells `resolve` that it has nothing to clean. */
function paint(look: Look, target: usize, samples: i32, color: u32): void {
  const before = v128.load(target);
  const alpha = color >> 24;
  const after = look.blended
    ? i8x16.add_sat_u(fadeSamples(i32x4.splat(color | 0xff000000), alpha), fadeSamples(before, 255 - alpha))
    : i32x4.splat(alpha === 0 ? color | 0x1000000 : color);
  const bits = i32x4(1, 2, 4, 8);
  v128.store(target, v128.bitselect(after, before, i32x4.eq(v128.and(i32x4.splat(samples), bits), bits)));
}
