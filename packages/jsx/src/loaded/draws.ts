import type { GLTF } from '@gltf-transform/core';
import { dracoOf } from '@meshwright/core/internal';
import { type Draw, extensionOf, instanceAttributesOf, type LoadedMaterial, type ObjectClass } from './object.js';

const CLASS_BY_MODE: ObjectClass[] = ['Points', 'LineSegments', 'LineLoop', 'Line'];
const PHYSICAL_EXTENSIONS = [
  ...'anisotropy clearcoat diffuse_roughness dispersion ior iridescence sheen specular transmission volume'
    .split(' ')
    .map((name) => `KHR_materials_${name}`),
  'EXT_materials_bump',
];
const LARGEST_BY_COMPONENT: Record<number, number> = { 5120: 127, 5121: 255, 5122: 32767, 5123: 65535 };

/** What the loader makes of each primitive of a node's mesh. */
export function drawsOf(json: GLTF.IGLTF, index: number): { type: ObjectClass; draw: Draw }[] {
  const node = (json.nodes as GLTF.INode[])[index];
  const mesh = (json.meshes as GLTF.IMesh[])[node.mesh as number];
  const instancing = instanceAttributesOf(node);
  const isInstanced = Object.keys(instancing).length > 0 && mesh.primitives.every(({ mode = 4 }) => mode >= 4);
  return mesh.primitives.map((primitive, place) => {
    const { attributes, indices, targets = [], mode = 4 } = primitive;
    const isSkinned = node.skin !== undefined && hasSkinAttributes(primitive);
    const type = CLASS_BY_MODE[mode] ?? (isInstanced ? 'InstancedMesh' : isSkinned ? 'SkinnedMesh' : 'Mesh');
    const isInPlace = type !== 'InstancedMesh' && type !== 'SkinnedMesh';
    const draw: Draw = {
      mesh: node.mesh as number,
      primitive: place,
      node: index,
      geometryKey: JSON.stringify([dracoOf(primitive) ?? [indices, Object.entries(attributes).sort(), mode], targets]),
      material: materialOf(json, primitive, type),
      weights: isInstanced ? [] : targets.map((_, target) => (node.weights ?? mesh.weights)?.[target] ?? 0),
      hasInstanceColors: isInstanced && '_COLOR_0' in instancing,
      sphere: isInPlace ? sphereOf(json.accessors?.[attributes.POSITION]) : undefined,
    };
    return { type, draw };
  });
}

export const hasSkinAttributes = ({ attributes }: GLTF.IMeshPrimitive): boolean =>
  'JOINTS_0' in attributes && 'WEIGHTS_0' in attributes;

/** The loader copies a material, name and all, for each kind of geometry that it meets. */
function materialOf(json: GLTF.IGLTF, primitive: GLTF.IMeshPrimitive, owner: ObjectClass): LoadedMaterial {
  const { material: index, attributes } = primitive;
  const def = index === undefined ? undefined : json.materials?.[index];
  const type = materialClass(def, owner);
  const needs = [!('TANGENT' in attributes), 'COLOR_0' in attributes, !('NORMAL' in attributes)];
  const isCopiedAgain = owner === 'InstancedMesh' && needs.includes(true);
  return { name: def?.name ? String(def.name) : '', type, key: [index, type, needs, isCopiedAgain].join() };
}

function materialClass(def: GLTF.IMaterial | undefined, owner: ObjectClass): string {
  if (owner === 'Points') return 'PointsMaterial';
  if (owner.startsWith('Line')) return 'LineBasicMaterial';
  if (extensionOf(def, 'KHR_materials_unlit')) return 'MeshBasicMaterial';
  return PHYSICAL_EXTENSIONS.some((name) => extensionOf(def, name)) ? 'MeshPhysicalMaterial' : 'MeshStandardMaterial';
}

function sphereOf(positions: GLTF.IAccessor | undefined): Draw['sphere'] {
  if (!positions?.min || !positions.max) return undefined;
  const { min, max, normalized, componentType } = positions;
  const divisor = 2 * ((normalized && LARGEST_BY_COMPONENT[componentType]) || 1);
  const radius = Math.hypot(...min.map((low, axis) => max[axis] - low)) / divisor;
  return Number.isFinite(radius) ? { center: min.map((low, axis) => (low + max[axis]) / divisor), radius } : undefined;
}
