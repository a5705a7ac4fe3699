import { homedir } from 'node:os';
import { findConfig } from '@meshwright/core/internal';
import type { Host } from '../host.js';
import { EXIT } from '../outcome.js';
import { extractConfigFlag } from '../parse.js';
import { printable } from '../print/text.js';
import { Session } from '../session.js';
import { offerFor } from './offer.js';

/** Answers a completion script. `words` are those after `meshwright`, up to the cursor. */
export async function answerShell(words: string[], host: Host): Promise<number> {
  const [earlier, current = ''] = [words.slice(0, -1), words.at(-1)];
  const isConfigNext = earlier.at(-1) === '--config';
  if (isConfigNext || current.startsWith('--config=')) {
    host.stdout.write('files\n');
    return EXIT.ok;
  }
  const { config: file, rest } = extractConfigFlag(earlier);
  // A shell has no place for errors. They show when the line is run.
  const config = await findConfig(host.cwd, file?.replace(/^~(?=\/)/, homedir())).catch(() => undefined);
  const offer = await offerFor(rest, current, new Session(host, config)).catch(() => []);
  const lines =
    typeof offer === 'string'
      ? [offer]
      : [
          'words',
          ...offer
            .filter(({ word }) => word.startsWith(current) && word === printable(word))
            .map(({ word, help = '' }) => `${word}\t${printable(help)}`),
        ];
  host.stdout.write(`${lines.join('\n')}\n`);
  return EXIT.ok;
}
