import { byId, type Child, choices, element, fill } from './dom.js';
import type { Exhibit } from './exhibit.js';
import { findingList, itemsFor, textureList } from './lists.js';
import { overview } from './overview.js';
import type { Change, State } from './state.js';

/** The model that the lists are about. */
export const listed = (exhibits: readonly Exhibit[], { side }: State): Exhibit => exhibits[side] ?? exhibits[0];

function content(state: State, exhibits: readonly Exhibit[], change: Change): Child[] {
  const exhibit = listed(exhibits, state);
  const reports = (state.tab === 'overview' ? exhibits : [exhibit]).map(({ report }) => report);
  const { report } = exhibit;
  const error = reports.find((own) => own?.error)?.error;
  if (error) return [element('p', { className: 'error' }, `The audit failed. ${error.message}`)];
  if (!report || reports.includes(undefined)) return [element('p', { className: 'faint' }, 'Auditing…')];
  if (state.tab === 'overview') return overview(exhibits);
  const item = itemsFor(exhibit, state, change);
  return state.tab === 'findings' ? findingList(report, item) : textureList(report, exhibit, item);
}

export function showPanel(state: State, exhibits: readonly Exhibit[], change: Change): void {
  const { findings, textures } = listed(exhibits, state).report ?? {};
  const counted = (title: string, list?: unknown[]): string => (list ? `${title} ${list.length}` : title);
  const tabs: [State['tab'], string][] = [
    ['overview', 'Overview'],
    ['findings', counted('Findings', findings)],
    ['textures', counted('Textures', textures)],
  ];
  const sides: [number, string][] = [
    [0, 'Before'],
    [1, 'After'],
  ];
  fill(
    byId('tabs'),
    choices(tabs, state.tab, (tab) => change({ tab, highlight: undefined })),
    exhibits.length > 1 &&
      state.tab !== 'overview' &&
      choices(sides, state.side, (side) => change({ side, highlight: undefined })),
  );
  const [panel, children] = [byId('panel'), content(state, exhibits, change)];
  // Building the same list again would fetch its pictures again.
  const pictures = new Map([...panel.querySelectorAll('img')].map((image) => [image.src, image]));
  fill(panel, ...children);
  for (const image of panel.querySelectorAll('img')) image.replaceWith(pictures.get(image.src) ?? image);
}
