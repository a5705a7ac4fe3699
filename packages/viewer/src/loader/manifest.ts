/** What is read of a `name.lod.json`. docs/lod.md describes the format. */
export interface Manifest {
  kind: 'meshwright-lod';
  version: 1;
  packed: boolean;
  bounds: { center: [number, number, number]; radius: number };
  levels: { level: number; file: string; triangles: number; screenHeight: number | null; distance: number }[];
}

export function isManifest(json: Partial<Manifest> | null | undefined): json is Manifest {
  return (
    json?.kind === 'meshwright-lod' &&
    json.version === 1 &&
    Array.isArray(json.bounds?.center) &&
    Array.isArray(json.levels) &&
    json.levels.length > 0 &&
    json.levels.every((level) => typeof level?.file === 'string')
  );
}
