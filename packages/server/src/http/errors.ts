import { formatBytes, quote } from '@meshwright/core/internal';
import type { ContentfulStatusCode } from 'hono/utils/http-status';

export class HttpError extends Error {
  constructor(
    readonly status: ContentfulStatusCode,
    readonly code: string,
    message: string,
    readonly headers: Record<string, string> = {},
  ) {
    super(message);
  }
}

const RETRY = { 'Retry-After': '2' };

export const httpErrors = {
  noFile: (field = 'file') =>
    new HttpError(400, 'NO_FILE_PROVIDED', `No model was sent. Send it as a file in the form field "${field}".`),
  emptyBody: () => new HttpError(400, 'NO_FILE_PROVIDED', 'The body is empty. Send the bytes of a model.'),
  notGLB: (name: string) =>
    new HttpError(400, 'INVALID_GLB', `${name}: This is no GLB, as it does not start with "glTF". Export it as GLB.`),
  badForm: (problem: string) => new HttpError(400, 'INVALID_FORM', `The form cannot be read: ${problem}.`),
  badOption: (message: string, code = 'INVALID_OPTION') => new HttpError(400, code, message),
  unauthorized: () =>
    new HttpError(401, 'UNAUTHORIZED', 'The token is missing or wrong. Send it as "Authorization: Bearer <token>".', {
      'WWW-Authenticate': 'Bearer',
    }),
  foreignOrigin: (origin: string) =>
    new HttpError(403, 'ORIGIN_NOT_ALLOWED', `Pages of ${quote(origin)} may not use this server. See --cors-origin.`),
  notFound: (message: string) => new HttpError(404, 'NOT_FOUND', message),
  wrongMethod: (allowed: string) =>
    new HttpError(405, 'METHOD_NOT_ALLOWED', `This route takes ${allowed}.`, { Allow: allowed }),
  notOneFile: (count: number) =>
    new HttpError(406, 'NOT_ACCEPTABLE', `The command made ${count} files, not one. Accept application/json.`),
  stalled: (seconds: number) => new HttpError(408, 'UPLOAD_STALLED', `No data came for ${seconds} s. Send it again.`),
  tooLarge: (limit: number) =>
    new HttpError(
      413,
      'FILE_TOO_LARGE',
      `The upload is over the limit of ${formatBytes(limit)}. Send a smaller model, or raise --max-upload.`,
    ),
  contentType: (accepted: string) => new HttpError(415, 'INVALID_CONTENT_TYPE', `Send the model as ${accepted}.`),
  withheld: (reason: string) => new HttpError(422, 'GATE_FAILED', reason),
  internal: () =>
    new HttpError(500, 'INTERNAL_ERROR', "The server failed. Its log has the cause, under the request's ID."),
  busy: () =>
    new HttpError(503, 'QUEUE_FULL', 'The server has all the work that it can hold. Try again shortly.', RETRY),
  closing: () => new HttpError(503, 'SHUTTING_DOWN', 'The server is shutting down. Try again shortly.', RETRY),
  noWorker: (seconds: number) =>
    new HttpError(503, 'QUEUE_UNAVAILABLE', `No worker answered within ${seconds} s. Try again shortly.`, RETRY),
  noRedis: () => new HttpError(503, 'QUEUE_UNAVAILABLE', 'The queue cannot be reached. Try again shortly.', RETRY),
};

/** The codes of a file's report that say that the model itself is broken. */
const BROKEN_MODEL = new Set([
  'DECODE_FAILED',
  'EMPTY_FILE',
  'GIT_LFS_POINTER',
  'HTML_PAGE',
  'INDEX_OUT_OF_RANGE',
  'INVALID_GLTF',
  'INVALID_JSON',
  'INVALID_OBJ',
  'MISSING_BUFFER',
  'NODE_CYCLE',
  'NOT_GLTF',
  'TRUNCATED',
  'UNSUPPORTED_VERSION',
]);
const OUR_FAULT = new Set([
  'BROKEN_PLUGIN',
  'OUT_OF_MEMORY',
  'QUEUE_FAILED',
  'TIMEOUT',
  'UNEXPECTED',
  'WORKER_CRASHED',
  'WORKER_MISMATCH',
]);

type FileError = { code: string; message: string };

export function commandFailure({ code, message }: FileError): HttpError {
  if (BROKEN_MODEL.has(code)) return new HttpError(400, 'INVALID_GLB', message);
  return new HttpError(OUR_FAULT.has(code) ? 500 : 422, code, message);
}

/** The protocol of `/compress` has two codes for a job that fails. */
export function compressionFailure({ code, message }: FileError): HttpError {
  return BROKEN_MODEL.has(code)
    ? new HttpError(400, 'INVALID_GLB', message)
    : new HttpError(500, 'COMPRESSION_FAILED', message);
}
