import type { FileResult, Model, z } from '@meshwright/core';
import { storedOf } from '@meshwright/core/internal';
import type { compareOptions } from '../options.js';
import { readStoredClips } from '../scene/clips.js';
import { Subject } from '../scene/subject.js';
import { Reference, type ScoreOptions } from '../score/reference.js';
import { extensionsOf, verdictOn } from '../verdict.js';
import { boundsChange, boundsFindings } from './bounds.js';
import type { CompareFields } from './command.js';
import { findLost, lostFindings, namesIn } from './lost.js';
import { type ViewTiles, viewTiles } from './sheets.js';

export async function comparePair(
  before: Model,
  after: Model,
  { size, views, closeUps, maxVisualError, sheet }: z.output<typeof compareOptions>,
): Promise<FileResult<CompareFields>> {
  const [first, second] = [await storedOf(before).still(), await storedOf(after).still()];
  const reference = await Subject.of(first, undefined, readStoredClips(await storedOf(before).decode()));
  const candidate = await Subject.of(second, reference, readStoredClips(await storedOf(after).decode()));
  const lost = findLost(namesIn(first, reference.stage.clips), namesIn(second, candidate.stage.clips));
  const tiles: Promise<ViewTiles>[] = [];
  const onView: ScoreOptions['onView'] = sheet ? (...view) => tiles.push(viewTiles(...view)) : undefined;
  const extensions = [before, after].flatMap(extensionsOf);
  const score = new Reference(reference).scoreSubject(candidate, {
    size,
    views,
    closeUps,
    distance: true,
    extensions,
    onView,
  });
  const bounds = boundsChange(reference.box, candidate.box);
  return {
    findings: [
      ...verdictOn(score, maxVisualError, 'Look at it with --sheet, or raise --max-visual-error.'),
      ...lostFindings(lost),
      ...boundsFindings(bounds),
    ],
    fields: {
      visual: score.visual,
      ...(score.distance && { distance: score.distance }),
      ...(bounds && { bounds }),
      lost,
    },
    shared: await Promise.all(tiles),
  };
}
