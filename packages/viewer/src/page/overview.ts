import { formatBytes, formatCount } from '@meshwright/core/format';
import type { ModelReport } from '../view/protocol.js';
import { type Child, element, span } from './dom.js';
import type { Exhibit } from './exhibit.js';

const ROWS = [
  ['File size', 'bytes', formatBytes],
  ['GPU memory', 'gpuBytes', formatBytes],
  ['Triangles', 'triangles', formatCount],
  ['Vertices', 'vertices', formatCount],
  ['Draw calls', 'drawCalls', formatCount],
  ['Materials', 'materials', formatCount],
  ['Textures', 'textures', formatCount],
  ['Nodes', 'nodes', formatCount],
  ['Joints', 'joints', formatCount],
  ['Morph targets', 'morphTargets', formatCount],
  ['Clips', 'clips', formatCount],
] as const;

const HELP = [
  ['Orbit, zoom, pan', 'drag, wheel, right-drag'],
  ['Name a part', 'click'],
  ['Orbit around a point', 'double-click'],
  ['Frame, wireframe, backdrop', 'F, W, B'],
  ['Colouring', '1 to 4'],
  ['Play, clear a highlight', 'Space, Esc'],
];

const row = (title: string, ...cells: Child[]): HTMLElement =>
  element('tr', {}, element('th', {}, title), ...cells.map((cell) => element('td', {}, cell)));

function changeBetween([before, after]: number[]): Child {
  const percent = Math.round((100 * (after - before)) / before);
  if (!Number.isFinite(percent) || percent === 0) return '';
  return span(percent < 0 ? 'good' : 'warn', `${percent < 0 ? '−' : '+'}${Math.abs(percent)}%`);
}

function costs(reports: Required<ModelReport>[]): HTMLElement {
  const isPair = reports.length > 1;
  const rows = ROWS.flatMap(([title, key, format]) => {
    const values = reports.map(({ metrics }) => metrics[key]);
    if (!values.some(Boolean)) return [];
    const limits = reports.map(({ budgets }) => (budgets as Record<string, number | undefined>)[key]);
    const cells = values.map((value, side) => span(value > (limits[side] ?? Infinity) ? 'error' : '', format(value)));
    return row(
      title,
      ...cells,
      isPair ? changeBetween(values) : limits[0] !== undefined && span('faint', format(limits[0])),
    );
  });
  const titles = isPair ? ['', 'Before', 'After', ''] : ['', '', 'Budget'];
  return element(
    'table',
    {},
    element('tr', {}, ...titles.map((title) => element('th', {}, title))),
    row('Score', ...reports.map(({ score, grade }) => element('b', {}, `${score} ${grade}`)), ''),
    ...rows,
  );
}

export function overview(exhibits: readonly Exhibit[]): Child[] {
  const reports = exhibits.map(({ report }) => report) as Required<ModelReport>[];
  const { profile, metrics } = reports[reports.length - 1];
  const size = metrics.size.map((side) => Number(side.toPrecision(3))).join(' × ');
  const notices = exhibits.flatMap(({ file }) =>
    file.notices.map((notice) => (exhibits.length > 1 ? `${file.name}: ${notice}` : notice)),
  );
  return [
    ...[...new Set(notices)].map((notice) => element('p', { className: 'item warn' }, notice)),
    costs(reports),
    element('p', { className: 'faint' }, `It measures ${size} m. Budgets are those of ${profile}.`),
    element('h2', {}, 'Controls'),
    element('table', { className: 'faint' }, ...HELP.map(([what, how]) => row(what, how))),
  ];
}
