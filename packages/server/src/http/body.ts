import type { IncomingMessage, ServerResponse } from 'node:http';
import { finished } from 'node:stream/promises';
import { httpErrors } from './errors.js';

export interface Exchange {
  incoming: IncomingMessage;
  outgoing: ServerResponse;
}

const STALL_SECONDS = 30;
const LINGER_MS = 5000;

/** Hands over a request's body as it arrives. It stops at the first byte over `most`, or when `signal` fires. */
export function streamBody(
  { incoming, outgoing }: Exchange,
  most: number,
  tooLarge: Error,
  signal: AbortSignal,
  take: (chunk: Buffer) => void,
): Promise<void> {
  signal.throwIfAborted();
  if (Number(incoming.headers['content-length']) > most) throw tooLarge;
  // A client that asks first, as curl does, is thus refused before it has sent anything.
  if (/^100-continue$/i.test(incoming.headers.expect ?? '')) outgoing.writeContinue();
  return new Promise((resolve, reject) => {
    let received = 0;
    const settle = (error?: unknown): void => {
      clearTimeout(stall);
      incoming.off('data', onData).off('end', settle);
      signal.removeEventListener('abort', onAbort);
      if (error) reject(error);
      else resolve();
    };
    const onAbort = (): void => settle(signal.reason);
    const onData = (chunk: Buffer): void => {
      stall.refresh();
      received += chunk.length;
      if (received > most) settle(tooLarge);
      else take(chunk);
    };
    const stall = setTimeout(() => settle(httpErrors.stalled(STALL_SECONDS)), STALL_SECONDS * 1000);
    signal.addEventListener('abort', onAbort);
    incoming.on('data', onData).on('end', settle);
  });
}

/** Closing at once on a client that still sends would cost it the answer, so the rest is discarded for a while. */
export async function discardRest(incoming: IncomingMessage): Promise<void> {
  if (!incoming.complete) await finished(incoming.resume(), { signal: AbortSignal.timeout(LINGER_MS) }).catch(() => {});
}

/** Node hangs up right after answering a client that keeps no connection, so that one must finish sending first. */
export async function awaitRest({ incoming, outgoing }: Exchange): Promise<void> {
  if (!outgoing.shouldKeepAlive && !incoming.headers.expect) await discardRest(incoming);
}
