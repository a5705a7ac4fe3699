import { finished } from 'node:stream/promises';
import { Busboy, type BusboyHeaders, type BusboyInstance } from '@fastify/busboy';
import { causeOf, quote } from '@meshwright/core/internal';
import { type Exchange, streamBody } from './body.js';
import { HttpError, httpErrors } from './errors.js';
import { safeName } from './file-name.js';

export interface UploadedFile {
  name: string;
  bytes: Uint8Array;
}

export interface Upload {
  model: UploadedFile;
  /** For a command that compares: the model before. */
  reference?: UploadedFile;
  /** The other files of the form, by the names that the client gave. */
  resources: Map<string, Uint8Array>;
  /** The text fields of the form, in order. */
  fields: [string, string][];
}

interface Part {
  field: string;
  name: string;
  chunks: Buffer[];
}

/** Room for a form's boundaries, headers and text fields, beside its files. */
const FORM_BYTES = 2 ** 20;
const MOST_PARTS = 1000;
const FIELD_BYTES = 2 ** 16;
/** The last is what curl calls any body. */
const RAW_TYPES = /^(application\/octet-stream|model\/[\w+-]+|application\/x-www-form-urlencoded|)$/;

const typeOf = ({ incoming }: Exchange): string =>
  (incoming.headers['content-type'] ?? '').split(';')[0].trim().toLowerCase();

export const isForm = (exchange: Exchange): boolean => typeOf(exchange) === 'multipart/form-data';

export function checkContentType(exchange: Exchange, needsForm: boolean): void {
  if (isForm(exchange)) return;
  if (needsForm) throw httpErrors.contentType('multipart/form-data');
  if (!RAW_TYPES.test(typeOf(exchange)))
    throw httpErrors.contentType('multipart/form-data or application/octet-stream');
}

/** Reads a request into memory. `limit` holds for all its files together. */
export async function readUpload(exchange: Exchange, limit: number, signal: AbortSignal): Promise<Upload> {
  if (isForm(exchange)) return readForm(exchange, limit, signal);
  const chunks: Buffer[] = [];
  await streamBody(exchange, limit, httpErrors.tooLarge(limit), signal, (chunk) => chunks.push(chunk));
  if (chunks.length === 0) throw httpErrors.emptyBody();
  return { model: { name: 'model.glb', bytes: Buffer.concat(chunks) }, resources: new Map(), fields: [] };
}

async function readForm(exchange: Exchange, limit: number, clientLeft: AbortSignal): Promise<Upload> {
  const parts: Part[] = [];
  const fields: Upload['fields'] = [];
  const parsing = new AbortController();
  const refuse = (cause: unknown): void =>
    parsing.abort(cause instanceof HttpError ? cause : httpErrors.badForm(causeOf(cause)));
  let fileBytes = 0;
  const parser = openParser(exchange)
    .on('file', (field, stream, name = '') => {
      const chunks: Buffer[] = [];
      parts.push({ field, name, chunks });
      stream.on('error', refuse).on('data', (chunk: Buffer) => {
        fileBytes += chunk.length;
        if (fileBytes > limit) refuse(httpErrors.tooLarge(limit));
        else chunks.push(chunk);
      });
    })
    .on('field', (field, value, _, isCut) => {
      if (field === 'file') refuse(httpErrors.noFile());
      else if (isCut) refuse(`the field ${quote(field)} is over ${FIELD_BYTES} bytes`);
      else fields.push([field, value]);
    })
    .on('partsLimit', () => refuse(`it has more than ${MOST_PARTS} parts`))
    .on('error', refuse);
  const signal = AbortSignal.any([clientLeft, parsing.signal]);
  await streamBody(exchange, limit + FORM_BYTES, httpErrors.tooLarge(limit), signal, (chunk) => parser.write(chunk));
  await finished(parser.end(), { signal }).catch(refuse);
  signal.throwIfAborted();
  return { ...sortFiles(parts), fields };
}

function openParser({ incoming }: Exchange): BusboyInstance {
  try {
    const limits = { parts: MOST_PARTS, fieldSize: FIELD_BYTES };
    return new Busboy({ headers: incoming.headers as BusboyHeaders, preservePath: true, limits });
  } catch (error) {
    throw httpErrors.badForm(causeOf(error));
  }
}

function sortFiles(all: Part[]): Omit<Upload, 'fields'> {
  // A browser sends a part without name or bytes for a file input that was left empty.
  const parts = all.filter(({ name, chunks }) => name !== '' || chunks.length > 0);
  const [model, reference] = ['file', 'reference'].map((wanted) => {
    const [part, another] = parts.filter(({ field }) => field === wanted);
    if (another) throw httpErrors.badForm(`"${wanted}" holds several files. Send buffers and images as "resource"`);
    return part && { name: safeName(part.name), bytes: Buffer.concat(part.chunks.splice(0)) };
  });
  if (!model) throw httpErrors.noFile();
  const others = parts.filter(({ field }) => field !== 'file' && field !== 'reference');
  const resources = new Map(others.map(({ name, chunks }) => [name, Buffer.concat(chunks.splice(0))]));
  if (resources.size < others.length) throw httpErrors.badForm('two of its resources have the same file name');
  return { model, reference, resources };
}
