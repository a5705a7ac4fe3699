import { groupBy, sum } from '@meshwright/core/internal';
import { partition } from '../lists.js';
import type { Budget } from '../plan/budget.js';
import type { Reason } from '../report/reasons.js';
import type { Draw } from '../scene/parts.js';
import type { Survey } from '../survey.js';
import { type Candidate, findCandidates, sizeOfImage } from './atlas-candidates.js';
import { type Cell, cellOf, guttersFor, layOut, type Page, sheetsOf, tallestFirst } from './atlas-layout.js';
import type { Look } from './looks.js';
import { pack } from './skyline.js';
import type { UVMap } from './uv-reach.js';

/** A look's place in an atlas. */
export interface Tile {
  page: Page;
  semantic: string;
  map: UVMap;
}

/** Plans atlases without the `barred` looks, and notes why parts stay out of them. */
export type AtlasPlanner = (barred: ReadonlySet<Look>, budget: Budget, reasons: Map<Draw, Reason>) => Map<Look, Tile>;

const MAX_MEMORY_GROWTH = 0.1;
/** In a tight fit, gutters need only hold for a view of twice the size. */
const TIGHT_COVER = 0.5;
/** The share by which encoding images anew is expected to enlarge them. */
const RECODING_GROWTH = 0.5;

export function atlasPlanner(survey: Survey): AtlasPlanner {
  const { settings, groups, scenery } = survey;
  if (!settings.atlas || survey.settled) return () => new Map();
  const { candidates, tiling } = findCandidates(survey);
  const memory = new TextureMemory(survey);
  const looksByGroup = groups
    .map((group) => [...new Set(group.map(({ look }) => look))])
    .filter(({ length }) => length > 1);
  const meetingsOf = (members: readonly Candidate[]): Look[][] => {
    const own = new Set(members.map(({ look }) => look));
    return looksByGroup.map((looks) => looks.filter((look) => own.has(look))).filter(({ length }) => length > 1);
  };
  const withCompany = (members: readonly Candidate[]): Candidate[] => {
    const met = new Set(meetingsOf(members).flat());
    return members.filter(({ look }) => met.has(look));
  };

  return (barred, budget, reasons) => {
    const [tiles, outside] = [
      new Map<Look, Tile>(),
      new Map([...tiling].map((look): [Look, Reason] => [look, 'tiling'])),
    ];
    let slack = MAX_MEMORY_GROWTH * memory.total;
    const allowed = candidates.filter(({ look }) => !barred.has(look));
    for (const kindred of partition(allowed, ({ key }) => key)) {
      for (let waiting = withCompany(kindred); waiting.length > 1; ) {
        for (const { look } of waiting) outside.set(look, settings.atlasFit === 'none' ? 'atlas-look' : 'atlas-limit');
        if (settings.atlasFit === 'none') break;
        const tried = onePageOf(waiting, settings.maxAtlasSize);
        const page = fitPage(tried, withCompany, memory, slack, settings);
        const members = page?.cells.map(({ candidate }) => candidate) ?? tried;
        waiting = withCompany(waiting.filter((candidate) => !members.includes(candidate)));
        if (!page) continue;
        const images = new Set(members.flatMap(({ sources }) => [...sources.values()].map(({ texture }) => texture)));
        const bytes = RECODING_GROWTH * sum(images, (texture) => texture.getImage()?.length ?? 0);
        if (
          budget.affords(
            bytes,
            sum(meetingsOf(members), (looks) => (looks.length - 1) * looks[0].calls),
          )
        ) {
          slack -= page.texels - memory.freedBy(members);
          for (const cell of page.cells) tiles.set(cell.candidate.look, tileOf(cell, page));
        } else for (const { look } of members) outside.set(look, 'size');
      }
    }
    for (const part of outside.size > 0 ? scenery.parts : []) {
      const reason = !tiles.has(part.look) && outside.get(part.look);
      if (reason) reasons.set(part, reason);
      budget.declined ||= reason === 'atlas-limit' || reason === 'atlas-look';
    }
    return tiles;
  };
}

