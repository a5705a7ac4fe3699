import type { GLTF } from '@gltf-transform/core';
import { toLinear } from '../images/srgb.js';
import type { Finding } from '../report.js';
import type { Builder } from './builder.js';
import { clamp } from './color.js';
import type { Files } from './files.js';
import { objFindings } from './findings.js';
import { type Mtl, parseMtl } from './mtl.js';
import type { Obj } from './parse.js';
import { type Slots, Textures } from './textures.js';

export interface BuiltMaterial {
  index: number;
  isTextured: boolean;
}

/** What exporters write for faces that have no material. */
const PLACEHOLDER = /^(\(null\)|none|default|)$/i;
const PLAIN: Mtl = { library: '', fromBlender: false, numbers: new Map(), maps: new Map() };
const LAYERS = { ps: 'the sheen', pc: 'the clearcoat', aniso: 'the anisotropy' };

/** A material for each name in use. Faces without one get a plain one too, as glTF's default is a metal. */
export async function buildMaterials(
  obj: Obj,
  files: Files,
  builder: Builder,
  findings: Finding[],
): Promise<Map<string, BuiltMaterial>> {
  const defined = new Map<string, Mtl>();
  let hasAllLibraries = true;
  for (const library of obj.libraries) {
    const file = await files.find(library);
    hasAllLibraries &&= file !== undefined;
    for (const [name, mtl] of file ? parseMtl(file, findings) : []) if (!defined.has(name)) defined.set(name, mtl);
  }

  const textures = new Textures(files, builder, findings);
  const built = new Map<string, BuiltMaterial>();
  const leftOut = new Map<string, string[]>();
  for (const { material: name } of obj.batches.values()) {
    if (built.has(name)) continue;
    const mtl = defined.get(name) ?? PLAIN;
    const { slots, lost } = await textures.slotsOf(mtl);
    const layers = Object.entries(LAYERS).flatMap(([keyword, layer]) => (mtl.numbers.get(keyword)?.[0] ? layer : []));
    for (const what of [...lost, ...layers]) leftOut.set(what, [...(leftOut.get(what) ?? []), name]);
    const index = builder.add('materials', { ...(name && { name }), ...toPBR(mtl, slots, builder) });
    built.set(name, { index, isTextured: Object.values(slots).some(Boolean) });
  }

  const missing = [...built.keys()].filter((name) => !defined.has(name) && !PLACEHOLDER.test(name));
  const unused = [...defined.keys()].filter((name) => !built.has(name));
  if (missing.length > 0 && hasAllLibraries) findings.push(objFindings.undefinedMaterials(missing));
  if (unused.length > 0) findings.push(objFindings.unusedMaterials(unused));
  if (textures.converted.size > 0) findings.push(objFindings.converted([...textures.converted]));
  findings.push(...[...leftOut].map(([what, names]) => objFindings.leftOut(what, names)));
  return built;
}

function toPBR(mtl: Mtl, slots: Slots, builder: Builder): GLTF.IMaterial {
  const scalar = (keyword: string): number | undefined => mtl.numbers.get(keyword)?.[0];
  // Maya writes a black Kd beside a texture, and Blender a colour that it does not use.
  const tint = (keyword: string, isTextured: boolean, absent: number): number[] => {
    const given = mtl.numbers.get(keyword);
    if (isTextured && (!given?.some(Boolean) || mtl.fromBlender)) return [1, 1, 1];
    return [0, 1, 2].map((channel) => {
      const value = Math.max(given?.[channel] ?? given?.[0] ?? absent, 0);
      return mtl.fromBlender || value > 1 ? value : toLinear(value);
    });
  };
  // Some exporters write "Tr 1" for opaque, and nobody exports the invisible.
  const alpha = clamp(scalar('d') ?? (1 - (scalar('tr') ?? 0) || 1));
  const emissive = tint('ke', slots.emissive !== undefined, 0);
  const strength = Math.max(1, ...emissive);
  const alphaMode = alpha < 1 ? 'BLEND' : slots.alphaMode;
  if (strength > 1) builder.declare('KHR_materials_emissive_strength');
  return {
    pbrMetallicRoughness: {
      baseColorFactor: [...tint('kd', slots.hasColor === true, 1).map(clamp), alpha],
      metallicFactor: slots.hasMetal ? 1 : clamp(scalar('pm') ?? 0),
      roughnessFactor: slots.hasRoughness ? 1 : clamp(scalar('pr') ?? roughnessOf(mtl)),
      ...(slots.base && { baseColorTexture: slots.base }),
      ...(slots.metalRough && { metallicRoughnessTexture: slots.metalRough }),
    },
    ...(emissive.some(Boolean) && { emissiveFactor: emissive.map((value) => value / strength) }),
    ...(slots.emissive && { emissiveTexture: slots.emissive }),
    ...(slots.normal && { normalTexture: slots.normal }),
    ...(alphaMode && { alphaMode }),
    ...(strength > 1 && { extensions: { KHR_materials_emissive_strength: { emissiveStrength: strength } } }),
  };
}

/** The roughness whose highlight is as wide as that of the Blinn-Phong exponent. */
function roughnessOf({ numbers, fromBlender }: Mtl): number {
  const exponent = Math.max(numbers.get('ns')?.[0] ?? 0, 0);
  if (fromBlender) return 1 - Math.sqrt(exponent / 1000);
  const isMatte = numbers.get('ks')?.some(Boolean) === false || (numbers.get('illum')?.[0] ?? 2) < 2;
  return isMatte ? 1 : (2 / (exponent + 2)) ** 0.25;
}
