import type { Document } from '@gltf-transform/core';
import { quote } from '@meshwright/core/internal';
import { buildSurface, type Surface } from '../surface/surface.js';
import { ImageLibrary } from '../texture/library.js';
import type { Box } from './box.js';
import type { Clip } from './clips.js';
import { boundsOf, Stage } from './stage.js';

export interface UnreadableImage {
  index: number;
  /** Its quoted name or URI, or its number. */
  label: string;
  fault: string;
  /** The reference has the same bytes. */
  inherited: boolean;
}

/** A model that is ready to be drawn. It no longer depends on its document. */
export class Subject {
  readonly images: ImageLibrary;
  readonly stage: Stage;
  readonly extensions: string[];
  readonly otherScenes: number;
  unreadable: UnreadableImage[] = [];
  private restBox?: Box;
  private restSurface?: Surface | null;

  private constructor(document: Document, reference?: Subject, clips?: Clip[]) {
    const root = document.getRoot();
    this.images = new ImageLibrary(reference?.images);
    this.stage = new Stage(document, this.images.imageOf, clips);
    this.extensions = root.listExtensionsUsed().map(({ extensionName }) => extensionName);
    this.otherScenes = Math.max(0, root.listScenes().length - 1);
  }

  /** Images that `reference` has too are not decoded again. */
  static async of(document: Document, reference?: Subject, clips?: Clip[]): Promise<Subject> {
    const subject = new Subject(document, reference, clips);
    const textures = document.getRoot().listTextures();
    subject.unreadable = (await subject.images.load()).map(({ texture, ...rest }) => {
      const [index, name] = [textures.indexOf(texture), texture.getURI() || texture.getName()];
      return { index, label: name ? quote(name) : String(index), ...rest };
    });
    return subject;
  }

  get box(): Box {
    this.restBox ??= boundsOf(this.stage.draws());
    return this.restBox;
  }

  get surface(): Surface | null {
    if (this.restSurface === undefined) this.restSurface = buildSurface(this.stage.draws(), this.box);
    return this.restSurface;
  }
}
