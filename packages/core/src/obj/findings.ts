import { quote } from '../errors.js';
import { formatCount, plural } from '../format.js';
import type { Finding, Severity } from '../report.js';

const finding = (rule: string, severity: Severity, message: string, fix?: string): Finding => ({
  rule,
  severity,
  message,
  ...(fix && { fix }),
});

const MAX_NAMED = 5;
const some = (items: string[]): string =>
  items.slice(0, MAX_NAMED).join(', ') + (items.length > MAX_NAMED ? ` and ${items.length - MAX_NAMED} more` : '');

export const objFindings = {
  skipped: (lines: Map<string, number>) =>
    finding(
      'obj/left-out',
      'warn',
      `Not read, so outputs lack it: ${some([...lines].map(([what, line]) => `${what} on line ${line}`))}.`,
      'Export curves and surfaces as polygons.',
    ),
  codePage: (line: number, text: string) =>
    finding(
      'obj/code-page',
      'info',
      `Line ${line} is not UTF-8, and is read as Windows-1252: ${quote(text)}.`,
      'If that name is garbled, save the OBJ and its MTL as UTF-8.',
    ),
  cloud: () =>
    finding(
      'obj/no-faces',
      'warn',
      'The file has vertices but no faces, and is read as a point cloud.',
      'If it should have faces, it was cut off: download or export it again.',
    ),
  brokenNormals: (corners: number) =>
    finding(
      'obj/broken-normals',
      'info',
      `Normals without a direction were replaced at ${formatCount(corners)} of the corners.`,
    ),
  missingLibrary: (name: string, reason: string) =>
    finding(
      'obj/missing-mtl',
      'warn',
      `The material library ${quote(name)} ${reason}. Its materials keep their names, and are plain white.`,
      'Put the MTL file beside the model.',
    ),
  missingImage: (name: string, reason: string) =>
    finding(
      'io/missing-image',
      'warn',
      `The image ${quote(name)} ${reason}. Outputs lack it.`,
      'Put the image beside the model.',
    ),
  unreadableImage: (name: string, reason: string) =>
    finding(
      'io/unreadable-image',
      'warn',
      `The image ${quote(name)} ${reason}. Outputs lack it.`,
      'Save it as PNG or JPEG.',
    ),
  converted: (names: string[]) =>
    finding(
      'obj/image-converted',
      'info',
      `Outputs hold as PNG what glTF cannot hold as it is: ${some(names.map(quote))}.`,
    ),
  foundElsewhere: (name: string, place: string) =>
    finding(
      'obj/found-elsewhere',
      'info',
      `${quote(name)} cannot be read where it points, so ${quote(place)} is used.`,
    ),
  badStatement: (library: string, line: number, text: string) =>
    finding(
      'obj/bad-mtl',
      'warn',
      `Line ${line} of ${quote(library)} is not understood, and has no effect: ${quote(text)}.`,
      'Correct the line; numbers take a decimal point.',
    ),
  undefinedMaterials: (names: string[]) =>
    finding(
      'obj/missing-material',
      'warn',
      `No material library defines ${some(names.map(quote))}, so those faces are plain white.`,
      'Name the MTL file in an "mtllib" line, and check its "newmtl" names.',
    ),
  unusedMaterials: (names: string[]) =>
    finding(
      'obj/unused-material',
      'info',
      `Outputs lack ${plural(names.length, 'material')} that nothing uses: ${some(names.map(quote))}.`,
    ),
  leftOut: (what: string, materials: string[]) =>
    finding(
      'obj/left-out',
      'warn',
      `Outputs lack ${what} of ${some(materials.map(quote))}.`,
      'To keep the look, bake it into PBR textures and export glTF.',
    ),
};
