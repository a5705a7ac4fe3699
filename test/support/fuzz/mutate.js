// Seeded mutations of bytes, of lines of text, and of JSON.

/** The same stream of choices for the same seed. */
export function chooser(seed) {
  let state = seed;
  const below = (count) => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) % count;
  };
  return { below, pick: (items) => items[below(items.length)], few: () => Array(1 + (below(3) ? 0 : below(4))).fill() };
}

const WORDS = [0, 1, 0x7f, 0xff, 0x100, 0xffff, 0x7fffffff, 0x80000000, 0xffffffff, 0x7fc00000, 0x7f800000, 0x7f7fffff];

/** With `keepsLength`, what follows the bytes in a file stays where it is. */
export function mutateBytes(original, { below, pick, few }, keepsLength = false) {
  let bytes = Buffer.from(original);
  for (const _ of few()) {
    // Headers come first, so half of the changes go there.
    const at = below(Math.max(1, below(2) ? bytes.length : Math.min(48, bytes.length)));
    const word = Buffer.alloc(4);
    word.writeUInt32LE(pick(WORDS));
    const kind = below(keepsLength ? 5 : 8);
    if (kind === 0) bytes[at] ^= 1 << below(8);
    else if (kind === 1) bytes[at] = below(256);
    else if (kind === 2) word.copy(bytes, at & ~3);
    else if (kind === 3) word.reverse().copy(bytes, at);
    else if (kind === 4) bytes.fill(pick([0, 255]), at, Math.min(bytes.length, at + below(32)));
    else if (kind === 5) bytes = bytes.subarray(0, at);
    else bytes = Buffer.concat([bytes.subarray(0, at), bytes.subarray(kind === 6 ? at + below(16) : below(at + 1))]);
  }
  return bytes;
}

const TOKENS = [
  ...'0 -1 -99 99 1e39 1e999 -1e308 nan inf 1,5 4294967296 / // 1/ 1//9 -0/0 \\ # " -s -o -bm -mm on'.split(' '),
  ...'__proto__ constructor .. C:\\a.png data:, % \0 é'.split(' '),
  '',
];

export function mutateLines(text, choose) {
  const { below, pick, few } = choose;
  if (below(8) === 0) return mutateBytes(text, choose);
  const lines = text.split('\n').map((line) => line.split(' '));
  for (const _ of few()) {
    const [line, kind] = [pick(lines), below(6)];
    if (kind === 0) line.length = below(line.length + 1);
    else if (kind === 1) lines.splice(below(lines.length), below(2), [...line]);
    else line.splice(below(line.length + 1), Number(kind > 2), below(3) ? pick(TOKENS) : (pick(pick(lines)) ?? ''));
  }
  return Buffer.from(lines.map((line) => line.join(' ')).join('\n'));
}

/** Stand for what `JSON.stringify` cannot write. */
const RAW = { '"@infinity"': '1e999', '"@deep"': `${'['.repeat(20_000)}${']'.repeat(20_000)}` };
const VALUES = [
  ...[undefined, null, true, false, -1, 0, 1, 2, 3, 7, 1.5, 255, 65536, 2 ** 31, 2 ** 53, 1e39, -1e308, 1e-320],
  ...['', 'x', '1', '__proto__', 'constructor', '%', '\ud800', '../', '@infinity', '@deep'],
  ...[[], [null], [0], [[]], ['x'], [{}], {}, { toString: 1 }],
];

function placesOf(holder, places = []) {
  for (const [key, value] of Object.entries(holder)) {
    places.push([holder, key]);
    if (typeof value === 'object' && value !== null) placesOf(value, places);
  }
  return places;
}

export function mutateJSON(original, choose) {
  const { below, pick, few } = choose;
  if (below(16) === 0) return mutateBytes(JSON.stringify(original), choose);
  const json = JSON.parse(JSON.stringify(original));
  const places = placesOf(json);
  for (const _ of few()) {
    const [[holder, key], kind] = [pick(places), below(8)];
    const [twin] = pick(places.filter(([, own]) => own === key));
    if (kind === 0 && Array.isArray(holder)) holder.splice(Number(key), below(2) * 2, structuredClone(holder[key]));
    else if (kind === 0)
      Object.defineProperty(holder, pick(['__proto__', 'constructor', 'extensions', 'extras', pick(places)[1]]), {
        value: structuredClone(below(2) ? holder[key] : pick(VALUES)),
        enumerable: true,
        writable: true,
        configurable: true,
      });
    else if (kind === 1) holder[key] = structuredClone(twin[key]);
    else if (kind === 2 && typeof holder[key] === 'number') holder[key] += pick([-1, 1, 4]);
    else holder[key] = structuredClone(pick(VALUES));
  }
  return Buffer.from(JSON.stringify(json).replace(/"@\w+"/g, (mark) => RAW[mark] ?? mark));
}
