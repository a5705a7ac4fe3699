import path from 'node:path';
import type { Inputs } from './inputs.js';
import { outputStemOf } from './own-outputs.js';

/** Where an input's outputs go, and how their names start. */
export interface Destination {
  folder: string;
  stem: string;
}

/** Inputs that differ only in extension or letter case, like `a.glb` and `a.gltf`, get stems that tell them apart. */
export function planDestinations({ files, root }: Inputs, outputDir: string | undefined): Destination[] {
  const keyOf = ({ folder, stem }: Destination): string => path.join(folder, stem).toLowerCase();
  const wanted = files.map((file) => ({
    folder: outputDir ? path.join(outputDir, path.relative(root, path.dirname(file))) : path.dirname(file),
    stem: outputStemOf(file),
  }));
  const reserved = new Set(wanted.map(keyOf));
  const taken = new Set<string>();
  return wanted.map((destination, index) => {
    const unique = { ...destination };
    for (let attempt = 1; taken.has(keyOf(unique)) || (attempt > 1 && reserved.has(keyOf(unique))); attempt++) {
      unique.stem = `${destination.stem}-${path.extname(files[index]).slice(1).toLowerCase()}${attempt > 1 ? attempt : ''}`;
    }
    taken.add(keyOf(unique));
    return unique;
  });
}
