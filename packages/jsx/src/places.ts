import path from 'node:path';
import { relativePath } from '@meshwright/core/internal';
import type { Saved } from './check/compare.js';
import type { Style } from './options.js';
import { capitalize } from './print/literals.js';

/** Where a model's files lie. `run` gets it, and so needs no disk. */
export interface Places {
  /** The component's path, as the report shows it. */
  component: string;
  /** The URLs of the model, and of its transformed copy. */
  model: Address;
  copy: Address;
  /** For `--check`. */
  saved?: Saved;
  /** Why the component cannot be saved. */
  refusal?: { code: string; message: string };
}

export interface Address {
  url: string;
  isOutsideRoot: boolean;
}

export const SUFFIX = '-transformed';

export const isManifest = (file: string): boolean => /\.lod\.json$/i.test(file);

export function addressOf(file: string, root = path.dirname(file)): Address {
  const relative = relativePath(root, file);
  const isOutsideRoot = relative.startsWith('../') || path.isAbsolute(relative);
  const steps = isOutsideRoot ? [path.basename(file)] : relative.split('/');
  // A browser encodes the rest, which reads better as it is.
  return {
    url: `/${steps.map((step) => step.replace(/[%#?\\\p{Cc}]/gu, encodeURIComponent)).join('/')}`,
    isOutsideRoot,
  };
}

export const copyNameOf = (file: string, stem: string): string =>
  `${stem}${SUFFIX}.${/\.vrm$/i.test(file) ? 'vrm' : 'glb'}`;

export function placesOf(
  { file, folder, stem }: { file: string; folder: string; stem: string },
  style: Style,
  cwd: string,
): Places {
  const root = style.root && path.resolve(cwd, style.root);
  const name = capitalize(isManifest(file) ? path.basename(file).slice(0, -'.lod.json'.length) : stem);
  const component = style.output
    ? path.resolve(cwd, style.output)
    : path.join(folder, `${name}.${style.types ? 'tsx' : 'jsx'}`);
  const copy = path.join(folder, copyNameOf(file, stem));
  return { component: relativePath(cwd, component), model: addressOf(file, root), copy: addressOf(copy, root) };
}

/** For a model that came as bytes, with only a name. */
export function placesOfName(name: string, style: Style): Places {
  const file = path.resolve('/', name);
  return placesOf({ file, folder: '/', stem: path.parse(file).name }, { ...style, root: undefined }, '/');
}

/** `Model.jsx` and `worker` give `Model.worker.jsx`. */
const companionOf = (component: string, role: string): string => component.replace(/\.\w+$/, `.${role}$&`);

const OFFSCREEN_ROLES = ['scene', 'worker', 'canvas'] as const;

export const sourcePathsOf = (component: string, { offscreen }: Style): string[] => [
  component,
  ...(offscreen ? OFFSCREEN_ROLES.map((role) => companionOf(component, role)) : []),
];
