import { readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { causeOf } from '@meshwright/core/internal';

export type Route = (response: ServerResponse) => void | Promise<void>;

export interface Server {
  url: string;
  close(): Promise<void>;
}

const TYPES: Record<string, string> = {
  '.css': 'text/css; charset=utf-8',
  '.glb': 'model/gltf-binary',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.json': 'application/json',
  '.txt': 'text/plain; charset=utf-8',
  '.wasm': 'application/wasm',
  '.webp': 'image/webp',
};

const HEADERS = {
  'cache-control': 'no-store',
  // The decoders run in workers made from blobs, and the Basis one compiles functions from text.
  'content-security-policy':
    "default-src 'self' blob: data:; script-src 'self' 'unsafe-eval'; worker-src blob:; base-uri 'none'",
  // Isolation also gives the page its finest timer.
  'cross-origin-embedder-policy': 'require-corp',
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-resource-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
};

/** A site can point its own name at loopback, and the name is then all that gives it away. A tunnel may change the port. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

/** Answers with what `content` gives, as the type of this file extension. */
export const sending =
  (extension: string, content: () => Uint8Array | string | Promise<Uint8Array | string>): Route =>
  async (response) => {
    const body = await content();
    const type = TYPES[extension] ?? 'application/octet-stream';
    response.writeHead(200, { 'content-type': type, 'content-length': Buffer.byteLength(body) }).end(body);
  };

function refuse(response: ServerResponse, status: number, message: string): void {
  response.writeHead(status, { 'content-type': TYPES['.txt'] }).end(message);
}

function pageRoutes(home: string): Map<string, Route> {
  const folder = path.join(import.meta.dirname, 'page');
  const routeOf = (name: string): Route => sending(path.extname(name), () => readFile(path.join(folder, name)));
  const files = readdirSync(folder).filter((name) => !name.endsWith('.html'));
  return new Map([['/', routeOf(home)], ...files.map((name) => [`/${name}`, routeOf(name)] as const)]);
}

/** Serves one of the bundled pages on loopback. A request's path is only ever a key, and never leads to the disk. */
export async function servePage(home: string, find: (path: string) => Route | undefined, port = 0): Promise<Server> {
  const page = pageRoutes(home);
  async function answer({ headers, method, url = '' }: IncomingMessage, response: ServerResponse): Promise<void> {
    for (const [name, value] of Object.entries(HEADERS)) response.setHeader(name, value);
    if (!LOOPBACK_HOST.test(headers.host ?? '')) return refuse(response, 403, 'Open it as 127.0.0.1 or localhost.');
    if (method !== 'GET' && method !== 'HEAD')
      return refuse(response.setHeader('allow', 'GET, HEAD'), 405, 'It only takes GET and HEAD.');
    const [key] = url.split('?');
    const route = page.get(key) ?? find(key);
    return route ? route(response) : refuse(response, 404, 'Not found.');
  }
  const server = createServer((request, response) => {
    answer(request, response).catch((error) => refuse(response, 500, causeOf(error)));
  });
  await new Promise<void>((resolve, reject) => server.once('error', reject).listen(port, '127.0.0.1', resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    close: () => new Promise((resolve) => server.close(() => resolve()).closeAllConnections()),
  };
}
