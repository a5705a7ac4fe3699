import type { Draw } from '../scene/stage.js';
import { backdropOf } from '../shade/glass.js';
import { Shader } from '../shade/shader.js';
import { dot, minus, transformed } from '../vector.js';
import type { Camera } from './camera.js';
import { cleanFrame, type Frame, IntList, SAMPLES } from './frame.js';
import { emptyPicture, fade, over, type Picture, resolve } from './picture.js';
import { BACK, FRONT, Projector } from './projector.js';
import type { SampleFilter } from './scan.js';

/** For each element that took a sample: its draw, where its corners start, and its latest fragment. */
const elements = new IntList();
/** For each pixel of an element: x and y, a bit for each sample that it holds, and the element's fragment before. */
const fragments = new IntList();

/** Draws solid faces, then glass, then what blends, from back to front. `into` is a picture to draw over. */
export function photograph(draws: readonly Draw[], camera: Camera, size: number, into?: Picture): Picture {
  const picture = into?.size === size ? into : emptyPicture(size);
  const frame = cleanFrame(size, camera.far);
  const painter = new Painter(frame, camera, picture);
  const isGlass = ({ part }: Draw): boolean => part.look.transmission > 0;
  const [solid, glass] = [false, true].map((wanted) =>
    draws.filter((draw) => !draw.part.look.blended && isGlass(draw) === wanted),
  );
  painter.paintSolid(solid);
  if (draws.some(isGlass)) {
    resolve(frame, picture.pixels);
    painter.shader.backdrop = backdropOf(picture);
    painter.paintSolid(glass);
  }
  const blended = draws.filter(({ part }) => part.look.blended);
  for (const draw of farthestFirst(blended, camera)) painter.paintBlended(draw);
  resolve(frame, picture.pixels);
  return picture;
}

/** Engines sort by the centre of each object, and keep the order of its instances and triangles. */
function farthestFirst(draws: Draw[], { eye, back }: Camera): Draw[] {
  const depths = new Map<object, number>();
  for (const { part, shape, matrix } of draws) {
    const depth = dot(minus(transformed(matrix, shape.bounds.center), eye), back) / part.copies.length;
    depths.set(part, (depths.get(part) ?? 0) + depth);
  }
  return draws.sort((a, b) => (depths.get(a.part) ?? 0) - (depths.get(b.part) ?? 0));
}

class Painter implements SampleFilter {
  readonly shader: Shader;
  private readonly projector: Projector;
  // The element being scanned, for `accept`.
  private corners = 0;
  private stamp = 0;
  private loadedStamp = 0;
  private isBlending = false;
  private part = 0;

  constructor(
    private readonly frame: Frame,
    camera: Camera,
    private readonly picture: Picture,
  ) {
    this.shader = new Shader(camera, frame.size);
    this.projector = new Projector(frame, camera);
  }

  /** Settles what each sample shows, and only then shades: once for each element in a pixel. */
  paintSolid(draws: readonly Draw[]): void {
    elements.length = fragments.length = 3;
    this.isBlending = false;
    draws.forEach((draw, index) => {
      if (!this.projector.load(draw)) return;
      const { look, geometry } = draw.part;
      if (look.cutoff > 0) this.shader.use(draw);
      this.scanAll(index, geometry.corners.length, look.doubleSided ? FRONT | BACK : FRONT, look.cutoff > 0);
    });
    for (let y = 0; y < this.frame.size; y++) this.listFragments(y);
    let used = -1;
    for (let id = 3; id < elements.length; id += 3) {
      const { values } = elements;
      if (values[id + 2] === 0) continue;
      if (values[id] !== used) {
        used = values[id];
        this.shader.use(draws[used]);
        this.part = draws[used].part.index;
      }
      this.shader.load(values[id + 1]);
      this.shadeFragments(values[id + 2], values[id + 1] / 3);
    }
  }

  paintBlended(draw: Draw): void {
    if (!this.projector.load(draw)) return;
    const { look, geometry, index } = draw.part;
    this.shader.use(draw);
    this.isBlending = true;
    this.part = index;
    if (look.doubleSided && geometry.arity === 3) this.scanAll(0, geometry.corners.length, BACK, true);
    this.scanAll(0, geometry.corners.length, FRONT, true);
  }

  private scanAll(draw: number, cornerCount: number, faces: number, isFiltered: boolean): void {
    const filter = isFiltered ? this : null;
    for (let at = 0; at < cornerCount; at += 3) {
      this.corners = at;
      this.stamp++;
      if (this.projector.scan(at, faces, elements.length, filter)) elements.add(draw, at, 0);
    }
  }

  accept(sample: number, x: number, y: number): boolean {
    const { stamps, stamped, colors, size } = this.frame;
    const pixel = y * size + x;
    if (stamps[pixel] !== this.stamp) {
      if (this.loadedStamp !== this.stamp) this.shader.load(this.corners);
      stamps[pixel] = this.loadedStamp = this.stamp;
      stamped[pixel] = this.isBlending ? this.blendedColor(x, y) : this.shader.passesMask(x, y) ? 1 : 0;
    }
    if (!this.isBlending) return stamped[pixel] === 1;
    if (stamped[pixel] !== 0) colors[sample] = over(stamped[pixel], colors[sample]);
    return false;
  }

  private blendedColor(x: number, y: number): number {
    const color = this.shader.shade(x, y);
    const alpha = color >>> 24;
    const { parts, elements, nearness, size } = this.picture;
    // A faint layer does not take a pixel from the part behind it.
    if (alpha > (this.frame.colors[SAMPLES * y * size + x] === 0 ? 0 : 127)) {
      parts[y * size + x] = this.part;
      elements[y * size + x] = this.corners / 3;
      nearness[y * size + x] = this.shader.element.nearness;
    }
    return fade(color | 0xff000000, alpha);
  }

  private listFragments(y: number): void {
    const { shown, size } = this.frame;
    const heads = elements.values;
    for (let x = 0, first = SAMPLES * y * size; x < size; x++, first++) {
      const a = shown[first];
      const b = shown[first + size];
      const c = shown[first + 2 * size];
      const d = shown[first + 3 * size];
      for (let left = (a && 1) | (b && 2) | (c && 4) | (d && 8); left !== 0; ) {
        const id = left & 1 ? a : left & 2 ? b : left & 4 ? c : d;
        const held = (a === id ? 1 : 0) | (b === id ? 2 : 0) | (c === id ? 4 : 0) | (d === id ? 8 : 0);
        heads[id + 2] = fragments.add((y << 16) | x, held, heads[id + 2]);
        left &= ~held;
      }
    }
  }

  private shadeFragments(latest: number, element: number): void {
    const { colors, shown, size } = this.frame;
    const { parts, elements, nearness } = this.picture;
    const { values } = fragments;
    for (let at = latest; at !== 0; at = values[at + 2]) {
      const x = values[at] & 0xffff;
      const y = values[at] >> 16;
      const color = this.shader.shade(x, y);
      for (let held = values[at + 1], sample = SAMPLES * y * size + x; held !== 0; held >>= 1, sample += size) {
        if ((held & 1) === 0) continue;
        colors[sample] = color;
        shown[sample] = 0;
      }
      parts[y * size + x] = this.part;
      elements[y * size + x] = element;
      nearness[y * size + x] = this.shader.element.nearness;
    }
  }
}
