import { statSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { MeshwrightError } from '@meshwright/core';
import { causeOf, quote, usageErrors } from '@meshwright/core/internal';
import type { Browser, BrowserType } from 'playwright-core';

/** The paths of playwright-core and of the browser. */
export interface Chromium {
  driver: string;
  executable: string;
}

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];
const FLAGS = [
  '--enable-unsafe-swiftshader',
  '--disable-gpu-watchdog',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-quic',
];

const require = createRequire(import.meta.url);
const isFile = (file: string): boolean => {
  try {
    return statSync(file).isFile();
  } catch {
    return false;
  }
};

/** It is an optional peer. The project's own copy also serves a meshwright that is installed elsewhere. */
function findDriver(cwd: string): string {
  try {
    return require.resolve('playwright-core', { paths: [import.meta.dirname, cwd] });
  } catch {
    throw usageErrors.usage('profile needs playwright-core to drive a browser. Run: npm install -D playwright-core');
  }
}

function usualPlaces(): string[] {
  const { PATH = '', PROGRAMFILES, LOCALAPPDATA, 'PROGRAMFILES(X86)': olderPrograms } = process.env;
  const onWindows = ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'];
  return [
    ...PATH.split(path.delimiter).flatMap((folder) => (folder ? NAMES.map((name) => path.join(folder, name)) : [])),
    ...['Google Chrome', 'Chromium', 'Microsoft Edge'].map(
      (name) => `/Applications/${name}.app/Contents/MacOS/${name}`,
    ),
    ...[PROGRAMFILES, olderPrograms, LOCALAPPDATA].flatMap((root) =>
      root ? onWindows.map((file) => path.join(root, file)) : [],
    ),
  ];
}

const browserTypeOf = (driver: string): BrowserType => require(driver).chromium;

export function findChromium(cwd: string, given = process.env.CHROMIUM): Chromium {
  const driver = findDriver(cwd);
  const executable = given
    ? path.resolve(cwd, given)
    : (usualPlaces().find(isFile) ?? browserTypeOf(driver).executablePath());
  if (isFile(executable)) return { driver, executable };
  throw usageErrors.usage(
    given
      ? `There is no browser at ${quote(given)}. Correct --browser or CHROMIUM.`
      : 'profile found no Chromium, Chrome or Edge. Pass --browser <file>, or run: npx playwright-core install chromium',
  );
}

export async function launch({ driver, executable }: Chromium, software: boolean): Promise<Browser> {
  // Headless Chromium passes over the GPU unless it is asked.
  const args = [...FLAGS, software ? '--use-angle=swiftshader' : '--enable-gpu'];
  try {
    return await browserTypeOf(driver).launch({ executablePath: executable, args });
  } catch (error) {
    const message = `The browser ${quote(executable)} did not start (${causeOf(error)}). Name another with --browser.`;
    throw new MeshwrightError('BROWSER_FAILED', message);
  }
}
