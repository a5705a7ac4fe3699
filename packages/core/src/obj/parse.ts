import { fileErrors, quote } from '../errors.js';
import { List } from './list.js';
import { libraryNames } from './references.js';
import { Scanner } from './scanner.js';
import { nameFrom, narrowText } from './text.js';

/** glTF's primitive modes. */
export const POINTS = 0;
export const LINES = 1;
export const TRIANGLES = 4;

/** The elements that become one primitive. */
export interface Batch {
  object: string;
  group: string;
  material: string;
  mode: typeof POINTS | typeof LINES | typeof TRIANGLES;
  elements: List<Int32Array>;
}

/** An OBJ as it is written. An element is a face, a polyline or a set of points. */
export class Obj {
  readonly positions = new List(Float64Array);
  /** RGB of the first positions. -1 for a vertex without. */
  readonly colors = new List(Float32Array);
  readonly uvs = new List(Float32Array);
  readonly normals = new List(Float32Array);
  /** The position, UV and normal of each corner, from 0. -1 for none. */
  readonly corners = new List(Int32Array);
  /** Each element's first corner, and then the end of the last. */
  readonly starts = new List(Int32Array);
  /** Each element's smoothing group. 0 is flat. */
  readonly smoothing = new List(Int32Array);
  readonly batches = new Map<string, Batch>();
  readonly libraries = new Set<string>();
  /** What was not read, with the first line that has it. */
  readonly skipped = new Map<string, number>();
  /** It has vertices and no element, so each became a point. */
  isCloud = false;
  guessed: Scanner['guessed'];
}

const KINDS = ['vertex', 'texture coordinate', 'normal'];
/** They steer renderers of their time, or only matter to the free-form statements that are reported. */
const WITHOUT_EFFECT = /^(vp|cstype|deg|bmat|step|parm|trim|hole|scrv|sp|end|con|mg|bevel|[cd]_interp|lod|[cs]tech)$/;
const MAX_SKIPPED = 8;

export function parseObj(bytes: Uint8Array): Obj {
  return new Parser(new Scanner(narrowText(bytes))).run();
}

class Parser {
  private readonly obj = new Obj();
  private readonly names = { object: '', group: '', material: '' };
  private readonly numbers = new Float64Array(7);
  /** For each kind of index, the highest and its line. Faces may come before their vertices. */
  private readonly highest = KINDS.map(() => ({ index: 0, line: 0 }));
  private batch: Batch | undefined;
  private smoothing = 0;

  constructor(private readonly scanner: Scanner) {}

  run(): Obj {
    const { scanner, obj } = this;
    obj.starts.push(0);
    for (; !scanner.done; scanner.nextLine()) {
      if (scanner.more()) this.statement(scanner.word());
      else this.polypaint(scanner.comment('#MRGB '));
    }
    this.highest.forEach(({ index, line }, kind) => {
      const count = this.countOf(kind);
      if (index > count) throw fileErrors.invalidObj(line, `names ${KINDS[kind]} ${index}, and the file has ${count}`);
    });
    if (obj.positions.length === 0) throw fileErrors.emptyObj();
    if (obj.batches.size === 0) this.cloud();
    obj.guessed = scanner.guessed;
    return obj;
  }

  private statement(keyword: string): void {
    const { scanner, obj, numbers } = this;
    if (keyword === 'v') this.vertex();
    else if (keyword === 'f') this.element(TRIANGLES, 3);
    else if (keyword === 'vt') {
      const count = this.readNumbers(1, false);
      obj.uvs.push(numbers[0]);
      // glTF counts V from the top.
      obj.uvs.push(count > 1 ? 1 - numbers[1] : 1);
    } else if (keyword === 'vn') {
      this.readNumbers(3, true);
      const length = Math.hypot(numbers[0], numbers[1], numbers[2]);
      obj.normals.push3(numbers[0] / length, numbers[1] / length, numbers[2] / length);
    } else if (keyword === 'l') this.element(LINES, 2);
    else if (keyword === 'p') this.element(POINTS, 1);
    else if (keyword === 's') {
      const word = scanner.more() ? scanner.word().toLowerCase() : '';
      this.smoothing = word === 'on' ? 1 : Number(word) | 0;
    } else if (keyword === 'o') this.rename({ object: nameFrom(scanner.rest()), group: '' });
    else if (keyword === 'g') this.rename({ group: nameFrom(scanner.rest()) });
    else if (keyword === 'usemtl') this.rename({ material: nameFrom(scanner.rest()) });
    else if (keyword === 'mtllib') for (const name of libraryNames(scanner.rest())) obj.libraries.add(name);
    else if (!/^[a-z]\w*$/i.test(keyword)) throw scanner.error(`starts with ${quote(keyword)}, which is no statement`);
    else {
      if (!WITHOUT_EFFECT.test(keyword)) this.skip(quote(keyword));
      scanner.rest();
    }
  }

