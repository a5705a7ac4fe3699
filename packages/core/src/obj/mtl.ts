import type { Finding } from '../report.js';
import type { FoundFile } from './files.js';
import { objFindings } from './findings.js';
import { isTextureKeyword, mtlStatements, type TextureReference, textureReference } from './references.js';
import { decodeNarrow, nameFrom, narrowText } from './text.js';

/** One material of a library. Keys are keywords in lower case. */
export interface Mtl {
  library: string;
  /** Blender writes linear colours, and has its own scale for `Ns`. */
  fromBlender: boolean;
  numbers: Map<string, number[]>;
  maps: Map<string, TextureReference>;
}

const NUMERIC = /^(k[dse]|ns|d|tr|illum|p[rmsc]|pcr|aniso)$/;

export function parseMtl({ place, data }: FoundFile, findings: Finding[]): Map<string, Mtl> {
  const fromBlender = /^\s*#\s*Blender/.test(decodeNarrow(narrowText(data.subarray(0, 64))));
  const materials = new Map<string, Mtl>();
  const faults: Finding[] = [];
  let material: Mtl | undefined;
  for (const { line, keyword, rest } of mtlStatements(data)) {
    const fault = (): number => faults.push(objFindings.badStatement(place, line, keyword + rest));
    if (keyword === 'newmtl') {
      material = { library: place, fromBlender, numbers: new Map(), maps: new Map() };
      materials.set(nameFrom(rest), material);
    } else if (isTextureKeyword(keyword)) {
      const reference = textureReference(rest);
      // Some exporters write every keyword, with or without an image.
      if (!/^\.?$/.test(reference.name)) material ? material.maps.set(keyword, reference) : fault();
    } else if (NUMERIC.test(keyword)) {
      const words = rest.replace(/#.*|-halo/g, '').match(/\S+/g) ?? [];
      const values = words.map(Number);
      const fits = values.length === 1 || (keyword.startsWith('k') && values.length >= 3);
      if (material && fits && values.every(Number.isFinite)) material.numbers.set(keyword, values);
      else fault();
    }
  }
  if (faults.length > 0) findings.push({ ...faults[0], ...(faults.length > 1 && { count: faults.length }) });
  return materials;
}
