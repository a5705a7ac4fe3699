import type { GLTF } from '@gltf-transform/core';
import { callsOf, countDrawCalls, type Draw, groupBy } from '@meshwright/core/internal';
import { drivenItems } from '../inventory/hierarchy.js';
import { listSlots, type Slot } from '../inventory/slots.js';
import { cornerVertices, type Values } from '../inventory/values.js';
import { type Checks, capital, type Hit, type Subject } from './check.js';
import { imagesOf, type Opacity, TILE } from './pixels.js';

/** Whether the rectangle around a primitive's UVs touches a texel that is not opaque. Wrapped UVs may reach any. */
function reachesSeeThrough(primitive: GLTF.IMeshPrimitive, slot: Slot, facts: Opacity, values: Values): boolean {
  const { seeThrough, columns, rows, width, height } = facts;
  const accessor = primitive.attributes[`TEXCOORD_${slot.uvSet}`];
  if (!seeThrough || slot.transform || accessor === undefined) return Boolean(seeThrough);
  const [uv, corners] = [values.floats(accessor), cornerVertices(primitive, values)];
  const [[left, right], [top, bottom]] = [width, height].map((side, axis) => {
    let [low, high] = [Infinity, -Infinity];
    for (let at = 0; at < corners.length; at++) {
      low = Math.min(low, uv[2 * corners[at] + axis]);
      high = Math.max(high, uv[2 * corners[at] + axis]);
    }
    const last = (axis ? rows : columns) - 1;
    const tileAt = (texel: number): number => Math.max(0, Math.min(last, Math.floor(texel / TILE)));
    return low >= 0 && high <= 1 ? [tileAt(low * side - 1), tileAt(high * side + 1)] : [0, last];
  });
  for (let row = top; row <= bottom; row++)
    if (seeThrough.subarray(row * columns + left, row * columns + right + 1).includes(1)) return true;
  return false;
}

async function showsThrough(draws: Draw[], subject: Subject): Promise<boolean> {
  const { json, accessors, stored } = subject.inventory;
  const material = draws[0].material as GLTF.IMaterial;
  const { pbrMetallicRoughness, extensions = {} } = material;
  const { diffuseFactor } = (extensions.KHR_materials_pbrSpecularGlossiness ?? {}) as { diffuseFactor?: number[] };
  if ([pbrMetallicRoughness?.baseColorFactor, diffuseFactor].some((factor) => (factor?.[3] ?? 1) < 1)) return true;
  // Blending is the usual fallback for transmission, and VRM's shaders have their own rules.
  if (Object.keys(extensions).some((name) => /transmission|^VRM/.test(name))) return true;

  const values = await subject.inventory.values();
  const primitives = [...new Set(draws.map(({ primitive }) => primitive))];
  const hasVertexAlpha = ({ attributes: { COLOR_0 }, targets }: GLTF.IMeshPrimitive): boolean =>
    accessors[COLOR_0]?.type === 'VEC4' &&
    (targets?.some((target) => 'COLOR_0' in target) ||
      values.floats(COLOR_0).some((value, at) => at % 4 === 3 && value < 1));
  if (primitives.some(hasVertexAlpha)) return true;
  for (const slot of listSlots(json, material).filter(({ name }) => /^(baseColor|diffuse)Texture$/.test(name))) {
    if (slot.image === undefined) return true;
    if (stored.source.images[slot.image].header?.mimeType === 'image/jpeg') continue;
    const facts = await imagesOf(subject).opacityOf(slot.image);
    if (!facts || primitives.some((primitive) => reachesSeeThrough(primitive, slot, facts, values))) return true;
  }
  return false;
}

async function findOpaqueBlends(subject: Subject): Promise<Hit[]> {
  const { inventory } = subject;
  const driven = drivenItems(inventory.json, 'materials');
  const blended = inventory.draws.filter(({ material }) => material?.alphaMode === 'BLEND');
  const hits: Hit[] = [];
  for (const [index, draws] of groupBy(blended, ({ primitive }) => primitive.material as number)) {
    if (driven.has(index) || (await showsThrough(draws, subject))) continue;
    hits.push({
      message: `${capital(inventory.describe('materials', index))} is blended, but opaque wherever it is drawn, so its parts may show through each other.`,
      where: `/materials/${index}`,
      cost: { drawCalls: countDrawCalls(draws) - draws.length },
    });
  }
  return hits;
}

export const materialChecks: Checks = {
  'material/opaque-blend': findOpaqueBlends,

  'material/duplicate': ({ firsts, inventory }) =>
    [...firsts.materials]
      .filter(([index, first]) => index !== first)
      .map(([index, first]) => ({
        message: `${capital(inventory.describe('materials', index))} equals ${inventory.describe('materials', first)}.`,
        where: `/materials/${index}`,
      })),

  'material/transmission'({ fields, inventory }) {
    const drawCalls = fields.drawCalls.byPass.transmission;
    const index =
      inventory.draws[callsOf(inventory.draws).findIndex(({ pass }) => pass === 'transmissive')]?.primitive.material;
    if (drawCalls === 0 || index === undefined) return [];
    const message = `${capital(inventory.describe('materials', index))} transmits light, which adds a pass over the scene.`;
    return [{ message, where: `/materials/${index}`, cost: { drawCalls } }];
  },
};
