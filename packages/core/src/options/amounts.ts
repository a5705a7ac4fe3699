import * as z from 'zod';

const BYTE_UNITS = {
  '': 1,
  b: 1,
  k: 1e3,
  kb: 1e3,
  m: 1e6,
  mb: 1e6,
  g: 1e9,
  gb: 1e9,
  kib: 2 ** 10,
  mib: 2 ** 20,
  gib: 2 ** 30,
};
const COUNT_UNITS = { '': 1, k: 1e3, m: 1e6 };
/** A "2k" texture has 2,048 pixels a side. */
const PIXEL_UNITS = { '': 1, px: 1, k: 1024 };

type Amount = z.ZodType<number, number | string>;

function parse(given: number | string, units: Record<string, number>): number {
  if (given === 'off') return Infinity;
  if (typeof given === 'number') return given;
  const [, digits, unit] = /^((?:\d{1,3}(?:[,_]\d{3})+|\d+)(?:\.\d+)?|\.\d+) ?([a-z%]*)$/i.exec(given.trim()) ?? [];
  const factor =
    unit !== undefined && Object.hasOwn(units, unit.toLowerCase()) ? units[unit.toLowerCase()] : Number.NaN;
  return Number((Number(digits?.replace(/[,_]/g, '')) * factor).toPrecision(15));
}

function amount(units: Record<string, number>, expected: string, most = Infinity): Amount {
  return z
    .union([z.number(), z.string()], expected)
    .transform((given) => parse(given, units))
    .refine((value) => value >= 0 && value <= most, expected);
}

export const byteAmount = (): Amount => amount(BYTE_UNITS, 'expected a size such as 2MB, 500kB or 1.5MiB, or "off"');
export const countAmount = (): Amount => amount(COUNT_UNITS, 'expected a count such as 80 or 50k, or "off"');
export const pixelAmount = (): Amount => amount(PIXEL_UNITS, 'expected a side such as 1024 or 2k, or "off"');
export const shareAmount = (): Amount =>
  amount({ '': 1, '%': 0.01 }, 'expected a share such as 5% or 0.05, up to 100%', 1);