/** As many as one page has room for, or the one that is too large for any. */
function onePageOf(candidates: readonly Candidate[], side: number): Candidate[] {
  const gutter = guttersFor(candidates).at(-1) as number;
  const cells = candidates.map((candidate) => cellOf(candidate, gutter)).sort(tallestFirst);
  const { corners } = pack(cells, { width: side, height: side });
  return cells.filter((_, at) => (corners[0] ? corners[at] : at === 0)).map(({ candidate }) => candidate);
}

/** Narrows the gutters, then sheds the most wasteful members, until the page is within the memory limit. */
function fitPage(
  tried: readonly Candidate[],
  withCompany: (members: readonly Candidate[]) => Candidate[],
  memory: TextureMemory,
  slack: number,
  { maxAtlasSize, atlasFit }: Survey['settings'],
): Page | null {
  for (let members = withCompany(tried); members.length > 1; ) {
    const [gutters, freed] = [guttersFor(members), memory.freedBy(members)];
    const narrowest = gutters.at(-1) as number;
    const tight = atlasFit === 'tight' ? [[narrowest, TIGHT_COVER]] : [];
    for (const [gutter, cover] of [...gutters.map((own) => [own, 1]), ...tight]) {
      const page = layOut(members, gutter, cover, maxAtlasSize);
      // A gutter wider than it must be may not take what another page could use.
      const spare = gutter === narrowest ? slack : Math.min(slack, MAX_MEMORY_GROWTH * freed);
      if (page && page.texels <= freed + spare) return page;
    }
    const depth = sum(sheetsOf(members, narrowest), ({ shrink }) => shrink ** -2);
    const ranked = members.map((candidate) => {
      const { width, height } = cellOf(candidate, narrowest);
      return { candidate, waste: width * height * depth - memory.freedBy([candidate]) };
    });
    ranked.sort((a, b) => b.waste - a.waste);
    members = withCompany(ranked.slice(Math.ceil(members.length / 16)).map(({ candidate }) => candidate));
  }
  return null;
}

function tileOf({ candidate, from, to }: Cell, page: Page): Tile {
  const [a, b, c, d, e, f] = candidate.transform;
  const [across, down] = [candidate.width / page.width, candidate.height / page.height];
  const [x, y] = [(to[0] - from[0]) / page.width, (to[1] - from[1]) / page.height];
  const map: UVMap = [a * across, b * across, c * across + x, d * down, e * down, f * down + y];
  return { page, semantic: `TEXCOORD_${candidate.uvSet}`, map };
}

/** The texels of the images in use, and who uses them. */
class TextureMemory {
  readonly total: number;
  private readonly images: { texels: number; uses: { look: Look; slot: string }[] }[];

  constructor({ scenery, identities }: Survey) {
    const looks = [...new Set(scenery.draws.map(({ look }) => look))];
    const uses = looks.flatMap((look) => look.textures.map(({ texture, slot }) => ({ look, texture, slot })));
    this.images = [...groupBy(uses, ({ texture }) => identities.ofImage(texture)).values()].map((own) => {
      const [width, height] = sizeOfImage(own[0].texture) ?? [0, 0];
      // On the GPU, KTX2 takes a quarter of the room.
      return { texels: (width * height) / (own[0].texture.getMimeType() === 'image/ktx2' ? 4 : 1), uses: own };
    });
    this.total = sum(this.images, ({ texels }) => texels);
  }

  freedBy(members: readonly Candidate[]): number {
    const byLook = new Map(members.map((candidate) => [candidate.look, candidate]));
    const moves = ({ look, slot }: { look: Look; slot: string }): boolean =>
      byLook.get(look)?.fixed.includes(slot) === false;
    return sum(this.images, ({ texels, uses }) => (uses.every(moves) ? texels : 0));
  }
}
