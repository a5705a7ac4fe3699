import { quote } from '../errors.js';
import type { PixelCheck } from '../limits/pixels.js';
import { isLfsPointer } from '../read/container.js';
import type { ResourceLoader } from '../read/resources.js';
import type { Finding } from '../report.js';
import { objFindings } from './findings.js';
import { sizeOf } from './pixels.js';
import { placesOf } from './references.js';

export interface FoundFile {
  /** As seen from the OBJ's folder. */
  place: string;
  data: Uint8Array;
}

/** Finds what an OBJ names, under the same rules as a glTF's resources, and reports on each name once. */
export class Files {
  private readonly found = new Map<string, FoundFile | undefined>();

  constructor(
    private readonly loader: ResourceLoader,
    private readonly findings: Finding[],
    private readonly checkPixels: PixelCheck,
  ) {}

  /** `library` is the MTL that names an image. Without it, an MTL is looked for. */
  async find(name: string, library?: string): Promise<FoundFile | undefined> {
    const places = placesOf(name, library);
    if (!this.found.has(places[0])) this.found.set(places[0], await this.search(name, places, library !== undefined));
    return this.found.get(places[0]);
  }

  private async search(name: string, places: string[], isImage: boolean): Promise<FoundFile | undefined> {
    const reasons: string[] = [];
    for (const place of places) {
      const { data, reason } = await this.loader.load(place, isImage ? 'image' : 'buffer');
      if (data && !isLfsPointer(data)) {
        if (place !== places[0]) this.findings.push(objFindings.foundElsewhere(name, place));
        const size = isImage && (await sizeOf({ place, data }));
        if (size) this.checkPixels(quote(name), size);
        return { place, data };
      }
      reasons.push(reason ?? 'is a Git LFS pointer (run "git lfs pull")');
    }
    this.findings.push(objFindings[isImage ? 'missingImage' : 'missingLibrary'](name, reasons[0]));
    return undefined;
  }
}
