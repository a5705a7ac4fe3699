import { MeshwrightError, type Model } from '@meshwright/core';
import { causeOf, spellingsOf, storedOf } from '@meshwright/core/internal';
import { repack } from '../serve/repack.js';
import { type Route, sending, servePage } from '../serve/server.js';
import { type Chromium, launch } from './chromium.js';
import type { MeasureRequest, MeasureResult } from './fields.js';
import type { ProfileSettings } from './options.js';

/** The model and its resources as they are stored, since that is what an app would load. */
async function offer(
  model: Model,
): Promise<Pick<MeasureRequest, 'url' | 'resources'> & { routes: Map<string, Route> }> {
  const { source, files, resources: stored } = storedOf(model);
  const routes = new Map<string, Route>();
  const add = (data: Uint8Array): string => {
    const url = `/files/${routes.size}`;
    routes.set(
      url,
      sending('', () => data),
    );
    return url;
  };
  const url = add(source.convertedFrom ? await repack(model) : files[0]);
  const resources: MeasureRequest['resources'] = [];
  for (const { uri } of [...(source.json.buffers ?? []), ...(source.json.images ?? [])]) {
    const data =
      uri &&
      !uri.startsWith('data:') &&
      spellingsOf(uri)
        .map((own) => stored.get(own))
        .find(Boolean);
    if (data) resources.push([uri, add(data)]);
  }
  return { url, resources, routes };
}

/** Each model gets a browser of its own, so that none finds its shaders compiled by the one before. */
export async function measureInBrowser(
  model: Model,
  bounds: MeasureRequest['bounds'],
  { frames, viewport, software }: ProfileSettings,
  chromium: Chromium,
): Promise<MeasureResult> {
  const { routes, ...where } = await offer(model);
  const [width, height] = viewport.split('x').map(Number);
  const server = await servePage('profile.html', (key) => routes.get(key));
  try {
    const browser = await launch(chromium, software);
    try {
      const page = await browser.newPage();
      await page.goto(server.url, { timeout: 0 });
      const request: MeasureRequest = { ...where, bounds, frames, width, height };
      return await page.evaluate((given) => window.measure(given), request);
    } catch (error) {
      const cause = causeOf(error).replace(/^page\.\w+: (\w*Error: )?/, '');
      const wayOut = 'Run "meshwright audit --engine three --validate" on it, or try --software.';
      throw new MeshwrightError('BROWSER_FAILED', `three.js could not load or draw it (${cause}). ${wayOut}`);
    } finally {
      await browser.close();
    }
  } finally {
    await server.close();
  }
}
