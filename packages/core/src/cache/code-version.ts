import { createHash, type Hash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { statOf } from '../batch/inputs.js';
import { firstPartyFolders, manifestIn, PACKAGES_FOLDER } from '../installation.js';
import { isInside, realPath } from '../paths.js';
import { VERSION } from '../version.js';

/** The bundler has put a hash of the content into such a name. */
const CHUNK = /-[A-Z\d]{8}\.js$/;
const SCRIPT = /\.[cm]?[jt]s$/;
const RELATIVE_PATH = /['"`](\.\.?\/[^'"`\n]{0,240})['"`]/g;
const PACKAGE_NAME = /\b(?:from|import|require)\s*\(?\s*['"]((?:@[\w.-]+\/)?\w[\w.-]*)[/'"]/g;

const versions = new Map<string, string>();

/**
 * Stands for the code that a plugin runs, and is the same on any machine that has the same. A version number is not
 * enough, as an install from git and a plugin in the making both keep theirs.
 */
export function codeVersion(pluginURL: string): string {
  const version = versions.get(pluginURL) ?? versionOnDisk(pluginURL);
  versions.set(pluginURL, version);
  return version;
}

/** After an edit, a new worker runs other code than this process has loaded, and no key is true of both. */
export const hasCodeChanged = (pluginURL: string): boolean =>
  versions.has(pluginURL) && versions.get(pluginURL) !== versionOnDisk(pluginURL);

function versionOnDisk(pluginURL: string): string {
  const hash = createHash('sha256');
  const entry = realPath(fileURLToPath(pluginURL));
  addTool(hash);
  if (!isInside(PACKAGES_FOLDER, entry)) addModule(hash, entry, new Set());
  return hash.digest('hex').slice(0, 32);
}

function addTool(hash: Hash): void {
  hash.update(VERSION);
  for (const folder of firstPartyFolders().map((own) => path.join(own, 'dist'))) {
    for (const name of existsSync(folder) ? readdirSync(folder).sort() : []) {
      if (/\.(js|wasm)$/.test(name)) hash.update(CHUNK.test(name) ? name : readFileSync(path.join(folder, name)));
    }
  }
  const { dependencies, peerDependencies, peerDependenciesMeta = {} } = manifestIn(path.dirname(PACKAGES_FOLDER));
  // Optional peers shape no output, and a worker's machine need not have them.
  for (const name of Object.keys({ ...(dependencies as object), ...(peerDependencies as object) }))
    if (!(name in (peerDependenciesMeta as object))) hash.update(installedVersion(name, PACKAGES_FOLDER));
}

/** A file, the files that it names by a relative path, and the versions of the packages that it imports. */
function addModule(hash: Hash, file: string, seen: Set<string>): void {
  if (seen.has(file)) return;
  seen.add(file);
  const bytes = readFileSync(file);
  hash.update(`${bytes.length}:`).update(bytes);
  if (!SCRIPT.test(file)) return;
  const [text, folder] = [bytes.toString(), path.dirname(file)];
  if (seen.size === 1) hash.update(nearestVersion(folder, '.'));
  for (const [, name] of text.matchAll(PACKAGE_NAME)) hash.update(installedVersion(name, folder));
  for (const [, relative] of text.matchAll(RELATIVE_PATH)) {
    const target = ['', '.js', '.json', '/index.js']
      .map((ending) => path.resolve(folder, relative + ending))
      .find((candidate) => statOf(candidate)?.isFile());
    if (target && /\.([cm]?[jt]s|json|wasm)$/.test(target)) addModule(hash, target, seen);
  }
}

const installedVersion = (name: string, from: string): string =>
  `${name}@${nearestVersion(from, path.join('node_modules', name))}`;

function nearestVersion(folder: string, below: string): string {
  if (existsSync(path.join(folder, below, 'package.json'))) return String(manifestIn(path.join(folder, below)).version);
  return folder === path.dirname(folder) ? '' : nearestVersion(path.dirname(folder), below);
}
