// The toolbar, and the cards that lie over the picture.
import { formatCount, plural } from '@meshwright/core/format';
import { byId, type Child, choices, element, fill, span, toggle } from './dom.js';
import type { Exhibit } from './exhibit.js';
import { DENSITY_COLORS, middleDensity } from './looks.js';
import { nodeOf, type Part, primitiveOf } from './parts.js';
import type { Drawn } from './stage.js';
import type { Change, Look, State } from './state.js';

export const LOOKS: [Look, string, string][] = [
  ['shaded', 'Shaded', 'Its own materials (1)'],
  ['clay', 'Clay', 'The form alone (2)'],
  ['calls', 'Draw calls', 'A colour for each draw call (3)'],
  ['density', 'Texel density', 'Texels a metre (4)'],
];

function showCard(id: string, children: Child[] | false | undefined): void {
  byId(id).hidden = !children;
  fill(byId(id), ...(children || []));
}

function densityLegend({ densityShift }: State, change: Change): Child[] {
  const steps = DENSITY_COLORS.map((color, step) => {
    const density = middleDensity.value * 2 ** (step - 3);
    const made = span('step', density < 1 ? density.toPrecision(1) : formatCount(density));
    made.style.borderColor = color;
    return made;
  });
  const shift = (label: string, ariaLabel: string, by: number): Child =>
    element(
      'button',
      { ariaLabel, title: ariaLabel, onclick: () => change({ densityShift: densityShift + by }) },
      label,
    );
  return [
    shift('−', 'Halve the scale', -1),
    span('choices', ...steps),
    shift('+', 'Double the scale', 1),
    span('faint', 'texels a metre; grey has no texture'),
  ];
}

export function showControls(state: State, exhibits: readonly Exhibit[], change: Change, frame: () => void): void {
  const flip = (
    label: string,
    key: 'wireframe' | 'lightBackdrop' | 'ownLights' | 'againstOriginal',
    title = '',
  ): Child => toggle(label, state[key], () => change({ [key]: !state[key] }), title);
  fill(
    byId('tools'),
    choices(LOOKS, state.look, (look) => change({ look, highlight: undefined })),
    flip('Wireframe', 'wireframe', 'W'),
    exhibits.some(({ lights }) => lights.length > 0) && flip('Its lights', 'ownLights', 'The lights in the file'),
    flip('Light backdrop', 'lightBackdrop', 'B'),
    element('button', { onclick: frame, title: 'Fit the model, or what is highlighted (F)' }, 'Frame'),
  );
  const count = Math.max(...exhibits.map(({ levelCount }) => levelCount));
  const levels = Array.from({ length: count }, (_, level): [number, string] => [level, `LOD ${level}`]);
  showCard(
    'levels',
    count > 1 && [
      choices<State['level']>([['auto', 'Auto', 'By size on the screen'], ...levels], state.level, (level) =>
        change({ level }),
      ),
      exhibits.length === 1 && flip('Compare with LOD 0', 'againstOriginal'),
    ],
  );
  showCard('legend', state.look === 'density' && !state.highlight && densityLegend(state, change));
  const [name, ...facts] = state.picked ?? [];
  showCard('picked', state.picked && [element('b', {}, name), ...facts.map((fact) => span('faint', fact))]);
}

export function describePart(part: Part): string[] {
  const { material } = primitiveOf(part);
  const { geometry, isMesh, count } = part.object;
  const vertices = geometry.attributes.position.count;
  return [
    nodeOf(part).name || `Node ${part.node}`,
    material === undefined ? 'No material' : `Material ${part.json.materials?.[material].name || material}`,
    isMesh ? plural((geometry.index?.count ?? vertices) / 3, 'triangle') : `${formatCount(vertices)} vertices`,
    ...(count > 1 ? [plural(count, 'instance')] : []),
  ];
}

/** Without their folders, unless only those tell them apart. */
export function shortNames(paths: readonly string[]): readonly string[] {
  const names = paths.map((path) => path.replace(/.*\//, ''));
  return new Set(names).size < new Set(paths).size ? paths : names;
}

let shownLabels = '';

/** Names each model, with what it took of this frame. */
export function showLabels(exhibits: readonly Exhibit[], drawn: readonly Drawn[]): void {
  const names = shortNames(exhibits.map(({ file }) => file.name));
  const labels = exhibits.map(({ shownLevels }, index) => [
    names[index],
    [
      ...(shownLevels.length > 0 ? [`LOD ${shownLevels.join(', ')}`] : []),
      plural(drawn[index].triangles, 'triangle'),
      plural(drawn[index].calls, 'draw call'),
    ].join(' · '),
  ]);
  if (shownLabels === JSON.stringify(labels)) return;
  shownLabels = JSON.stringify(labels);
  fill(
    byId('labels'),
    ...labels.map(([name, counts]) => span('card label', element('b', {}, name), span('faint', counts))),
  );
}
