import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { generateJSX } from 'meshwright/jsx';
import { afterAll, expect } from 'vitest';
import { launchChromium, watchedPage } from './browser.js';
import { bundle, serve } from './jsx-app.js';

/** A folder for the models and components of one test file, which a browser can then open. */
export function site() {
  const cwd = realpathSync(mkdtempSync(path.join(tmpdir(), 'meshwright-')));
  let [server, browser] = [];
  afterAll(async () => {
    await browser?.close();
    server?.close();
    rmSync(cwd, { recursive: true, force: true });
  });
  const write = (name, content) => writeFileSync(path.join(cwd, name), content);
  const codes = {};
  return {
    cwd,
    write,
    /** The source of each component, by its file's name. */
    codes,
    /** Saves the component `output` of a model. Without `model`, `input` is there already. */
    async add(output, model, options, input = `${path.parse(output).name}.glb`) {
      if (model) write(input, model.glb?.() ?? model);
      const [file] = (await generateJSX(input, { cwd, output, verify: false, ...options })).files;
      expect(file.error).toBeUndefined();
      codes[output] = file.code;
      return file;
    },
    async start(main, entries) {
      write('main.js', main);
      await bundle(cwd, entries);
      [server, browser] = [await serve(cwd), await launchChromium()];
    },
    async open(before) {
      const watched = await watchedPage(browser, { viewport: { width: 120, height: 120 } });
      watched.page.setDefaultTimeout(120_000);
      await before?.(watched.page);
      await watched.page.goto(server.url);
      await watched.page.waitForFunction('window.ready');
      return watched;
    },
  };
}
