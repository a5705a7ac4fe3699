import type { Node, Skin, vec3 } from '@gltf-transform/core';
import { axisScales, determinant } from '@meshwright/core/internal';
import { transformed } from '@meshwright/render/internal';
import { formatKey, type Layout } from '../content/formats.js';
import type { Identities } from '../content/identity.js';
import { numbering, partition, remember } from '../lists.js';
import { orderIsIrrelevant } from '../scene/blending.js';
import type { Part, Scenery } from '../scene/parts.js';
import { ownExtras } from '../scene/records.js';
import type { Settings } from '../settings.js';
import { uniformScale } from '../vectors.js';

/** The mean of its vertices, in its frame. Unlike the middle of a box, it stays in a cell when parts there are joined. */
export function centreOf({ geometry, matrices }: Part): vec3 {
  const centre: vec3 = [0, 0, 0];
  for (const matrix of matrices) {
    const point = transformed(matrix, geometry.surface.centroid);
    for (let axis = 0; axis < 3; axis++) centre[axis] += point[axis] / matrices.length;
  }
  return centre;
}

/** Many parts lie about a plane through the origin, and a wall of the grid right there would part them at random. */
const GRID_SHIFT = 1 / 32;

/** Attributes that can be made up for a part that lacks them, without a change to its look or meaning. */
const FILLABLE = /^(POSITION|TEXCOORD_\d+|COLOR_0|TANGENT)$/;
/** Attributes whose formats can be converted into each other. */
const CONVERTIBLE = /^(NORMAL|COLOR_\d+|JOINTS_\d+|WEIGHTS_\d+)$/;

/** Sorts parts into groups that could be one mesh if they had one material. Those that turn out unfit are held. */
export function groupParts(scenery: Scenery, identities: Identities, { cellSize, mergeExtras }: Settings): Part[][] {
  const [layoutKeys, skinKeys] = [new Map<Layout, string>(), new Map<Skin, number>()];
  const [nodeNumber, skinNumber] = [numbering<Node>(), numbering<string>()];
  const skinKeyOf = ({ node, facts: { world } }: Part): unknown => {
    const skin = node.getSkin();
    if (!skin) return '';
    const content = remember(skinKeys, skin, () => {
      const bind = skin.getInverseBindMatrices();
      return skinNumber(`${skin.listJoints().map(nodeNumber)} ${bind && identities.ofAccessor(bind)}`);
    });
    // glTF ignores a skinned node's transform, but three.js takes the facing and a skew of normals from it.
    return [content, determinant(world) < 0, uniformScale(world) === null && world];
  };
  const keyOf = (part: Part): string => {
    const { frame, geometry, look, matrices, mesh, primitive } = part;
    const unitsPerCell = cellSize && cellSize / Math.max(...axisScales(frame.world));
    return [
      frame.id,
      geometry.mode,
      remember(layoutKeys, geometry.layout, () => fixedAttributesOf(geometry.layout)),
      look.usesTangents && !geometry.layout.has('TANGENT'),
      look.hasVolume && uniformScale(matrices[0])?.toPrecision(5),
      look.blended && look.id,
      skinKeyOf(part),
      !mergeExtras && JSON.stringify([ownExtras(mesh), ownExtras(primitive)]),
      unitsPerCell && centreOf(part).map((value) => Math.floor(value / unitsPerCell + GRID_SHIFT)),
    ].join('|');
  };

  const blendedDraws = scenery.draws.filter(({ look }) => look.blended).length;
  return partition(scenery.parts, keyOf).filter((group) => {
    if (!group[0].look.blended) return true;
    // Any other blended draw could belong between two of these.
    if (group.length === blendedDraws && group.length > 1 && orderIsIrrelevant(group)) return true;
    for (const part of group) scenery.held.set(part, 'blended');
    return false;
  });
}

function fixedAttributesOf(layout: Layout): string {
  return [...layout]
    .filter(([semantic]) => !FILLABLE.test(semantic))
    .map(([semantic, format]) => (CONVERTIBLE.test(semantic) ? semantic : semantic + formatKey(format)))
    .join();
}
