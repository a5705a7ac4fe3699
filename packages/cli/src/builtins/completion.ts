import { definePlainCommand, type PlainCommand, z } from '@meshwright/core';
import { hinted, quote, usageErrors } from '@meshwright/core/internal';
import { SCRIPTS } from '../completion/scripts.js';
import { COMPLETION_COMMAND } from '../discovery.js';

const SHELLS = Object.keys(SCRIPTS);

export const completionCommand = (): PlainCommand =>
  definePlainCommand({
    ...COMPLETION_COMMAND,
    arguments: '<shell>',
    examples: [
      'completion bash > ~/.meshwright.bash   # and source it in ~/.bashrc',
      'completion zsh > ~/.meshwright.zsh     # and source it in ~/.zshrc',
      'completion fish > ~/.config/fish/completions/meshwright.fish',
    ],
    options: hinted(z.object({}), { suggest: () => SHELLS }),
    run([shell]) {
      if (!SHELLS.includes(shell))
        throw usageErrors.usage(`There is no completion for ${quote(shell)}. The shells are ${SHELLS.join(', ')}.`);
      return { text: SCRIPTS[shell], data: { script: SCRIPTS[shell] } };
    },
  });
