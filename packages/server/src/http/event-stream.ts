import { PassThrough } from 'node:stream';
import type { Context } from './context.js';
import { jsonPieces, textStream } from './json-pieces.js';

/** Proxies close a connection that stays silent. */
const HEARTBEAT_MS = 15_000;

/** Answers with the server-sent events that `work` sends, and ends when it does. `work` must not reject. */
export function eventStream(
  c: Context,
  work: (send: (event: string, data: object) => void) => Promise<void>,
): Response {
  const events = new PassThrough({ objectMode: true });
  const heartbeat = setInterval(() => events.write({}), HEARTBEAT_MS);
  void work((event, data) => events.write({ event, data })).finally(() => {
    clearInterval(heartbeat);
    events.end();
  });
  async function* pieces(): AsyncGenerator<string> {
    for await (const { event, data } of events) {
      if (event) yield* jsonPieces(data, `event: ${event}\ndata: `, '\n\n');
      else yield ': working\n\n';
    }
  }
  return c.body(textStream(pieces()), 200, {
    'Content-Type': 'text/event-stream',
    'Cache-Control': 'no-cache',
    'X-Accel-Buffering': 'no',
  });
}
