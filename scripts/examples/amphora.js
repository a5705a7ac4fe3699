import sharp from 'sharp';
import { createBuilder } from './builder.js';
import { combined, lathe, spline, surface } from './shapes.js';

const [WIDTH, HEIGHT] = [1024, 512];
const [WHITE, BLUE, GOLD] = [
  [238, 234, 222],
  [24, 56, 128],
  [196, 148, 58],
];

/** Blue and gold bands of waves and rosettes. `v` runs up the outside and then down the inside. */
function glaze(u, v) {
  if (v < 0.16 || v > 0.8) return BLUE;
  if ([0.175, 0.3, 0.56, 0.68, 0.785].some((line) => Math.abs(v - line) < 0.006)) return GOLD;
  if (v < 0.3) return v < 0.235 + 0.035 * Math.sin(u * Math.PI * 32) ? BLUE : WHITE;
  if (v > 0.56) return v < 0.68 && Math.abs(((u * 20) % 1) - 0.5) < (0.68 - v) * 4 ? BLUE : WHITE;
  const [x, y] = [((u * 6) % 1) - 0.5, (v - 0.43) * 4.6];
  const radius = Math.hypot(x, y);
  return radius < 0.08
    ? GOLD
    : radius < 0.26 + 0.17 * Math.abs(Math.cos(4 * Math.atan2(y, x))) && radius > 0.11
      ? BLUE
      : WHITE;
}

function paintTexture() {
  const pixels = new Uint8Array(3 * WIDTH * HEIGHT);
  for (let at = 0; at < WIDTH * HEIGHT; at++)
    pixels.set(glaze((at % WIDTH) / WIDTH, 1 - Math.floor(at / WIDTH) / HEIGHT), 3 * at);
  return sharp(pixels, { raw: { width: WIDTH, height: HEIGHT, channels: 3 } })
    .blur(0.7)
    .png({ palette: true, colors: 32 })
    .toBuffer();
}

export async function amphora() {
  const { document, material, mesh, node } = createBuilder('Amphora');
  const texture = document
    .createTexture('Glaze')
    .setMimeType('image/png')
    .setImage(await paintTexture());
  const profile = spline([
    [0, 0],
    [0.09, 0.005],
    [0.075, 0.05],
    [0.135, 0.14],
    [0.18, 0.25],
    [0.175, 0.36],
    [0.105, 0.45],
    [0.06, 0.52],
    [0.09, 0.6],
    [0.05, 0.56],
    [0, 0.42],
  ]);
  const path = spline([
    [0.14, 0.39],
    [0.205, 0.45],
    [0.2, 0.54],
    [0.13, 0.57],
    [0.06, 0.535],
  ]);
  const handle = (side) =>
    surface(12, 28, (u, v) => {
      const [[x, y], [aheadX, aheadY]] = [path(v), path(v + 1e-3)];
      const across = (0.013 * Math.sin(2 * Math.PI * u)) / Math.hypot(aheadX - x, aheadY - y);
      return [side * (x + across * (aheadY - y)), y - across * (aheadX - x), side * 0.018 * Math.cos(2 * Math.PI * u)];
    });
  const body = [lathe(48, 56, profile), material('Glaze', [1, 1, 1], 0.3).setBaseColorTexture(texture)];
  node('Amphora').setMesh(
    mesh('Amphora', body, [combined([handle(1), handle(-1)]), material('Gold', [0.75, 0.48, 0.12], 0.4, 0.6)]),
  );
  return document;
}
