import { TOOL } from '@meshwright/core/internal';
import type { Offered } from './commands.js';
import type { Schema } from './remote-options.js';

const text = { type: 'string' };
const count = { type: 'integer' };
const binary = { type: 'string', contentMediaType: 'application/octet-stream', format: 'binary' };
const object = (properties: object): object => ({ type: 'object', properties, required: Object.keys(properties) });
const json = (name: string): object => ({ 'application/json': { schema: { $ref: `#/components/schemas/${name}` } } });

const SCHEMAS = {
  Error: object({ error: object({ code: text, message: text }), requestId: { type: 'string', format: 'uuid' } }),
  Report: {
    description: 'The report that --json prints. Each output has its bytes in "data", as base64.',
    ...object({
      schemaVersion: count,
      command: text,
      ok: { type: 'boolean' },
      files: {
        type: 'array',
        items: object({
          file: text,
          status: text,
          findings: { type: 'array', items: object({ rule: text, severity: text, message: text }) },
          outputs: {
            type: 'array',
            items: {
              type: 'object',
              properties: { path: text, bytes: count, data: { type: 'string', contentEncoding: 'base64' } },
            },
          },
        }),
      },
    }),
  },
};

const ERRORS = {
  400: 'No model, a broken one, or a wrong option',
  413: 'The upload is too large',
  415: 'The content type is wrong',
  500: 'The job failed, or reached its time limit',
  503: 'The server is busy; see Retry-After',
  default: 'Another error',
};

const COMPRESS_HEADERS = {
  'X-Request-ID': { schema: text },
  'X-Original-Size': { schema: count },
  'X-Compressed-Size': { schema: count },
  'X-Compression-Method': { schema: text },
  'X-Compression-Ratio': { description: 'Per cent saved', schema: text },
};

interface Route {
  id: string;
  summary: string;
  options: [string, Schema][];
  models: string[];
  needsForm: boolean;
  success: object;
}

function parameter([name, schema]: [string, Schema]): object {
  const isJSON = (schema.items ?? schema).type === 'object';
  const form = isJSON ? { content: { 'application/json': { schema } } } : { schema };
  return { name, in: 'query', description: schema.description, ...form };
}

function operation({ id, summary, options, models, needsForm, success }: Route, hasToken: boolean): object {
  const properties = {
    ...Object.fromEntries(options),
    ...Object.fromEntries(models.map((name) => [name, binary])),
    resource: { type: 'array', items: binary, description: 'The buffers, images and MTL files that a model names' },
  };
  const errors = Object.entries(ERRORS).map(([status, description]) => [
    status,
    { description, content: json('Error') },
  ]);
  const content = {
    'multipart/form-data': { schema: { type: 'object', properties, required: models } },
    ...(!needsForm && { 'application/octet-stream': { schema: binary } }),
  };
  return {
    operationId: id,
    summary,
    security: hasToken ? [{ token: [] }] : [],
    parameters: options.map(parameter),
    requestBody: { required: true, content },
    responses: { 200: success, ...Object.fromEntries(errors) },
  };
}

export function openAPI(offered: Map<string, Offered>, hasToken: boolean): object {
  const post = (route: Route): object => ({ post: operation(route, hasToken) });
  const compress = {
    options: [...(offered.get('compress')?.options.schemas ?? [])].filter(([key]) => /^(preset|simplify)$/.test(key)),
    models: ['file'],
  };
  const commands = [...offered].map(([name, { command, options }]) => [
    `/v1/${name}`,
    post({
      id: `v1-${name}`,
      summary: command.summary,
      options: [...options.schemas],
      models: command.compares ? ['file', 'reference'] : ['file'],
      needsForm: Boolean(command.compares),
      success: {
        description: 'The report, or the one output if Accept asks for bytes',
        content: { ...json('Report'), 'application/octet-stream': { schema: binary } },
      },
    }),
  ]);
  return {
    openapi: '3.1.0',
    info: { title: TOOL.name, version: TOOL.version },
    paths: {
      '/healthz': {
        get: {
          operationId: 'health',
          summary: 'Tell that the server runs',
          responses: { 200: { description: 'The text "ok"', content: { 'text/plain': { schema: text } } } },
        },
      },
      '/compress': post({
        ...compress,
        id: 'compress',
        summary: 'Compress a model to a GLB',
        needsForm: false,
        success: {
          description: 'The GLB',
          headers: COMPRESS_HEADERS,
          content: { 'model/gltf-binary': { schema: binary } },
        },
      }),
      '/compress-stream': post({
        ...compress,
        id: 'compress-stream',
        summary: 'Compress a model, and follow the work',
        needsForm: true,
        success: {
          description: 'Events: log, then result or error',
          content: { 'text/event-stream': { schema: text } },
        },
      }),
      ...Object.fromEntries(commands),
    },
    components: { schemas: SCHEMAS, securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
  };
}
