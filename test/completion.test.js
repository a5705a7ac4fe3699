import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { BIN, pluginSource, project } from './support/project.js';

const PAINT_OPTIONS = `{
  finish: z.enum(['matte', 'high gloss', 'ral:9010', '$(touch hacked)']).optional().describe('How it: shines'),
  layers: z.array(z.literal(['base', 'top'])).default([]),
  grade: z.union([z.literal(1), z.literal(2)]).optional(),
  dry: z.boolean().default(true),
}`;

const studio = () =>
  project({
    'meshwright.config.json': { plugins: ['./paint.mjs'] },
    'paint.mjs': pluginSource('paint', 'return {};', PAINT_OPTIONS),
    'my ship.glb': '',
    'built/a.glb': '',
    'bulk.txt': '',
  }).linked();

/** Types the lines into an interactive shell, on a terminal that zsh supplies. It waits for the shell to save its history and end. */
const TERMINAL = `zmodload zsh/zpty
zpty shell "$1"
zpty -r shell screen '*READY*'
shift
for line; do zpty -w shell "$line"; zpty -r shell screen '*RAN*'; done
zpty -w shell exit
while zpty -r shell screen; do :; done`;

const SHELLS = {
  bash: { start: 'bash --noprofile --rcfile home/start -i', file: 'start' },
  zsh: { start: 'zsh -d -i', file: '.zshrc' },
  fish: { start: 'fish -i', file: 'fish/completions/meshwright.fish' },
};

function need(shell) {
  if (spawnSync(shell, ['--version']).error)
    throw new Error(`The tests of shell completion need ${shell}. Install it, as with "apt-get install ${shell}".`);
}

test.each(Object.keys(SHELLS))('Tab completes in %s', async (shell) => {
  for (const name of ['zsh', shell]) need(name);
  const { run, write, read, at, cwd } = studio();
  const { start, file } = SHELLS[shell];
  const { stdout: script } = await run(`completion ${shell}`);
  write(`home/${file}`, shell === 'fish' ? script : `${script}\nPS1=READY`);
  write('home/fish/config.fish', 'function fish_prompt; echo READY; end; set fish_autosuggestion_enabled 0');
  // Without these, fish starts to read every man page in the background.
  for (const folder of ['.local/share', '.cache']) write(`home/${folder}/fish/generated_completions/none`, '');
  // Any other call records its arguments, as the shell has parsed them.
  write(
    'bin/meshwright',
    `#!/bin/sh\n[ "$1" = __complete ] && exec "${process.execPath}" "${BIN}" "$@"\nprintf '%s|' "$@" >> ran; echo >> ran; echo RAN`,
  );
  chmodSync(at('bin/meshwright'), 0o755);
  const typed = {
    'pai\t--fin\thi\t': 'paint|--finish|high gloss|',
    'paint --finish=ral:\tmy\t': 'paint|--finish=ral:9010|my ship.glb|',
    'lod --output-dir=bu\ta.glb': 'lod|--output-dir=built/a.glb|',
    'audit --rule data/unused=w\t': 'audit|--rule|data/unused=warn|',
    'paint --finish \\$\t': 'paint|--finish|$(touch hacked)|',
  };
  const lines = Object.keys(typed).map((line) => `meshwright ${line}`);
  const home = at('home');
  const { stderr } = spawnSync('zsh', ['-fc', TERMINAL, 'terminal', start, ...lines], {
    cwd,
    timeout: 50_000,
    encoding: 'utf8',
    env: { PATH: at('bin') + path.delimiter + process.env.PATH, HOME: home, XDG_CONFIG_HOME: home, TERM: 'dumb' },
  });
  expect(stderr).toBe('');
  expect(String(read('ran')).trimEnd().split('\n')).toEqual(Object.values(typed));
  expect(existsSync(at('hacked'))).toBe(false);
});

describe('what is offered', () => {
  const offered = async ({ run }, line) => {
    const { code, stdout, stderr } = await run(['__complete', ...line.split(' ')]);
    expect([code, stderr]).toEqual([0, '']);
    const [kind, ...rows] = stdout.trimEnd().split('\n');
    return kind === 'words' ? rows.map((row) => row.split('\t')[0]) : kind;
  };

  test.each([
    ['comp', ['compress', 'compare', 'completion']],
    ['help pa', ['paint']],
    ['--v', ['--version']],
    ['completion ', ['bash', 'zsh', 'fish']],
    ['explain texture/ov', ['texture/oversized']],
    ['audit -p mob', ['mobile-web', 'mobile']],
    ['audit --reporter h', ['html']],
    ['report --max-total-b', ['--max-total-bytes']],
    ['lod --target ', []],
    ['lod --target 0.3 ', 'files'],
    ['lod --keep --effort ', 'files'],
    ['lod -- --e', 'files'],
    ['lod --config ', 'files'],
    ['compare a.glb b.glb --sheet ', 'files'],
    ['snapshot --background w', ['white']],
    ['jsx --root ', 'folders'],
    ['lod --no-lo', ['--no-lock-border']],
    ['paint --layers base --layers t', ['top']],
    ['paint --grade ', ['1', '2']],
    ['paint --no-d', ['--no-dry']],
    ['paint --dr', ['--dry']],
    ['unknown --', []],
  ])('%s', async (line, expected) => expect(await offered(studio(), line)).toEqual(expected));

  test('a command that takes no more arguments offers its flags', async () => {
    expect(await offered(studio(), 'worker ')).toContain('--lease');
  });

  test('--config on the line decides which plugins there are, and a broken config hides no installed command', async () => {
    const folder = studio();
    folder.write('other.json', { plugins: ['./paint.mjs'] });
    folder.write('meshwright.config.json', '{');
    expect(await offered(folder, 'p')).toEqual(['profile', 'plugins']);
    expect(await offered(folder, '--config other.json pa')).toEqual(['paint']);
  });
});

test('an unknown shell is refused, and a plugin may have the name of the command', async () => {
  const { run, write } = studio();
  expect(await run('completion csh')).toMatchObject({ code: 2, stderr: expect.stringContaining('bash, zsh, fish') });
  write('own.mjs', pluginSource('completion', 'return {};'));
  write('meshwright.config.json', { plugins: ['./own.mjs'] });
  expect((await run('completion --help')).stdout).toContain('<paths...>');
});
