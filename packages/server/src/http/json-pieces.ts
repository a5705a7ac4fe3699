import { randomUUID } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import { mapLeaves } from '../map-leaves.js';

/** A multiple of three, so that the pieces join without padding. */
const SLICE_BYTES = 3 * 2 ** 16;

/** JSON with bytes as base64, in pieces: one string of 100 MB would hold up every other request. */
export function* jsonPieces(value: unknown, before = '', after = ''): Generator<string> {
  const marker = randomUUID();
  const files: Uint8Array[] = [];
  // A replacer would come too late, after a Buffer has turned itself into a list of numbers.
  const marked = mapLeaves(value, (leaf) => (leaf instanceof Uint8Array ? files.push(leaf) && marker : leaf));
  const text = before + JSON.stringify(marked) + after;
  for (const [index, piece] of text.split(marker).entries()) {
    yield piece;
    const file = files[index];
    for (let offset = 0; file && offset < file.length; offset += SLICE_BYTES) {
      const length = Math.min(SLICE_BYTES, file.length - offset);
      yield Buffer.from(file.buffer, file.byteOffset + offset, length).toString('base64');
    }
  }
}

/** Takes each piece only when the client is ready for it. */
export function textStream(pieces: Iterator<string> | AsyncIterator<string>): ReadableStream<Uint8Array> {
  return new ReadableStream({
    async pull(controller) {
      await setImmediate();
      const { done, value } = await pieces.next();
      if (done) controller.close();
      else controller.enqueue(Buffer.from(value));
    },
  });
}
