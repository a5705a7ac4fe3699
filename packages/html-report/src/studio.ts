import type { Model } from '@meshwright/core';
import {
  differenceOf,
  directionOf,
  frameTightly,
  type Picture,
  photograph,
  Reference,
  rmseOf,
  Subject,
  straighten,
  tilePixels,
  type ViewScore,
} from '@meshwright/render/picture-tools';
import sharp from 'sharp';
import type { Figure, WorstView } from './figures.js';

const SIDE = 512;
const THUMBNAIL_SIDE = 96;
const QUALITY = 88;
/** From the front, a little to the right and above. */
const DIRECTION = directionOf(0.55, 0.35);
/** A further view is worth its bytes when it differs by this much, and by that much more than the first. */
const [WORTH_SHOWING, WORSE_BY] = [1, 1.25];

type Camera = ReturnType<typeof frameTightly>;

function encode(pixels: Int32Array, side?: number): Promise<Uint8Array> {
  const size = Math.sqrt(pixels.length);
  return sharp(new Uint8Array(pixels.buffer), { raw: { width: size, height: size, channels: 4 } })
    .resize(side)
    .webp({ quality: QUALITY, smartSubsample: true, effort: 2 })
    .toBuffer();
}

const encodePicture = ({ pixels }: Picture, side?: number): Promise<Uint8Array> => encode(pixels.map(straighten), side);

const encodeHeat = (before: Picture, after: Picture): Promise<Uint8Array> => encode(tilePixels(before, after)[2]);

/** Draws a model, and others through the same camera. */
export class Studio {
  private mostChanged?: { name: string; subject: Subject; rmse: number };

  private constructor(
    private readonly subject: Subject,
    private readonly camera: Camera,
    private readonly picture: Picture,
  ) {}

  static async of(model: Model): Promise<Studio> {
    const subject = await Subject.of(await model.createDocument());
    const draws = subject.stage.draws(null);
    const camera = frameTightly(draws, DIRECTION);
    const picture = photograph(draws, camera, SIDE);
    if (picture.pixels.some(Boolean)) return new Studio(subject, camera, picture);
    // Such as a panel that faces away.
    const behind = frameTightly(draws, directionOf(0.55 + Math.PI, -0.35));
    return new Studio(subject, behind, photograph(draws, behind, SIDE));
  }

  async portrait(): Promise<Pick<Figure, 'picture'>> {
    return { picture: await encodePicture(this.picture) };
  }

  thumbnail(): Promise<Uint8Array> {
    return encodePicture(this.picture, THUMBNAIL_SIDE);
  }

  async compare(model: Model): Promise<Pick<Figure, 'picture' | 'heat'>> {
    const subject = await Subject.of(await model.createDocument(), this.subject);
    const after = photograph(subject.stage.draws(null), this.camera, SIDE);
    const rmse = rmseOf([differenceOf(this.picture, after)]);
    if (rmse >= (this.mostChanged?.rmse ?? 0)) this.mostChanged = { name: model.name, subject, rmse };
    return { picture: await encodePicture(after), heat: await encodeHeat(this.picture, after) };
  }

  /** Of the model that differs most: the worst of the views that its score is made of. */
  async worstView(): Promise<WorstView | undefined> {
    if (!this.mostChanged) return undefined;
    const { name, subject, rmse } = this.mostChanged;
    let bar = Math.max(WORTH_SHOWING, rmse * WORSE_BY);
    let worst: { view: ViewScore; before: Picture; after: Picture } | undefined;
    new Reference(this.subject).scoreSubject(subject, {
      size: SIDE,
      onView(before, after, view) {
        if (view.rmse <= bar) return;
        bar = view.rmse;
        worst = { view, before: structuredClone(before), after: structuredClone(after) };
      },
    });
    if (!worst) return undefined;
    const { view, before, after } = worst;
    return {
      name,
      isClose: view.isClose,
      clip: view.clip,
      before: await encodePicture(before),
      after: await encodePicture(after),
      heat: await encodeHeat(before, after),
    };
  }
}
