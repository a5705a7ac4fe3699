import { MeshwrightError } from '@meshwright/core';
import { quote, usageErrors } from '@meshwright/core/internal';

export const errors = {
  outputName: (file: string) => usageErrors.usage(`--output ${quote(file)} must end in .jsx, .tsx or .js.`),
  oneOutput: () =>
    usageErrors.usage('--output names one file, and there are several models. Use --write and --output-dir.'),
  conflict: (one: string, other: string) =>
    usageErrors.usage(`${one} does not go with ${other}. Leave one of the two out.`),
  checkOfBytes: () => usageErrors.usage('"check" needs paths, as it looks for the saved component.'),
  unknownLight: (index: number) =>
    new MeshwrightError('INVALID_GLTF', `Light ${index} is no directional, point or spot light. Export it again.`),
  notForOGL: (what: string) =>
    new MeshwrightError('OGL_CANNOT_LOAD', `OGL's loader does not read ${what}. Add --transform for a copy without.`),
  manifest: (problem: string) =>
    new MeshwrightError('INVALID_MANIFEST', `${problem}. Make it again with "meshwright lod --levels 3 --write".`),
  newerManifest: (version: number) =>
    new MeshwrightError('INVALID_MANIFEST', `It is a LOD manifest of version ${version}. Update meshwright.`),
  notForChains: (flag: string) =>
    new MeshwrightError('NOT_FOR_CHAINS', `${flag} does not go with a LOD manifest. Leave it out, or name a model.`),
};
