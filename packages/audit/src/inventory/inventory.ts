import type { GLTF } from '@gltf-transform/core';
import type { Metrics, Model } from '@meshwright/core';
import {
  type Devices,
  type Draw,
  listDraws,
  listUploads,
  measure,
  quote,
  readStorage,
  type Stored,
  type StoredBytes,
  storedOf,
  type Upload,
} from '@meshwright/core/internal';
import { type Hierarchy, readHierarchy } from './hierarchy.js';
import { readValues, type Values } from './values.js';

export type ListName = 'nodes' | 'meshes' | 'materials' | 'images' | 'animations' | 'skins';

const NOUNS: Record<ListName, string> = {
  nodes: 'node',
  meshes: 'mesh',
  materials: 'material',
  images: 'image',
  animations: 'clip',
  skins: 'skin',
};

/** What a model holds, read from its JSON. A `Document` would cost several times as much to build. */
export class Inventory {
  readonly stored: Stored;
  readonly json: GLTF.IGLTF;
  readonly accessors: GLTF.IAccessor[];
  readonly nodes: GLTF.INode[];
  readonly meshes: GLTF.IMesh[];
  readonly draws: Draw[];
  /** Those that it declares. */
  readonly extensions: Set<string>;
  readonly metrics: Metrics;
  readonly uploads: Upload[];
  readonly hierarchy: Hierarchy;
  readonly storage: StoredBytes;
  private decoding?: Promise<Values>;
  private meshUsers?: Map<number | undefined, string | undefined>;

  constructor(model: Model, devices: Devices) {
    this.stored = storedOf(model);
    const { json, images, bytes } = this.stored.source;
    const headers = images.map(({ header }) => header);
    this.json = json;
    this.accessors = json.accessors ?? [];
    this.nodes = json.nodes ?? [];
    this.meshes = json.meshes ?? [];
    this.draws = listDraws(json);
    this.extensions = new Set(
      [json.extensionsUsed, json.extensionsRequired].flat().filter((name) => typeof name === 'string'),
    );
    this.metrics = devices === 'desktop' ? model.metrics : measure(json, headers, bytes, devices);
    this.uploads = listUploads(json, new Set(this.draws.flatMap(({ material }) => material ?? [])), headers, devices);
    this.hierarchy = readHierarchy(json);
    this.storage = readStorage(this.stored);
  }

  /** The first call loads the geometry codecs. */
  values(): Promise<Values> {
    this.decoding ??= this.stored.reader().then((read) => readValues(this.accessors, read));
    return this.decoding;
  }

  /** Its own name; or else, for an image, its file's. Empty when it has neither. */
  nameOf(list: ListName, index: number): string {
    const { name, uri } = (this.json[list]?.[index] ?? {}) as { name?: unknown; uri?: string };
    if (typeof name === 'string' && name) return name;
    return uri && !/^data:/i.test(uri) ? uri : '';
  }

  /** For a table. A mesh without a name goes by that of a node that draws it. */
  labelOf(list: ListName, index: number): string {
    this.meshUsers ??= new Map(
      this.nodes.map(({ mesh }, node) => [mesh, this.nameOf('nodes', node)] as const).reverse(),
    );
    return this.nameOf(list, index) || (list === 'meshes' && this.meshUsers.get(index)) || `#${index}`;
  }

  /** For a sentence, such as `mesh "Hull"`. */
  describe(list: ListName, index: number): string {
    const label = this.labelOf(list, index);
    return `${NOUNS[list]} ${label === `#${index}` ? label : quote(label)}`;
  }

  bytesOf(accessors: Iterable<number>): number {
    let bytes = 0;
    for (const index of new Set(accessors)) bytes += this.storage.accessors[index];
    return Math.round(bytes);
  }
}
