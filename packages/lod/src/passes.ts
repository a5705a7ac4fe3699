import type { Document } from '@gltf-transform/core';
import type { Finding, SceneFacts } from '@meshwright/core';
import { collectGarbage } from '@meshwright/core/internal';
import type { WorkingMesh } from './collapse/working-mesh.js';
import { explain } from './findings.js';
import { fitToGoal } from './fit.js';
import { type Edit, listEdits } from './rebuild/edits.js';
import { placeBodies, type Stage } from './scene/bodies.js';
import { listParts, type Part } from './scene/parts.js';
import type { Settings } from './settings.js';
import { buildSurface, type Guide } from './surface/build.js';

/** One simplification, not yet in the document. */
export interface Pass {
  edits: Edit[];
  triangles: number;
  /** In scene units. */
  error: number;
  findings: Finding[];
}

/** Simplifies a document as often as asked, each time from the original. */
export class Passes {
  readonly stage: Stage;
  readonly parts: Part[];
  /** A library of meshes has no scene to draw, so each mesh counts once. */
  readonly isLibrary: boolean;
  /** The drawn triangles of the original. */
  readonly given: number;

  constructor(
    document: Document,
    private readonly facts: SceneFacts,
    readonly settings: Settings,
  ) {
    this.stage = placeBodies(document, facts);
    this.parts = listParts(this.stage.bodies, facts, settings.minTriangles);
    this.isLibrary = this.parts.length > 0 && this.parts.every(({ body }) => body.copies === 0);
    if (this.isLibrary) for (const body of this.stage.bodies) body.copies = 1;
    this.given = this.parts.reduce((sum, { givenTriangles, body }) => sum + givenTriangles * body.copies, 0);
  }

  async make(goal: number, guide?: Guide, onMesh?: (mesh: WorkingMesh) => void): Promise<Pass> {
    const { parts, stage, facts, settings, given } = this;
    const fit = fitToGoal(
      (holdJoins) => buildSurface(parts, stage, facts, { ...settings, holdJoins }, guide),
      given,
      goal,
      settings,
    );
    collectGarbage();
    onMesh?.(fit.mesh);
    return {
      edits: await listEdits(fit.mesh, fit.anchors),
      triangles: fit.mesh.drawn,
      error: Number((fit.error * stage.size).toPrecision(4)),
      findings: explain(fit, given, goal, facts),
    };
  }
}
