import type { RuleText } from '../rules/catalogue.js';

const warn = (summary: string, fix?: string): RuleText => ({ level: 'warn', summary, fix });
const info = (summary: string): RuleText => ({ level: 'info', summary });

/** What reading a model can report. These come before any rule, and take a level as rules do. */
export const READING_RULES: Record<string, RuleText> = {
  'io/missing-image': warn('Every image can be found', 'Put the image where its URI points.'),
  'io/unreadable-image': warn('Every image is whole, and in a format that glTF knows', 'Save the image again.'),
  'io/image-type': info("An image's label agrees with its bytes"),
  'io/hierarchy-repaired': warn('No node has two parents, or is both a child and a root'),
  'io/number-rounded': warn('The JSON has no whole number beyond 2^53', 'Store IDs as strings.'),
  'obj/missing-mtl': warn('Every MTL file can be found', 'Put it beside the OBJ.'),
  'obj/missing-material': warn('Every material of an OBJ is in one of its MTL files'),
  'obj/bad-mtl': warn('Every line of an MTL has an effect'),
  'obj/left-out': warn('An OBJ holds nothing that glTF cannot'),
  'obj/no-faces': warn('An OBJ has faces, lines or points'),
  'obj/unused-material': info('Every material of an MTL is used'),
  'obj/found-elsewhere': info('The files of an OBJ lie where its paths point'),
  'obj/image-converted': info('The images of an MTL are in formats that glTF can hold'),
  'obj/broken-normals': info('The normals of an OBJ have a length'),
  'obj/code-page': info('The names in an OBJ are UTF-8'),
};
