import { readFloats } from '@meshwright/core/internal';
import { uvMatrixOf } from '../scene/slots.js';
import { areaOf, trianglesOf } from '../scene/triangles.js';
import { type Cells, createCells } from './cells.js';
import { Painter } from './painter.js';
import type { Reader, Usage } from './usage.js';

const STEPS_PER_OCTAVE = 4;
const OCTAVES = 24;

/** Equal for readers that find the same texels on a surface. */
export const lookupKeyOf = ({ uvSet, info }: Reader): string =>
  String([uvSet, uvMatrixOf(info), info?.getWrapS(), info?.getWrapT()]);

/** Where UVs reach an image. */
export class Coverage {
  /** The surface that shows each cell, in squares of the scene's size. 0 where UVs do not reach. */
  readonly cells: Cells;
  area = 0;
  /** Surface by the texels that it has along the scene's size, on a logarithmic scale. */
  private readonly byDensity = new Float64Array(STEPS_PER_OCTAVE * OCTAVES);
  private everywhere = 0;

  constructor(
    private readonly width: number,
    private readonly height: number,
    { readers, isOpen }: Usage,
    sceneSize: number,
  ) {
    this.cells = createCells(width, height);
    const painter = new Painter(width, height, this.cells);
    const seen = new Map<object, string>();
    for (const reader of readers) {
      const key = lookupKeyOf(reader);
      for (const surface of reader.surfaces) {
        if (seen.get(surface) !== key) this.addSurface(painter, reader, surface, sceneSize || 1);
        seen.set(surface, key);
      }
    }
    painter.finish();
    if (isOpen) this.everywhere += this.area || 1;
    const { values } = this.cells;
    if (this.everywhere > 0) for (let at = 0; at < values.length; at++) values[at] += this.everywhere / values.length;
  }

  /** The texels along the scene's size that all but `share` of the surface has at least. 0 if unknown. */
  densityAt(share: number): number {
    let left = share * this.area;
    const step = this.byDensity.findIndex((area) => {
      left -= area;
      return left < 0;
    });
    return step > 0 ? 2 ** (step / STEPS_PER_OCTAVE) : 0;
  }

  private addSurface(
    painter: Painter,
    { uvSet, info }: Reader,
    { primitive, placing }: Reader['surfaces'][0],
    sceneSize: number,
  ): void {
    const semantic = `TEXCOORD_${uvSet}`;
    const [given, located, corners] = [
      primitive.getAttribute(semantic),
      primitive.getAttribute('POSITION'),
      trianglesOf(primitive),
    ];
    if (!given || !located || !corners || primitive.listTargets().some((target) => target.getAttribute(semantic))) {
      this.everywhere += 1;
      return;
    }
    const [uvs, positions, m] = [readFloats(given, 2), readFloats(located, 3), uvMatrixOf(info)];
    for (let at = 0; at < uvs.length; at += 2) {
      const u = uvs[at];
      const v = uvs[at + 1];
      uvs[at] = (m[0] * u + m[1] * v + m[2]) * this.width;
      uvs[at + 1] = (m[3] * u + m[4] * v + m[5]) * this.height;
    }
    const [toScene, copies] = [((placing.scale || 1) / sceneSize) ** 2, Math.max(1, placing.matrices.length)];
    painter.wrapAs(info);
    for (let at = 0; at < corners.length; at += 3) {
      const a = 2 * corners[at];
      const b = 2 * corners[at + 1];
      const c = 2 * corners[at + 2];
      // A morph or a skin may open a triangle that has no area at rest.
      const area = Math.max(1e-12, Math.min(1e3, toScene * areaOf(positions, a / 2, b / 2, c / 2)) || 0);
      const texels =
        Math.abs((uvs[b] - uvs[a]) * (uvs[c + 1] - uvs[a + 1]) - (uvs[c] - uvs[a]) * (uvs[b + 1] - uvs[a + 1])) / 2;
      const step = Math.floor((STEPS_PER_OCTAVE * Math.log2(texels / area)) / 2);
      this.byDensity[Math.min(this.byDensity.length - 1, Math.max(0, step) || 0)] += area * copies;
      this.area += area * copies;
      if (!painter.paint(uvs, a, b, c, area * copies, texels)) this.everywhere += area * copies;
    }
  }
}
