import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';

function replaced(file, pattern, replacement) {
  const source = readFileSync(file, 'utf8');
  const contents = source.replace(pattern, replacement);
  if (contents === source) throw new Error(`${file} has changed. See whether scripts/trim.js still suits it.`);
  return { contents };
}

/** Keeps what libraries load for nothing out of each command's start. */
export const trim = {
  name: 'trim',
  setup({ onLoad }) {
    // Half of zod is translations. Each now comes from the installed copy when it is called.
    onLoad({ filter: /zod[/\\]v4[/\\]locales[/\\]index\.js$/ }, (module) =>
      replaced(
        module.path,
        /export \{ default as (\w+) \} from .*/g,
        "export const $1 = () => makeRequire(import.meta.url)('zod').locales.$1();",
      ),
    );
    // It would load a second picomatch, for a feature that tinyglobby does not use.
    onLoad({ filter: /fdir[/\\]dist[/\\]index\.mjs$/ }, (module) =>
      replaced(module.path, /__require\.resolve\("picomatch"\);\s*pm = __require\("picomatch"\);/, ''),
    );
  },
};

/**
 * esbuild makes a chunk for each set of entries that share code, and Node loads a module in about a millisecond. With
 * every entry importing what each run loads anyway, all of that lands in one chunk.
 */
export function startInOneChunk(source) {
  const imports = ['index.ts', 'internal.ts'].map((name) => `\nimport ${JSON.stringify(path.join(source, name))};`);
  const entries = new Set();
  for (const name of readdirSync(source, { recursive: true }).filter((file) => file.endsWith('.ts'))) {
    const file = path.join(source, name);
    if (/^(index|internal|worker)\.ts$/.test(name)) entries.add(file);
    for (const [, target] of readFileSync(file, 'utf8').matchAll(/import\('(\.[^']+)\.js'\)/g))
      entries.add(path.resolve(file, '..', `${target}.ts`));
  }
  const load = ({ path: file }) =>
    entries.has(file) ? { contents: readFileSync(file, 'utf8') + imports.join(''), loader: 'ts' } : undefined;
  return { name: 'start-in-one-chunk', setup: ({ onLoad }) => onLoad({ filter: /\.ts$/ }, load) };
}
