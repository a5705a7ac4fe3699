import type { Document, TypedArray } from '@gltf-transform/core';
import { type Limits, NO_LIMITS } from './limits/limits.js';
import { measure } from './metrics/measure.js';
import type { Model } from './plugin.js';
import { diskResolver, readModelFile } from './read/disk.js';
import type { Decoded } from './read/origin.js';
import type { ResourceResolver } from './read/resources.js';
import { readSource, type Source } from './read/source.js';

/** What lies behind a `Model`, for first-party commands that need no `Document`. */
export interface Stored {
  source: Source;
  /** The model file, then each resource that was read for it. */
  files: Uint8Array[];
  /** The resources by their decoded URI. */
  resources: Map<string, Uint8Array>;
  /** For an input: the form that its outputs will take, and how their names start. */
  destination?: { format: 'glb' | 'gltf'; stem: string };
  /** Undoes the geometry codecs, once. */
  decode(): Promise<Decoded>;
  /** A document without the clips. */
  still(): Promise<Document>;
  /** Undoes them only as far as accessors are read. */
  reader(): Promise<(accessor: number) => TypedArray>;
}

const stored = new WeakMap<Model, Stored>();

export const storedOf = (model: Model): Stored => stored.get(model) as Stored;

/** Reads and checks a model. Nothing is decoded until a command asks. Only bytes made here go without `limits`. */
export async function openModel(
  name: string,
  bytes: Uint8Array,
  resolve?: ResourceResolver,
  { limits = NO_LIMITS, reference }: { limits?: Limits; reference?: Model } = {},
): Promise<Model> {
  const resources = new Map<string, Uint8Array>();
  const recording: ResourceResolver = async (uri, kind) => {
    const data = await resolve?.(uri, kind);
    if (data instanceof Uint8Array) resources.set(uri, data);
    else if (data instanceof ArrayBuffer) resources.set(uri, new Uint8Array(data));
    return data;
  };
  const source = await readSource(bytes, resolve && recording, limits);
  const headers = source.images.map(({ header }) => header);
  let decoding: Promise<Decoded> | undefined;
  const decode = (): Promise<Decoded> => {
    decoding ??= import('./read/decode.js').then(({ decodeSource }) => decodeSource(source));
    return decoding;
  };
  const reader: Stored['reader'] = async () => (await import('./read/on-demand.js')).accessorReader(source);
  const model: Model = {
    name,
    metrics: measure(source.json, headers, source.bytes),
    ...(reference && { reference }),
    createDocument: async () => (await import('./read/document.js')).buildDocument(await decode()),
  };
  const still: Stored['still'] = async () => (await import('./read/still.js')).buildStill(await decode());
  stored.set(model, { source, files: [bytes, ...resources.values()], resources, decode, still, reader });
  return model;
}

export async function openModelFile(name: string, file: string, limits: Limits, reference?: Model): Promise<Model> {
  return openModel(name, readModelFile(file, limits), diskResolver(file, limits), { limits, reference });
}
