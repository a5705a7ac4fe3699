import { auditCommand } from '@meshwright/audit/internal';
import { defineFileCommand } from '@meshwright/core';
import { formatCount } from '@meshwright/core/internal';
import type { ProfileFields } from './fields.js';
import { profileOptions } from './options.js';
import { formatTime, RULE_SUMMARIES } from './rules.js';
import type { ProfileInput } from './run.js';

export const profileCommand = defineFileCommand<typeof profileOptions, ProfileFields>({
  name: 'profile',
  summary: 'Time how models load and draw in headless Chromium',
  examples: [
    'profile ship.glb',
    'profile ./models -p mobile-web --max-load-time 500ms --max-frame-time 8ms',
    'profile ./models --reporter csv -o times.csv',
  ],
  options: profileOptions,
  ignores: [...(auditCommand.ignores ?? []), 'jobs', 'queue', 'cache'],
  light: true,
  cache: false,
  // Two browsers at once would time each other.
  implies: () => ({ jobs: 1 }),

  begin: async (settings, context) => (await import('./run.js')).beginProfile(settings, context),

  run: async (model, settings, input) =>
    (await import('./run.js')).profileModel(model, settings, input as ProfileInput),

  rows: ({ file, measured }) =>
    measured
      ? [
          {
            Model: file,
            Load: formatTime(measured.loadMs),
            'First frame': formatTime(measured.firstFrameMs),
            Frame: formatTime(measured.frameMs),
            '95%': formatTime(measured.frameP95Ms),
            Calls: formatCount(measured.drawCalls),
            Triangles: formatCount(measured.triangles),
            Programs: formatCount(measured.programs),
          },
        ]
      : [],

  describeRule: (id) => RULE_SUMMARIES.get(id) ?? auditCommand.describeRule?.(id),
});
