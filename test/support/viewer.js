import path from 'node:path';
import sharp from 'sharp';
import { expect, onTestFinished } from 'vitest';
import { main } from '../../packages/cli/dist/main.js';
import { watchedPage } from './browser.js';
import { ROOT } from './project.js';

/** Polls for as long as a loaded machine may need. */
export const eventually = (read) => expect.poll(read, { timeout: 60_000 });

/** Runs `meshwright view` in this process until the test ends, or until `stop`, which gives the exit code. */
export async function startView({ cwd }, line, env = {}) {
  const output = { stdout: '', stderr: '' };
  const stream = (name) => ({ write: (text) => Object.assign(output, { [name]: output[name] + text }) });
  const controller = new AbortController();
  const ended = main({
    args: ['view', '--no-open', ...line.split(' ')],
    cwd,
    env,
    stdout: stream('stdout'),
    stderr: stream('stderr'),
    packagesFolder: path.join(ROOT, 'packages'),
    stopSignal: () => controller.signal,
  });
  const stop = () => {
    controller.abort();
    return ended;
  };
  onTestFinished(stop);
  await eventually(() => output.stdout + output.stderr).not.toBe('');
  expect(output.stdout, output.stderr).toMatch(/http:\/\/127\.0\.0\.1:\d+\//);
  return { url: /http:\S+/.exec(output.stdout)[0], output, stop };
}

/** The viewer's page, with its models loaded. Its test fails on a console error or a request off loopback. */
export async function openViewer(browser, url) {
  const { page, problems } = await watchedPage(browser, { viewport: { width: 900, height: 520 } });
  page.setDefaultTimeout(60_000);
  onTestFinished(async () => {
    const seen = [...problems];
    await page.close();
    expect(seen).toEqual([]);
  });
  await page.goto(url);
  await page.waitForSelector('body:not([data-state=loading])');
  expect(await page.textContent('#messages')).toBe('');

  /** The canvas as the next frame leaves it, without what lies over it. */
  async function picture() {
    const png = await page.evaluate(
      () => new Promise((done) => requestAnimationFrame(() => done(document.querySelector('#canvas').toDataURL()))),
    );
    const image = sharp(Buffer.from(png.split(',')[1], 'base64')).removeAlpha();
    return image.raw().toBuffer({ resolveWithObject: true });
  }
  return {
    page,
    picture,
    press: (name) =>
      page
        .getByRole('button', { name: new RegExp(name) })
        .first()
        .click(),
    labels: () => page.locator('#labels .label').allTextContents(),
    /** How many pixels pass a test, which gets red, green, blue, and the place from left to right as 0 to 1. */
    async count(test) {
      const { data, info } = await picture();
      let found = 0;
      for (let at = 0; at < data.length; at += 3)
        if (test(data[at], data[at + 1], data[at + 2], ((at / 3) % info.width) / info.width)) found++;
      return found;
    },
  };
}

export const isRed = (r, g, b) => r > 100 && r > 2.5 * g && r > 2.5 * b;
export const isGreen = (r, g, b) => isRed(g, r, b);
export const isBlue = (r, g, b) => isRed(b, r, g);
