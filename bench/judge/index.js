import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import path from 'node:path';
import { chromium } from 'playwright-core';
import { HERE } from '../tools.js';

const IMPORTS = { three: '/three/build/three.module.js', 'three/addons/': '/three/examples/jsm/' };
const PAGE = `<!doctype html><script type="importmap">${JSON.stringify({ imports: IMPORTS })}</script>
<script type="module" src="/judge/page.js"></script>`;
const FLAGS = [
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  '--disable-gpu-watchdog',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-quic',
];

function findChromium() {
  const places = process.env.PATH.split(path.delimiter).flatMap((folder) =>
    ['chromium', 'chromium-browser', 'google-chrome'].map((name) => path.join(folder, name)),
  );
  const found = process.env.CHROMIUM ?? places.find((place) => existsSync(place));
  if (!found) throw new Error('No Chromium on the PATH. Install it, or set CHROMIUM.');
  return found;
}

/** three.js in headless Chromium, for models in the given folders. A model that does not load gives null. */
export async function openJudge(folders) {
  const mounts = { three: path.join(HERE, 'node_modules/three'), judge: path.join(HERE, 'judge'), ...folders };
  const server = createServer(async (request, response) => {
    const [, mount, ...rest] = path.posix.normalize(decodeURIComponent(request.url)).split('/');
    const body = mount ? await readFile(path.join(mounts[mount] ?? mounts.judge, ...rest)).catch(() => null) : PAGE;
    const type = mount
      ? ({ '.js': 'text/javascript', '.wasm': 'application/wasm' }[path.extname(request.url)] ??
        'application/octet-stream')
      : 'text/html';
    response.writeHead(body ? 200 : 404, { 'content-type': type, 'cache-control': 'no-store' }).end(body);
  });
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  const browser = await chromium.launch({ executablePath: findChromium(), args: FLAGS });
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  await page.waitForFunction('window.judge', null, { timeout: 120_000 });

  const ask = (method) => (file, size, views) => {
    const mount = folders.findIndex((folder) => file.startsWith(folder + path.sep));
    const url = `/${mount}/${path.relative(folders[mount], file).split(path.sep).map(encodeURIComponent).join('/')}`;
    return page.evaluate(
      ([method, url, size, views]) => window.judge[method](url, size, views).catch(() => null),
      [method, url, size, views],
    );
  };
  return {
    count: ask('count'),
    setReference: ask('setReference'),
    compare: ask('compare'),
    async close() {
      await browser.close();
      server.close();
    },
  };
}
