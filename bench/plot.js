import { mkdirSync } from 'node:fs';
import path from 'node:path';
import sharp from 'sharp';
import { parse, View } from 'vega';
import { compile } from 'vega-lite';
import { HERE } from './tools.js';

const PLOTS = path.join(HERE, '../docs/plots');
const SIDE = 340;

/** Draws each model's figure against a peer's, on equal logarithmic axes. Smaller figures are drawn at `floor`. */
export async function plotAgainst(name, { title, ours, theirs, floor = 0.1 }, pairs) {
  const values = pairs.map(([y, x]) => ({ x: Math.max(floor, x), y: Math.max(floor, y) }));
  const all = values.flatMap(({ x, y }) => [x, y]);
  const domain = [Math.min(...all) / 1.3, Math.max(...all) * 1.3];
  const axisOf = (field, label) => ({
    field,
    title: label,
    type: 'quantitative',
    scale: { type: 'log', domain, nice: false },
    axis: { grid: false, format: '~g' },
  });
  const { spec } = compile({
    title,
    width: SIDE,
    height: SIDE,
    encoding: { x: axisOf('x', theirs), y: axisOf('y', ours) },
    layer: [
      {
        data: { values: domain.map((end) => ({ x: end, y: end })) },
        mark: { type: 'line', color: '#bbb', strokeWidth: 1 },
      },
      { data: { values }, mark: { type: 'circle', size: 45, aria: false } },
    ],
  });
  mkdirSync(PLOTS, { recursive: true });
  const svg = await new View(parse(spec), { renderer: 'none' }).toSVG();
  await sharp(Buffer.from(svg), { density: 110 })
    .png({ palette: true })
    .toFile(path.join(PLOTS, `${name}.png`));
}
