import { DRACO, ENGINES, MESHOPT_NAMES, quote, supportOf } from '@meshwright/core/internal';
import type { Checks, Hit, Subject } from './check.js';

const engineCheck =
  (kind: 'required' | 'optional' | 'setup') =>
  ({ engine, inventory: { extensions, json } }: Subject): Hit[] =>
    [...extensions].flatMap((name) => {
      if (!engine) return [];
      const { level, note } = supportOf(engine, name);
      const isRequired = [json.extensionsRequired].flat().includes(name);
      if (level === 'yes' || kind !== (level === 'setup' ? level : isRequired ? 'required' : 'optional')) return [];
      const verdict = {
        required: `cannot load ${quote(name)}, which the model requires`,
        optional: `ignores ${quote(name)}`,
        setup: `loads ${quote(name)} only with setup`,
      }[kind];
      const { label, version } = ENGINES[engine];
      return {
        message: `${label} ${version} ${verdict}${note ? `: ${note.replace(/\.$/, '')}` : ''}.`,
        where: isRequired ? '/extensionsRequired' : '/extensionsUsed',
        subject: name,
      };
    });

export const extensionChecks: Checks = {
  'extension/two-codecs': ({ inventory: { extensions } }) =>
    extensions.has(DRACO) && MESHOPT_NAMES.some((name) => extensions.has(name))
      ? [{ message: 'The model uses both Draco and meshopt, and so needs two decoders.', where: '/extensionsUsed' }]
      : [],
  'engine/cannot-load': engineCheck('required'),
  'engine/ignored': engineCheck('optional'),
  'engine/needs-setup': engineCheck('setup'),
};
