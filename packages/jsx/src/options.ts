import { z } from '@meshwright/core';
import { hinted, usualNameOf } from '@meshwright/core/internal';
import { errors } from './errors.js';

const toggle = (short: string, help: string) => hinted(z.boolean().default(false).describe(help), { short });
const text = (help: string) => z.string().min(1).optional().describe(help);

// These three have gltfjsx's names, beside those that the other commands use.
const resolution = hinted(
  z.int().min(1).default(1024).describe('With -T: the longest side of a texture. Normal maps may have 2048'),
  { short: 'R', placeholder: 'px' },
);
const format = hinted(
  z.enum(['webp', 'avif', 'jpeg', 'png', 'ktx2']).default('webp').describe('With -T: the texture format'),
  { short: 'f', owns: true },
);
const ratio = z.number().min(0).max(1).default(0.75).describe('With -S: the share of triangles to keep');

export const jsxOptions = z.object({
  output: hinted(text('Save the component as this file; .tsx implies --types'), {
    short: 'o',
    owns: true,
    placeholder: 'file',
    scope: 'flag',
    file: 'write',
  }),
  types: toggle('t', 'Emit TypeScript'),
  keepnames: toggle('k', 'Give each element the name of its node, as in any model with clips'),
  keepgroups: toggle('K', 'Prune no group; --keep holds only some nodes, with their names'),
  bones: toggle('b', 'Lay out each bone as an element, with all that hangs on it'),
  meta: toggle('m', 'Pass extras on as userData, and keep the groups that have them'),
  shadows: toggle('s', 'Let meshes cast and receive shadows'),
  printwidth: hinted(z.int().min(1).default(120).describe('Longer elements get a line for each prop'), { short: 'w' }),
  precision: hinted(
    z
      .int()
      .min(0)
      .max(20)
      .optional()
      .describe("Fraction digits; a part that needs more gets them (default: by the scene's size)"),
    { short: 'p' },
  ),
  draco: hinted(text('The URL of the folder with the Draco decoder'), { short: 'd', placeholder: 'url' }),
  basis: hinted(text('The URL of the folder with the KTX2 transcoder'), { placeholder: 'url' }),
  root: hinted(text("The folder that is served as / (default: the model's)"), {
    short: 'r',
    placeholder: 'folder',
    file: 'read',
  }),
  instance: toggle('i', 'Draw repeated meshes as instances; implies --transform'),
  instanceall: toggle('I', 'Draw all meshes as instances, for many copies of the model; implies --transform'),
  exportdefault: toggle('E', 'Make the component the default export'),
  renderer: z.enum(['r3f', 'ogl']).default('r3f').describe('Write for React Three Fiber or for react-ogl'),
  offscreen: z.boolean().default(false).describe('Add a scene, a worker and a canvas for @react-three/offscreen'),
  check: hinted(z.boolean().default(false).describe('Exit 1 if the model no longer matches the saved component'), {
    scope: 'flag',
  }),
  console: hinted(
    z.boolean().default(false).describe('Print the component and do not save it, even with --write or -o'),
    {
      short: 'c',
      scope: 'flag',
    },
  ),
  debug: toggle('D', 'List the loaded objects on stderr, and why groups were pruned'),
  transform: hinted(
    z.boolean().optional().describe('Load name-transformed.glb, a copy that is merged, then compressed with meshopt'),
    {
      short: 'T',
    },
  ),
  textureSize: usualNameOf('resolution', resolution),
  resolution,
  keepmeshes: toggle('j', 'With -T: do not join meshes'),
  keepmaterials: toggle('M', 'With -T: do not fold materials into a palette or an atlas'),
  textureFormat: usualNameOf('format', format),
  format,
  simplify: toggle('S', 'With -T: simplify the meshes'),
  target: usualNameOf('ratio', ratio),
  ratio,
  error: z.number().min(0).max(1).default(0.001).describe("With -S: the largest error, as a share of the scene's size"),
});

/** One file's options. */
export type Style = z.output<typeof jsxOptions> & { keep: string[] };

export const usesInstances = ({ instance, instanceall }: Style): boolean => instance || instanceall;

/** With all that one option implies about another. */
export function settle(style: Style): Style {
  const types = style.output?.endsWith('.tsx') || style.types;
  return { ...style, types, transform: style.transform ?? usesInstances(style) };
}

export function checkOptions(style: Style): void {
  const { renderer, output, offscreen, types, format, transform } = settle(style);
  if (output && !/\.(jsx|tsx|js)$/.test(output)) throw errors.outputName(output);
  if (output && types && !output.endsWith('.tsx')) throw errors.conflict('--types', `the file name ${output}`);
  if (renderer !== 'ogl') return;
  const { instance, instanceall, shadows, draco, basis } = style;
  const foreign = Object.entries({ offscreen, instance, instanceall, shadows, draco, basis }).find(([, own]) => own);
  if (foreign) throw errors.conflict(`--${foreign[0]}`, '--renderer ogl');
  if (transform && ['avif', 'ktx2'].includes(format)) throw errors.conflict(`--format ${format}`, '--renderer ogl');
}
