import { causeOf, MeshwrightError, quote } from '../errors.js';
import { checkFileSize, type Limits } from '../limits/limits.js';

/** Gives the bytes of a resource, or nothing when there are none. `uri` is percent-decoded. An MTL file is a `buffer`. */
export type ResourceResolver = (
  uri: string,
  kind: 'buffer' | 'image',
) => Uint8Array | ArrayBuffer | null | undefined | Promise<Uint8Array | ArrayBuffer | null | undefined>;

/** A resource that exists but may not or cannot be read. The message continues "The buffer …". */
export class RefusedResource extends Error {}

export type Resource = { data: Uint8Array; reason?: undefined } | { data?: undefined; reason: string };

export const isNetworkURI = (uri: string): boolean => /^((?!file:)[a-z][a-z\d+.-]+:|[/\\]{2})/i.test(uri);
export const isDataURI = (uri: string): boolean => /^data:/i.test(uri);

/** What a browser leaves of a URI: no blanks around it, and no tabs or line breaks in it. */
const trimmed = (uri: string): string => uri.replace(/[\t\n\r]/g, '').trim();

/** The names that a URI may stand for: exporters forget to encode, and Windows ones use backslashes. */
export function spellingsOf(uri: string): string[] {
  const decoded = uri.replace(/(%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString());
  const own = [decoded, uri, decoded.replaceAll('\\', '/'), decoded.normalize('NFC'), decoded.normalize('NFD')];
  return [...new Set([...own, ...(trimmed(uri) === uri ? [] : spellingsOf(trimmed(uri)))])];
}

/** Loads each URI once, and counts the bytes that came from outside the model file. */
export class ResourceLoader {
  externalBytes = 0;
  private readonly loaded = new Map<string, Resource>();

  constructor(
    private readonly resolve: ResourceResolver | undefined,
    private readonly limits: Limits,
  ) {}

  async load(uri: string, kind: 'buffer' | 'image'): Promise<Resource> {
    if (isDataURI(uri)) return { data: decodeDataURI(uri) };
    let resource = this.loaded.get(uri);
    if (!resource) {
      resource = await this.ask(uri, kind);
      checkFileSize(`The ${kind} ${quote(uri)}`, resource.data?.length ?? 0, this.limits);
      this.loaded.set(uri, resource);
      this.externalBytes += resource.data?.length ?? 0;
    }
    return resource;
  }

  private async ask(uri: string, kind: 'buffer' | 'image'): Promise<Resource> {
    if (isNetworkURI(trimmed(uri))) return { reason: 'is a network URI, and those are not fetched' };
    if (!this.resolve) return { reason: 'is external, and no resolver was passed with the bytes' };
    try {
      for (const spelling of spellingsOf(uri)) {
        const data = await this.resolve(spelling, kind);
        if (data instanceof Uint8Array) return { data };
        if (data instanceof ArrayBuffer) return { data: new Uint8Array(data) };
        if (data) return { reason: 'was not given as bytes by the resolver' };
      }
    } catch (error) {
      if (error instanceof MeshwrightError) throw error;
      return { reason: error instanceof RefusedResource ? error.message : `could not be resolved (${causeOf(error)})` };
    }
    return { reason: 'is missing' };
  }
}

function decodeDataURI(uri: string): Uint8Array {
  const comma = uri.indexOf(',');
  const payload = uri.slice(comma + 1);
  const unescaped = payload.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(Number.parseInt(hex, 16)),
  );
  return Buffer.from(unescaped, /;base64$/i.test(uri.slice(0, comma)) ? 'base64' : 'latin1');
}
