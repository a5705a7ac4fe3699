import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { JSONObject } from './json.js';

/** Every chunk of the bundle lies in `packages/core/dist`. */
export const PACKAGES_FOLDER = fileURLToPath(new URL('../..', import.meta.url));

export const firstPartyFolders = (): string[] =>
  readdirSync(PACKAGES_FOLDER)
    .sort()
    .map((name) => path.join(PACKAGES_FOLDER, name))
    .filter((folder) => existsSync(path.join(folder, 'package.json')));

export const manifestIn = (folder: string): JSONObject =>
  JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8').replace(/^\uFEFF/, ''));

/** What first-party manifests declare under a key, each with the URL of its `entry`. So core needs to know none. */
export function suppliersOf<Declared extends object>(key: 'queue' | 'illustrator'): (Declared & { url: string })[] {
  return firstPartyFolders().flatMap((folder) => {
    const declared = (manifestIn(folder).meshwright as Record<string, Declared & { entry: string }>)?.[key];
    return declared ? { ...declared, url: pathToFileURL(path.resolve(folder, declared.entry)).href } : [];
  });
}
