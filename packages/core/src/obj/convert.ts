import type { GLTF } from '@gltf-transform/core';
import { toLinear } from '../images/srgb.js';
import type { Limits } from '../limits/limits.js';
import { pixelCheck } from '../limits/pixels.js';
import type { ResourceLoader } from '../read/resources.js';
import type { Finding } from '../report.js';
import { Builder } from './builder.js';
import { clamp } from './color.js';
import { Files } from './files.js';
import { objFindings } from './findings.js';
import { type BuiltMaterial, buildMaterials } from './materials.js';
import { completeNormals } from './normals.js';
import { type Obj, parseObj } from './parse.js';
import { boundsOf, buildPrimitive } from './primitive.js';

/** A model this many times its size from the origin would lose about ten of a float's 24 bits. */
const FAR = 1000;

/** An OBJ with its materials and images, as glTF. */
export async function convertObj(
  bytes: Uint8Array,
  loader: ResourceLoader,
  limits: Limits,
): Promise<{ json: GLTF.IGLTF; views: Uint8Array[]; findings: Finding[] }> {
  const obj = parseObj(bytes);
  const findings: Finding[] = [];
  if (obj.skipped.size > 0) findings.push(objFindings.skipped(obj.skipped));
  if (obj.guessed) findings.push(objFindings.codePage(obj.guessed.line, obj.guessed.text));
  if (obj.isCloud) findings.push(objFindings.cloud());
  const brokenNormals = completeNormals(obj);
  if (brokenNormals > 0) findings.push(objFindings.brokenNormals(brokenNormals));
  linearizeColors(obj);

  const builder = new Builder();
  const materials = await buildMaterials(obj, new Files(loader, findings, pixelCheck(limits)), builder, findings);
  builder.json.scene = 0;
  builder.json.scenes = [{ nodes: buildNodes(obj, materials, builder) }];
  return { json: builder.json, views: builder.views, findings };
}

function linearizeColors({ colors: { values, length } }: Obj): void {
  const scale = values.some((value) => value >= 2) ? 255 : 1;
  for (let at = 0; at < length; at++) if (values[at] > 0) values[at] = toLinear(clamp(values[at] / scale));
}

/** A node for each object, with a child for each group when it has several. Returns the roots. */
function buildNodes(obj: Obj, materials: Map<string, BuiltMaterial>, builder: Builder): number[] {
  const translation = farCentre(obj);
  const objects = new Map<string, Map<string, GLTF.IMeshPrimitive[]>>();
  for (const batch of obj.batches.values()) {
    const { index, isTextured } = materials.get(batch.material) as BuiltMaterial;
    const groups = objects.get(batch.object) ?? new Map<string, GLTF.IMeshPrimitive[]>();
    const primitives = groups.get(batch.group) ?? [];
    primitives.push({ ...buildPrimitive(obj, batch, translation ?? [0, 0, 0], isTextured, builder), material: index });
    objects.set(batch.object, groups.set(batch.group, primitives));
  }
  const named = (name: string): { name?: string } => (name ? { name } : {});
  return [...objects].flatMap(([object, groups]) => {
    const children = [...groups].map(([group, primitives]) =>
      builder.add('nodes', {
        ...named(groups.size === 1 ? object || group : group),
        mesh: builder.add('meshes', { ...named(group || object), primitives }),
        ...(translation && { translation }),
      }),
    );
    return object && groups.size > 1 ? builder.add('nodes', { name: object, children }) : children;
  });
}

/** Surveyed scans lie millions of units out. Their offset goes on the nodes, where it stays a double. */
function farCentre({ positions }: Obj): number[] | undefined {
  const { min, max } = boundsOf(positions.values.subarray(0, positions.length));
  const centre = min.map((low, axis) => (low + max[axis]) / 2);
  const size = Math.hypot(...max.map((high, axis) => high - min[axis]));
  return size > 0 && Math.hypot(...centre) > FAR * size ? centre : undefined;
}
