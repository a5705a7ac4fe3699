import { createForest } from '@meshwright/core/internal';
import { MOTION_SIZE } from '../scene/deformation.js';
import { type Fans, linkFans } from '../surface/fans.js';
import type { Surface } from '../surface/surface.js';
import { Field } from './field.js';
import { POINT_SLOTS } from './quadric.js';

/** A surface part-way through simplification. It uses up the surface's layers, so each pass needs a new one. */
export class WorkingMesh {
  readonly points: Uint32Array;
  readonly positions: Float64Array;
  readonly fans: Fans;
  /** For each point, the one that it was merged into. */
  readonly mergedInto: Uint32Array;
  /** Points on a border, seam or crease, where an edge's triangles may disagree about wedges. */
  readonly onSeam: Uint8Array;
  readonly locked: Uint8Array;
  quadrics: Float32Array;
  /** The error that each point has run up so far. */
  readonly prices: Float32Array;
  readonly normals: Field;
  readonly paint: Field;
  /** Its wedges are the points. Null in a rigid scene. */
  readonly motion: Field | null;
  readonly removed: Uint8Array;
  /** The triangles that remain of each part and of each piece. */
  readonly partSizes: Uint32Array;
  readonly pieceSizes: Uint32Array;
  /** How often the default scene draws each part. */
  readonly copies: Float64Array;
  /** The triangles that the default scene draws. */
  drawn = 0;

  constructor(readonly surface: Surface) {
    const pointCount = surface.locked.length;
    this.points = surface.points.slice();
    this.positions = surface.positions.slice();
    this.fans = linkFans(this.points, pointCount);
    this.mergedInto = createForest(pointCount);
    this.onSeam = new Uint8Array(pointCount);
    this.quadrics = new Float32Array(POINT_SLOTS * pointCount);
    this.prices = new Float32Array(pointCount);
    this.locked = surface.locked;
    this.normals = new Field(surface.normals);
    this.paint = new Field(surface.paint);
    const motion = { size: MOTION_SIZE, count: pointCount, wedges: this.points, values: surface.motion };
    this.motion = surface.motion.length > 0 ? new Field(motion) : null;
    this.removed = new Uint8Array(surface.partOf.length);
    this.partSizes = Uint32Array.from(surface.parts, ({ corners }) => corners.length / 3);
    this.pieceSizes = surface.triangles.slice();
    this.copies = Float64Array.from(surface.parts, ({ body }) => body.copies);
    surface.parts.forEach(({ hold, givenTriangles, body }, part) => {
      this.drawn += body.copies * (hold || this.partSizes[part] === 0 ? givenTriangles : this.partSizes[part]);
    });
  }

  /** Frees the largest array, once the result has been measured. */
  releaseQuadrics(): void {
    this.quadrics = new Float32Array(0);
  }

  /** The triangle stays in its fans until they are next relinked. */
  removeTriangle(triangle: number): void {
    const part = this.surface.partOf[triangle];
    this.removed[triangle] = 1;
    this.partSizes[part]--;
    this.pieceSizes[this.surface.pieceOf[triangle]]--;
    this.drawn -= this.copies[part];
    for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) this.fans.sizes[this.points[corner]]--;
  }
}
