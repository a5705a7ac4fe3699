import { existsSync } from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright-core';

const FLAGS = [
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  '--disable-gpu-watchdog',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-quic',
];

export function launchChromium() {
  const places = process.env.PATH.split(path.delimiter).flatMap((folder) =>
    ['chromium', 'chromium-browser', 'google-chrome'].map((name) => path.join(folder, name)),
  );
  const executablePath = process.env.CHROMIUM ?? places.find((place) => existsSync(place));
  if (!executablePath) throw new Error('These tests need Chromium. Put it on the PATH, or set CHROMIUM.');
  return chromium.launch({ executablePath, args: FLAGS });
}

/** A page whose `problems` collects console errors, uncaught errors, and requests off loopback, which it blocks. */
export async function watchedPage(browser, options) {
  const page = await browser.newPage(options);
  const problems = [];
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  page.on('pageerror', (error) => problems.push(String(error)));
  await page.context().route(
    ({ protocol, hostname }) => protocol.startsWith('http') && !['127.0.0.1', 'localhost'].includes(hostname),
    (route) => {
      problems.push(`Request to ${route.request().url()}`);
      return route.abort();
    },
  );
  return { page, problems };
}