  private skip(what: string): void {
    const { skipped } = this.obj;
    if (skipped.size < MAX_SKIPPED && !skipped.has(what)) skipped.set(what, this.scanner.line);
  }

  private rename(names: Partial<typeof this.names>): void {
    Object.assign(this.names, names);
    this.batch = undefined;
  }

  private readNumbers(least: number, allowNaN: boolean): number {
    const { scanner, numbers } = this;
    let count = 0;
    while (scanner.more()) {
      if (count === numbers.length) throw scanner.error(`has more than ${count} numbers`);
      numbers[count++] = scanner.number(allowNaN);
    }
    if (count < least) throw scanner.error(`has ${count} of the ${least} numbers that it needs`);
    return count;
  }

  private vertex(): void {
    const { positions, colors } = this.obj;
    const { numbers } = this;
    const count = this.readNumbers(3, false);
    if (count >= 6) {
      while (colors.length < positions.length) colors.push(-1);
      colors.push3(Math.max(numbers[3], 0), Math.max(numbers[4], 0), Math.max(numbers[5], 0));
      if (count === 7 && numbers[6] !== 1 && numbers[6] !== 255) this.skip('vertex alpha');
    }
    positions.push3(numbers[0], numbers[1], numbers[2]);
  }

  /** ZBrush keeps vertex colours in comments: a mask and RGB in hex, for each vertex in turn. */
  private polypaint(digits: string | undefined): void {
    for (const entry of digits?.match(/[\da-f]{8}/gi) ?? []) {
      for (const byte of Buffer.from(entry.slice(2), 'hex')) this.obj.colors.push(byte / 255);
    }
  }

  private element(mode: Batch['mode'], least: number): void {
    const { scanner } = this;
    const { corners } = this.obj;
    let count = 0;
    for (; scanner.more(); count++) {
      const position = scanner.index();
      if (position === 0) throw scanner.error('names vertex 0 or none, and OBJ counts from 1');
      const uv = scanner.skipSlash() ? scanner.index() : 0;
      const normal = scanner.skipSlash() ? scanner.index() : 0;
      corners.push3(this.resolve(position, 0), this.resolve(uv, 1), this.resolve(normal, 2));
    }
    if (count < least) throw scanner.error(`has ${count} of the ${least} vertices that it needs`);
    this.endElement(mode);
  }

  private endElement(mode: Batch['mode']): void {
    const { batches, corners, starts, smoothing } = this.obj;
    if (this.batch?.mode !== mode) {
      const key = JSON.stringify([this.names, mode]);
      this.batch = batches.get(key) ?? { ...this.names, mode, elements: new List(Int32Array) };
      batches.set(key, this.batch);
    }
    this.batch.elements.push(smoothing.length);
    smoothing.push(this.smoothing);
    starts.push(corners.length / 3);
  }

  private countOf(kind: number): number {
    const { positions, uvs, normals } = this.obj;
    return kind === 0 ? positions.length / 3 : kind === 1 ? uvs.length / 2 : normals.length / 3;
  }

  private resolve(index: number, kind: number): number {
    if (index < 0) {
      const count = this.countOf(kind);
      if (count + index < 0) throw this.scanner.error(`names ${KINDS[kind]} ${index}, and ${count} come before it`);
      return count + index;
    }
    const highest = this.highest[kind];
    if (index > highest.index) {
      highest.index = index;
      highest.line = this.scanner.line;
    }
    return index - 1;
  }

  private cloud(): void {
    const count = this.countOf(0);
    const hasNormals = this.countOf(2) === count;
    for (let vertex = 0; vertex < count; vertex++) this.obj.corners.push3(vertex, -1, hasNormals ? vertex : -1);
    this.endElement(POINTS);
    this.obj.isCloud = true;
  }
}
