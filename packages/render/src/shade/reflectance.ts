const SIDE = 16;
const DIRECTIONS = 96;

/** Smith's height-correlated masking for GGX, over the cosines that the BRDF divides by. `a2` is roughness⁴. */
export function visibility(a2: number, toLight: number, toEye: number): number {
  const shadowing = toLight * Math.sqrt(a2 + (1 - a2) * toEye * toEye);
  return 0.5 / (shadowing + toEye * Math.sqrt(a2 + (1 - a2) * toLight * toLight) + 1e-9);
}

export function fifthPower(value: number): number {
  const square = value * value;
  return square * square * value;
}

const turns = new Float64Array(DIRECTIONS).map((_, i) => Math.cos(i * Math.PI * (3 - Math.sqrt(5))));

/** Integrates GGX over all light directions, by importance. */
function integrate(table: Float32Array, cell: number): void {
  const a2 = (((cell % SIDE) + 0.5) / SIDE) ** 4;
  const toEye = (Math.floor(cell / SIDE) + 0.5) / SIDE;
  for (let i = 0; i < DIRECTIONS; i++) {
    const share = (i + 0.5) / DIRECTIONS;
    const half = Math.sqrt((1 - share) / (1 + (a2 - 1) * share));
    const eyeToHalf = Math.sqrt((1 - toEye * toEye) * (1 - half * half)) * turns[i] + toEye * half;
    const toLight = 2 * eyeToHalf * half - toEye;
    if (toLight <= 0) continue;
    const weight = (4 * visibility(a2, toLight, toEye) * toLight * eyeToHalf) / half / DIRECTIONS;
    table[2 * cell] += weight * (1 - fifthPower(1 - eyeToHalf));
    table[2 * cell + 1] += weight * fifthPower(1 - eyeToHalf);
  }
}

/** A cell is filled on first use. */
const table = new Float32Array(2 * SIDE * SIDE);

/**
 * For `splitSum`: roughness, and the cosine to the eye. They are replaced by the shares of even light that the surface
 * reflects for each unit of its head-on and of its grazing reflectance.
 */
export const response = new Float64Array(2);

export function splitSum(): void {
  const x = response[0] * SIDE - 0.5;
  const y = response[1] * SIDE - 0.5;
  const column = x > 0 ? (x < SIDE - 2 ? x | 0 : SIDE - 2) : 0;
  const row = y > 0 ? (y < SIDE - 2 ? y | 0 : SIDE - 2) : 0;
  const right = x > 0 ? (x < SIDE - 1 ? x - column : 1) : 0;
  const down = y > 0 ? (y < SIDE - 1 ? y - row : 1) : 0;
  let headOn = 0;
  let grazing = 0;
  for (let corner = 0; corner < 4; corner++) {
    const cell = (row + (corner >> 1)) * SIDE + column + (corner & 1);
    if (table[2 * cell] === 0) integrate(table, cell);
    const weight = (corner & 1 ? right : 1 - right) * (corner & 2 ? down : 1 - down);
    headOn += weight * table[2 * cell];
    grazing += weight * table[2 * cell + 1];
  }
  response[0] = headOn;
  response[1] = grazing;
}
