import type { Metrics } from '@meshwright/core';
import { formatBytes, formatCount } from '@meshwright/core/internal';
import { type Content, html } from './markup.js';

export const COSTS: [key: keyof Metrics, title: string, format: (value: number) => string][] = [
  ['bytes', 'File size', formatBytes],
  ['triangles', 'Triangles', formatCount],
  ['drawCalls', 'Draw calls', formatCount],
  ['gpuBytes', 'GPU memory', formatBytes],
];

export function change(before: number, after: number): Content {
  const share = Math.round((100 * (after - before)) / before);
  if (!Number.isFinite(share) || share === 0) return false;
  // Something is left, so it is never all.
  const less = Math.min(-share, after > 0 ? 99 : 100);
  return share < 0 ? html`<span class="less">−${less}%</span>` : html`<span class="more">+${share}%</span>`;
}
