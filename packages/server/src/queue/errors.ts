import { MeshwrightError } from '@meshwright/core';
import { formatBytes, usageErrors } from '@meshwright/core/internal';

const fail = (code: string, message: string): MeshwrightError => new MeshwrightError(code, message);

/** No message holds the URL, as that may hold a password. */
export const queueErrors = {
  notInstalled: () => usageErrors.usage('--queue needs two more packages. Run "npm install bullmq@6 ioredis@6".'),
  badURL: () =>
    usageErrors.usage(
      '--queue needs a URL such as redis://host:6379/0, or rediss:// for TLS. Percent-encode signs in a password.',
    ),
  unreachable: (place: string, cause: string) =>
    usageErrors.usage(`Cannot use Redis at ${place} (${cause}). Check that it runs, and the URL and password.`),
  lost: (place: string, seconds: number) =>
    fail('QUEUE_FAILED', `Redis at ${place} has been out of reach for ${seconds} s. Run it again when Redis is back.`),
  refused: (cause: string) => fail('QUEUE_FAILED', `Redis refused it (${cause}). Check its memory and permissions.`),
  tooLarge: (what: string, bytes: number) =>
    fail('TOO_LARGE', `${what} ${formatBytes(bytes)}, and Redis takes 512 MiB at once. Process it without --queue.`),
  changed: () => fail('QUEUE_FAILED', 'It changed while it was in the queue. Run it again.'),
  deadly: (times: number) =>
    fail('WORKER_CRASHED', `Its worker died ${times} times, perhaps for lack of memory. Try it without --queue.`),
  mismatch: (host: string, what: string) =>
    fail(
      'WORKER_MISMATCH',
      `The worker on ${host} lacks ${what}, or has another version. Install the same plugins there.`,
    ),
};
