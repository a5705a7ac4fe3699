import type { Draw } from '@meshwright/core/internal';
import type { Inventory } from '../inventory/inventory.js';

/** Stands for the model's path in the text of a fix. */
const FILE = '<file>';
const PEER = 'npx @gltf-transform/cli';

export const own = (command: string, flags = ''): string =>
  `Run: meshwright ${command} ${FILE} ${flags}${flags && ' '}--write`;

/** Merging leaves nodes with extras alone unless it is told otherwise. */
export function mergeFix(command: string, { nodes }: Inventory, draws: readonly Draw[]): string {
  const hasExtras = draws.some(({ node }) => Object.keys(nodes[node].extras ?? {}).some((key) => key !== 'meshwright'));
  return `Add --keep for parts that an app hides or swaps. ${own(command, hasExtras ? '--merge-extras' : '')}`;
}

/** For the steps that meshwright has no command for. */
export const peer = (command: string, flags = ''): string =>
  `Run: ${PEER} ${command} ${FILE} fixed.glb${flags && ' '}${flags}`;

export const resize = (side: number): string => own('compress', `--texture-size ${side}`);

/** For a POSIX shell, as people paste these commands. */
function quoted(file: string): string {
  const path = file.startsWith('-') ? `./${file}` : file;
  return /^[\w./@+-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;
}

export function fixFor(fix: string, file: string): string {
  if (!/\.obj$/i.test(file) || !fix.includes(PEER)) return fix.replaceAll(FILE, () => quoted(file));
  // That tool reads no OBJ.
  const converted = quoted(file.replace(/\.obj$/i, '_simplified.glb'));
  return fix
    .replace(FILE, () => converted)
    .replace(PEER, () => `meshwright lod ${quoted(file)} --target 1 --write && ${PEER}`);
}
