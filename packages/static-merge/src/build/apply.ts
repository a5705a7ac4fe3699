import type { Mesh, Node, Primitive, vec4 } from '@gltf-transform/core';
import { type DracoSteps, IDENTITY } from '@meshwright/core/internal';
import type { Geometry } from '../content/geometry.js';
import { partition } from '../lists.js';
import type { Plan } from '../plan/plan.js';
import type { Batch } from '../plan/planning.js';
import { ownExtras, recordOf } from '../scene/records.js';
import type { Survey } from '../survey.js';
import { isIdentity, type Matrix } from '../vectors.js';
import { type Finish, makeFinishes } from './finishes.js';
import { addInstances } from './instances.js';
import { addRecord, nameOf, numberVertices, rangesOf, sourceOf } from './part-records.js';
import { optimiseOrder, type Piece, piecesOf } from './pieces.js';
import { buildPrimitive } from './primitive.js';
import { takeParts } from './take-parts.js';

/** What became of a batch. */
export interface Built {
  batch: Batch;
  finish: Finish;
  node: Node;
  primitive: Primitive;
}

type Made = Omit<Built, 'node'> & { seat: Matrix };

/** Adds the plan's draws to the document, and takes their parts off the old nodes. */
export async function applyPlan(survey: Survey, plan: Plan): Promise<Built[]> {
  const { document, storage } = survey;
  const settled = survey.settled || plan.budget.declined;
  const finishes = await makeFinishes(document, plan);
  const knownSteps = new Map<Geometry, DracoSteps | null>();
  await optimiseOrder(plan.batches.flatMap(piecesOf));

  const made: Made[] = [];
  for (const batch of plan.batches) {
    const [finish, pieces] = [finishes.get(batch) as Finish, piecesOf(batch)];
    const { primitive, seat } =
      batch.sets?.length === 1 && !finish.folded
        ? { primitive: storage.clone(pieces[0].geometry.primitive).setMaterial(finish.material), seat: IDENTITY }
        : await buildPrimitive(survey, pieces, finish, knownSteps);
    describePrimitive(survey, primitive, batch, pieces, settled);
    made.push({ batch, finish, primitive, seat });
  }

  const sources = made.map(({ batch }) =>
    batch.sets?.[0].parts.flatMap((part) => part.matrices.map((_, copy) => sourceOf(part, copy))),
  );
  const skins = made.map(({ batch }) => batch.parts[0].node.getSkin());
  const places = new Map(made.map((own, at) => [own, at]));
  takeParts(survey, new Set(plan.batches.flatMap(({ parts }) => parts)));

  // The primitives of a repeated mesh stay together on one node.
  return partition(made, (own) => own.batch.sets?.[0].places ?? own).flatMap((together) => {
    const [{ batch, finish, seat }] = together;
    const [first] = batch.parts;
    const at = places.get(together[0]) as number;
    const name = batch.sets
      ? `${first.mesh.getName() || nameOf(first) || 'mesh'}_instances`
      : `${finish.material?.getName() || 'default'}_merged`;
    const mesh: Mesh = document.createMesh(name).setExtras(sharedExtras(survey, first.mesh));
    for (const { primitive } of together) mesh.addPrimitive(primitive);
    const node = nodeFor(survey, batch, seat, name).setMesh(mesh).setSkin(skins[at]);
    if (batch.sets) {
      addInstances(document, node, batch.sets[0]);
      addRecord(node, { instances: sources[at] }, settled);
    }
    return together.map((own) => ({ ...own, node }));
  });
}

/** A group agrees in these extras, unless they go into the records. */
function sharedExtras({ settings }: Survey, holder: Mesh | Primitive): Record<string, unknown> {
  return ((!settings.mergeExtras && ownExtras(holder)) || {}) as Record<string, unknown>;
}

function describePrimitive(
  survey: Survey,
  primitive: Primitive,
  batch: Batch,
  pieces: Piece[],
  settled: boolean,
): void {
  const earlier = recordOf(primitive);
  primitive.setExtras({ ...sharedExtras(survey, batch.parts[0].primitive), ...(earlier && { meshwright: earlier }) });
  if (earlier || (batch.sets && !pieces.some(({ geometry }) => geometry.surface.runs))) return;
  const ranges = rangesOf(pieces);
  const parts = survey.storage.isDraco(primitive) ? numberVertices(survey.document, primitive, ranges) : ranges;
  addRecord(primitive, { parts }, settled);
}

/** An anchor whose own mesh went into the batch gets the batch in its place. Any other batch gets a new node. */
function nodeFor({ document }: Survey, { parts, sets }: Batch, seat: Matrix, name: string): Node {
  const [{ frame, facts, node: first }] = parts;
  const { anchor, scenes } = frame;
  const isInPlace = !sets && isIdentity(seat);
  if (anchor && isInPlace && !anchor.getMesh() && parts.some(({ node }) => node === anchor)) return anchor;

  const node = document.createNode(name).setMatrix([...seat]);
  const norm = Math.hypot(...node.getRotation());
  node.setRotation(node.getRotation().map((value) => value / norm) as vec4);
  // Some engines apply a skinned node's transform in part, so the new one stands where the first stood.
  const isSibling = facts.skinned && first !== anchor;
  const parent = isSibling ? first.getParentNode() : anchor;
  if (isSibling)
    node.setTranslation(first.getTranslation()).setRotation(first.getRotation()).setScale(first.getScale());
  for (const holder of parent ? [parent] : scenes) holder.addChild(node);
  return node;
}
