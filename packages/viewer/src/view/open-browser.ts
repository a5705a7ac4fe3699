import { spawn } from 'node:child_process';
import type { HostContext } from '@meshwright/core/internal';

const OPENERS: Partial<Record<NodeJS.Platform, string[]>> = {
  darwin: ['open'],
  win32: ['rundll32', 'url.dll,FileProtocolHandler'],
};

export function openBrowser(url: string, { env, warn }: HostContext): void {
  const [program, ...args] = OPENERS[process.platform] ?? ['xdg-open'];
  const giveUp = (): void => warn('The browser did not open. Paste the address into one.');
  spawn(program, [...args, url], { env, stdio: 'ignore', detached: true })
    .on('error', giveUp)
    .on('exit', (code) => code && giveUp())
    .unref();
}
