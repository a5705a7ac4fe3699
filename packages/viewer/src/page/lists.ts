import { formatBytes, formatCount } from '@meshwright/core/format';
import type { ModelReport } from '../view/protocol.js';
import { byId, type Child, element, fill, span } from './dom.js';
import type { Exhibit } from './exhibit.js';
import { partsAt } from './pointers.js';
import type { Change, State } from './state.js';

/** A button that highlights its parts, or plain text when it has none. */
export type Item = (key: string, pointers: string[], ...children: Child[]) => HTMLElement;

export const itemsFor =
  ({ parts }: Exhibit, { highlight }: State, change: Change): Item =>
  (key, pointers, ...children) => {
    if (partsAt(parts, pointers).length === 0) return element('div', { className: 'item' }, ...children);
    const isOn = highlight?.key === key;
    const onclick = (): void => change({ highlight: isOn ? undefined : { key, pointers } });
    const hint = span(isOn ? 'faint' : 'info', isOn ? 'Click again to clear; F frames it' : 'Show on the model');
    return element('button', { className: 'item', ariaPressed: String(isOn), onclick }, ...children, hint);
  };

export function findingList({ findings }: ModelReport, item: Item): Child[] {
  if (findings.length === 0) return [element('p', { className: 'good' }, 'The audit found nothing.')];
  return findings.map(({ rule, subject, severity, message, fix, where, places }) =>
    item(
      `${rule} ${subject}${places ? '' : where}`,
      places ?? (where ? [where] : []),
      span('', element('b', { className: severity }, severity), ' ', span('faint', rule)),
      span('', message),
      ...(fix?.split(/(?=Run: )/) ?? []).map((step) =>
        element(step.startsWith('Run: ') ? 'code' : 'span', { className: 'faint' }, step),
      ),
    ),
  );
}

function enlarge(src: string, caption: string): void {
  const dialog = byId('picture') as HTMLDialogElement;
  fill(dialog, element('img', { src, alt: '' }), caption);
  dialog.onclick = () => dialog.close();
  dialog.showModal();
}

export function textureList({ textures = [] }: ModelReport, { file, entry }: Exhibit, item: Item): Child[] {
  if (textures.length === 0) return [element('p', { className: 'faint' }, 'It has no textures.')];
  return textures
    .toSorted((a, b) => b.gpuBytes - a.gpuBytes)
    .map(({ index, name, format, width, height, slots, bytes, gpuBytes, texelDensity }) => {
      const title = name || `Image ${index}`;
      const kind = format ? `${width}×${height} ${format.toUpperCase()}` : 'Missing or damaged';
      const onclick = (): void => enlarge(`${file.url}/${index}.large.webp?${entry.revision}`, `${title}, ${kind}`);
      const thumbnail = file.pictures.includes(index)
        ? element(
            'button',
            { className: 'thumb', ariaLabel: `Enlarge ${title}`, onclick },
            element('img', { loading: 'lazy', src: `${file.url}/${index}.small.webp?${entry.revision}`, alt: '' }),
          )
        : span('thumb');
      const uses = slots.map((slot) => slot.replace(/Texture$/, '')).join(', ') || 'unused';
      const facts = item(
        `image ${index}`,
        [`/images/${index}`],
        element('b', {}, title),
        span('', `${kind} · ${formatBytes(bytes)}`),
        span(
          'faint',
          `${formatBytes(gpuBytes)} on the GPU${texelDensity ? ` · ${formatCount(texelDensity)} texels/m` : ''}`,
        ),
        span('faint', uses),
      );
      return element('div', { className: 'texture' }, thumbnail, facts);
    });
}
