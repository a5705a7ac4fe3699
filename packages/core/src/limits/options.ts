import * as z from 'zod';
import { formatBytes, formatCount } from '../format.js';
import { byteAmount, countAmount } from '../options/amounts.js';
import { hinted } from '../options/hints.js';
import { DEFAULT_LIMITS, type Limits } from './limits.js';

const size = (key: keyof Limits, help: string) =>
  hinted(
    byteAmount()
      .optional()
      .describe(`${help} (default: ${formatBytes(DEFAULT_LIMITS[key])})`),
    { placeholder: 'size' },
  );

const count = (key: keyof Limits, help: string) =>
  hinted(
    countAmount()
      .optional()
      .describe(`${help} (default: ${formatCount(DEFAULT_LIMITS[key])})`),
    { placeholder: 'n' },
  );

/** Every command that reads a model has these. A command's own option of the same name comes first. */
export const limitOptions = z.object({
  limitFileSize: size('limitFileSize', 'Refuse a larger model file or resource'),
  limitGeometry: size('limitGeometry', 'Refuse a model with more decoded geometry and animation'),
  limitPixels: count('limitPixels', 'Refuse a model with more pixels in one image'),
  limitNodes: count('limitNodes', 'Refuse a model with more nodes'),
  limitDepth: count('limitDepth', 'Refuse a model with more levels of nodes'),
  limitInstances: count('limitInstances', 'Refuse a model that places more primitives'),
  limitTriangles: count('limitTriangles', 'Refuse a model that places more triangles'),
});

export type LimitOptions = z.input<typeof limitOptions>;
