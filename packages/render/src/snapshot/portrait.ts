import type { Finding, Model, z } from '@meshwright/core';
import { quote } from '@meshwright/core/internal';
import type { snapshotOptions } from '../options.js';
import { directionOf } from '../raster/camera.js';
import { photograph } from '../raster/photograph.js';
import type { Clip, Pose } from '../scene/clips.js';
import { Subject } from '../scene/subject.js';
import { notDrawnFinding, undrawnExtensions, unreadableFindings } from '../score/blind-spots.js';
import { encodePNG } from '../sheet.js';
import { buildLevels } from '../texture/mipmaps.js';
import { extensionsOf } from '../verdict.js';
import { backgroundColor } from './background.js';
import { frameTightly } from './framing.js';

type Options = z.output<typeof snapshotOptions>;

/** Up to this size a picture is drawn twice as large and halved, which gives a pixel 16 samples. */
const MAX_DOUBLED = 1024;
const RADIANS = Math.PI / 180;

export async function portrait(model: Model, options: Options): Promise<{ png: Uint8Array; findings: Finding[] }> {
  const { size, azimuth, elevation, background, clip, time } = options;
  const subject = await Subject.of(await model.createDocument());
  const findings = [...unreadableFindings(subject), ...notDrawnFinding(undrawnExtensions(extensionsOf(model)))];
  const wantsPose = clip !== undefined || time !== undefined;
  const pose = wantsPose ? findPose(subject.stage.clips, options) : null;
  if (wantsPose && !pose) findings.push(noClipFinding(subject.stage.clips, clip));

  const draws = subject.stage.draws(pose);
  const side = size <= MAX_DOUBLED ? 2 * size : size;
  const { pixels } = photograph(draws, frameTightly(draws, directionOf(azimuth * RADIANS, elevation * RADIANS)), side);
  if (pixels.every((color) => color === 0)) {
    const message = 'The picture is empty: the default scene shows nothing from this side.';
    findings.push({
      rule: 'visual/nothing-drawn',
      severity: 'warn',
      message,
      fix: 'Try another --azimuth or --elevation.',
    });
  }
  const { texels } = buildLevels({ width: side, height: side, texels: pixels }, false)[side === size ? 0 : 1];
  return { png: await encodePNG(texels.map(straighten), size, backgroundColor(background)), findings };
}

function findPose(clips: readonly Clip[], { clip, time }: Options): Pose | null {
  const index = clips.findIndex(({ name }) => clip === undefined || name === clip);
  return index < 0 ? null : { index, name: clips[index].name, time: time ?? clips[index].duration / 2 };
}

function noClipFinding(clips: readonly Clip[], wanted: string | undefined): Finding {
  return {
    rule: 'snapshot/no-clip',
    severity: 'warn',
    message: `It has no clip${wanted === undefined ? '' : ` ${quote(wanted)}`}, so it is drawn at rest.`,
    ...(clips.length > 0 && { fix: `Choose from ${quote(clips.map(({ name }) => name))}.` }),
  };
}

/** PNG wants colours that are not multiplied by their alpha. */
export function straighten(color: number): number {
  const alpha = color >>> 24;
  if (alpha === 0 || alpha === 255) return color;
  const channel = (shift: number): number =>
    Math.min(255, Math.round((((color >> shift) & 255) * 255) / alpha)) << shift;
  return channel(0) | channel(8) | channel(16) | (alpha << 24);
}
