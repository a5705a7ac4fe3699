import type { Finding } from '@meshwright/core';
import { formatCount, plural } from '@meshwright/core/internal';
import type { Subject } from '../scene/subject.js';
import { countElements, MAX_TRIANGLES } from '../surface/surface.js';

const DRAWN_MATERIALS = /^KHR_materials_(clearcoat|emissive_strength|ior|sheen|specular|transmission|unlit|volume)$/;
const CHANGES_LOOKS = /_materials_|_techniques?_|^KHR_animation_pointer$|^KHR_gaussian_splatting/;

/** The extensions among `names` that change how a model looks, and that the renderer leaves out. */
export const undrawnExtensions = (names: readonly string[]): string[] =>
  names.filter((name) => CHANGES_LOOKS.test(name) && !DRAWN_MATERIALS.test(name));

export function notDrawnFinding(things: readonly string[]): Finding[] {
  if (things.length === 0) return [];
  const message = `The pictures leave out ${[...new Set(things)].join(', ')}.`;
  return [{ rule: 'visual/not-drawn', severity: 'info', message }];
}

export function unreadableFindings({ unreadable }: Subject): Finding[] {
  return unreadable.map(({ index, label, fault }) => ({
    rule: 'visual/unreadable-image',
    severity: 'warn',
    message: `Image ${label} is left out of the pictures, as it does not decode: ${fault}.`,
    where: `/images/${index}`,
    fix: 'Supply the image, or export it again.',
  }));
}

/** What a score of this pair says nothing about. */
export function blindSpots(
  reference: Subject,
  candidate: Subject,
  { extensions, needsSurface, covered }: { extensions: readonly string[]; needsSurface: boolean; covered: number },
): Finding[] {
  const findings = unreadableFindings(reference);
  for (const { label, fault } of candidate.unreadable.filter(({ inherited }) => !inherited)) {
    findings.push({
      rule: 'visual/broken-image',
      severity: 'warn',
      message: `The new image ${label} does not decode: ${fault}.`,
    });
  }
  const scenes = reference.otherScenes > 0 ? [`${plural(reference.otherScenes, 'scene')} besides the default`] : [];
  findings.push(
    ...notDrawnFinding([
      ...undrawnExtensions([...extensions, ...reference.extensions, ...candidate.extensions]),
      ...scenes,
    ]),
  );
  if (needsSurface && [reference, candidate].some(({ stage }) => countElements(stage.draws()) > MAX_TRIANGLES)) {
    const message = `Close-ups and surface distance are left out above ${formatCount(MAX_TRIANGLES)} drawn triangles.`;
    findings.push({ rule: 'visual/too-large', severity: 'warn', message });
  }
  if (covered === 0) {
    const message = 'Neither model shows in any view, so the score says nothing.';
    findings.push({ rule: 'visual/nothing-drawn', severity: 'warn', message });
  }
  return findings;
}
