import { z } from '@meshwright/core';
import { byteAmount, hinted, limitOptions, usageErrors } from '@meshwright/core/internal';

const GIBIBYTE = 2 ** 30;

const queue = (help: string) => hinted(z.string().min(1).optional().describe(help), { placeholder: 'url' });

const origin = z
  .string()
  .regex(/^(\*|[a-z][a-z\d+.-]*:\/\/[^/\s*]+\/?)$/i, 'expected an origin such as https://example.com, without a path');

export const serviceOptions = z.object({
  corsOrigin: hinted(
    z
      .array(origin)
      .default([])
      .describe('Let only its own page, and pages of this origin, call it (default: any page)'),
    {
      placeholder: 'origin',
    },
  ),
  maxUpload: hinted(
    byteAmount()
      .refine((bytes) => bytes >= 1 && bytes <= GIBIBYTE, 'expected a size of up to 1GiB')
      .prefault('100MiB')
      .describe("Limit for a request's files together, up to 1GiB"),
    { placeholder: 'size' },
  ),
  timeout: z
    .number()
    .positive()
    .max(1e6)
    .default(60)
    .describe('Seconds after which a job is stopped. Its wait for a worker does not count'),
  jobs: z.int().min(1).optional().describe('Jobs to run at once (default: one for each core)'),
  maxQueue: z.int().min(0).default(16).describe('Requests that may wait beside those; one more gets a 503'),
  allowText: hinted(
    z
      .array(z.string().regex(/^[a-z][a-z\d-]*\.\w+$/, 'expected a command and an option, such as credit.notice'))
      .default([])
      .describe('Let clients set this text option of a plugin, which must name no path'),
    { placeholder: 'command.option' },
  ),
  queue: queue('Send the jobs to "meshwright worker" processes: redis://host'),
  ...limitOptions.shape,
});

export const serveOptions = z.object({
  port: z
    .int()
    .min(0)
    .max(65535)
    .optional()
    .describe('The port; 0 takes a free one, which the first line of the log names (default: PORT, or 8080)'),
  host: hinted(z.string().min(1).default('127.0.0.1').describe('The address to listen on; 0.0.0.0 is every one'), {
    placeholder: 'address',
  }),
  ...serviceOptions.shape,
});

export const workerOptions = z.object({
  queue: queue('The Redis server to take work from: redis://user:password@host:port/db, or rediss:// for TLS'),
  jobs: z
    .int()
    .min(1)
    .default(1)
    .describe('Files to process at once. Give a machine one for each core, as far as its memory allows'),
  lease: z
    .number()
    .min(1)
    .max(3600)
    .default(10)
    .describe('Seconds without a sign of life after which its files go to another worker'),
});

export type ServeOptions = z.input<typeof serveOptions>;
export type ServeSettings = z.output<typeof serviceOptions>;
export type WorkerOptions = z.input<typeof workerOptions>;

export type Environment = Record<string, string | undefined>;

/** An empty token is most often a secret that did not arrive, which must not leave the server open. */
export function tokenFrom(env: Environment, token = env.MESHWRIGHT_TOKEN): string | undefined {
  if (token?.trim() === '') throw usageErrors.usage('The token is empty. Give MESHWRIGHT_TOKEN a value, or unset it.');
  return token?.trim();
}
