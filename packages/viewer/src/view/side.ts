import { statSync } from 'node:fs';
import path from 'node:path';
import type { Model } from '@meshwright/core';
import { causeOf, type Limits, memoize, relativePath, storedOf, supportOf } from '@meshwright/core/internal';
import { isShowable, repack, SPECULAR_GLOSSINESS } from '../serve/repack.js';
import { type Route, sending } from '../serve/server.js';
import { openFiles } from './files.js';
import { pictureOf } from './pictures.js';
import { type FileEntry, type ModelReport, PICTURE_SIDES, type SideEntry } from './protocol.js';

/** The extensions that three.js needs help with, and gets it here. */
const HANDLED = /^(MSFT_lod|KHR_node_visibility|KHR_xmp_json_ld|KHR_texture_basisu|.*_compression)$/;

function noticesOf(model: Model): string[] {
  const { json, images } = storedOf(model).source;
  const used = json.extensionsUsed ?? [];
  const ignored = used.filter(
    (name) => supportOf('three', name).level !== 'yes' && !HANDLED.test(name) && name !== SPECULAR_GLOSSINESS,
  );
  return [
    images.some((image) => !isShowable(image)) && 'Images that are missing or damaged are left out.',
    used.includes(SPECULAR_GLOSSINESS) &&
      'three.js does not read specular-glossiness materials. Their diffuse colour stands in here.',
    ignored.length > 0 && `Shown without ${ignored.join(', ')}.`,
  ].filter((notice) => notice !== false);
}

function stampOf(file: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(file);
    return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return 'absent';
  }
}

/** One argument of `view`: its files as they were last read, and the routes that serve them from memory. */
export class Side {
  entry: SideEntry;
  routes = new Map<string, Route>();
  private stamps = new Map<string, string>();
  private lastSeen = '';

  constructor(
    private readonly file: string,
    private readonly base: string,
    private readonly cwd: string,
    private readonly audit: (file: string) => Promise<ModelReport>,
    private readonly limitsFor: (file: string) => Limits,
  ) {
    this.entry = { name: relativePath(cwd, file), revision: 0, files: [] };
  }

  async read(): Promise<void> {
    this.stamps = new Map();
    const { manifest, models } = await openFiles(this.file, this.cwd, this.limitsFor(this.file), (file) =>
      this.stamps.set(file, stampOf(file)),
    );
    const routes = new Map<string, Route>();
    const files = [...models].map(([file, model], index) => this.offer(file, model, `${this.base}/${index}`, routes));
    const manifestUrl = manifest && `${this.base}/chain.lod.json`;
    if (manifest && manifestUrl) {
      const numberOf = (file: string): number => [...models.keys()].indexOf(path.resolve(this.file, '..', file));
      const levels = manifest.levels.map((level) => ({ ...level, file: `${numberOf(level.file)}.glb` }));
      routes.set(
        manifestUrl,
        sending('.json', () => JSON.stringify({ ...manifest, levels })),
      );
    }
    this.routes = routes;
    this.entry = { name: this.entry.name, revision: Date.now(), manifestUrl, files };
  }

  /**
   * Reads it again if a file has changed, and has then stood still since the last call. Tells whether it did.
   * Polling also sees a file that is replaced, appears later, or lies on a network drive.
   */
  async refresh(): Promise<boolean> {
    const [before, now] = [this.lastSeen, [...this.stamps.keys()].map(stampOf).join()];
    this.lastSeen = now;
    if (now !== before || now === [...this.stamps.values()].join()) return false;
    await this.read().catch((error) => {
      this.entry = { ...this.entry, problem: causeOf(error) };
    });
    return true;
  }

  private offer(file: string, model: Model, url: string, routes: Map<string, Route>): FileEntry {
    const reportOf = memoize(this.audit);
    const add = (ending: string, content: Parameters<typeof sending>[1]): unknown =>
      routes.set(url + ending, sending(path.extname(url + ending), content));
    add('.glb', () => repack(model));
    add('.json', async () => JSON.stringify(await reportOf(file)));
    const { images } = storedOf(model).source;
    const pictures = [...images.keys()].filter((index) => isShowable(images[index]));
    for (const index of pictures) {
      for (const [size, side] of Object.entries(PICTURE_SIDES))
        add(`/${index}.${size}.webp`, () => pictureOf(images[index].data as Uint8Array, side));
    }
    return { name: model.name, url, notices: noticesOf(model), pictures };
  }
}
