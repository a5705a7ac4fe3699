import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';

export const ROOT = path.resolve(import.meta.dirname, '../..');

/** The README and the manual, each as `{ file, text }`. */
export function readPages() {
  const manual = readdirSync(path.join(ROOT, 'docs')).filter((name) => name.endsWith('.md'));
  return ['README.md', ...manual.sort().map((name) => `docs/${name}`)].map((file) => ({
    file,
    text: readFileSync(path.join(ROOT, file), 'utf8').replaceAll('\r\n', '\n'),
  }));
}

export const FENCE = /^( *)```(.*)\n([\s\S]*?)^\1```$/gm;

/** The anchors that GitHub gives a page's headings. */
export const anchorsOf = (text) =>
  [...text.replace(FENCE, '').matchAll(/^#+ (.+)$/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );
