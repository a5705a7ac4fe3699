/** Stands for the model's path in the text of a fix. */
const FILE = '<file>';

export const own = (command: string, flags = ''): string =>
  `Run: meshwright ${command} ${FILE} ${flags}${flags && ' '}--write`;

/** For the steps that meshwright has no command for. */
export const peer = (command: string, flags = ''): string =>
  `Run: npx @gltf-transform/cli ${command} ${FILE} fixed.glb${flags && ' '}${flags}`;

export const resize = (side: number): string => peer('resize', `--width ${side} --height ${side}`);

/** The path is quoted for a POSIX shell, as people paste these commands. */
export function fixFor(fix: string, file: string): string {
  const path = file.startsWith('-') ? `./${file}` : file;
  return fix.replaceAll(FILE, () => (/^[\w./@+-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`));
}
