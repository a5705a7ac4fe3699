import { auditOptions } from '@meshwright/audit/internal';
import { definePlainCommand, z } from '@meshwright/core';
import { hinted, hostContextOf, limitOptions } from '@meshwright/core/internal';

const viewOptions = z.object({
  port: z.int().min(0).max(65535).optional().describe('The port on 127.0.0.1 (default: any free one)'),
  open: z.boolean().optional().describe('Open the page in the browser (default: in a terminal)'),
  profile: hinted(
    auditOptions.shape.profile.unwrap().optional().describe('The budgets for the findings (default: those of audit)'),
    { short: 'p', placeholder: 'name' },
  ),
  ...limitOptions.shape,
});

export type ViewOptions = z.input<typeof viewOptions>;

export const viewCommand = definePlainCommand({
  name: 'view',
  summary: 'Inspect a model in the browser, or compare two with a slider',
  arguments: '<model> [after]',
  examples: ['view ship.glb', 'view ship.glb ship_compressed.glb', 'view ship.lod.json --port 4000'],
  options: viewOptions,
  run: async (paths, options, context) => (await import('./run.js')).runView(paths, options, hostContextOf(context)),
});
