import type { Finding } from '@meshwright/core';
import {
  causeOf,
  DRACO,
  FROM_CODE,
  formatBytes,
  type InstalledCommand,
  type ResolvedOptions,
  resolveOptions,
} from '@meshwright/core/internal';
import type { Context } from './context.js';
import { compressionFailure, type HttpError, httpErrors } from './errors.js';
import { eventStream } from './event-stream.js';
import { attachment } from './file-name.js';
import type { Jobs } from './jobs.js';
import type { Upload } from './upload.js';

// The routes of the glb-compressor server, for its clients.

const METHOD = 'meshopt';
const CODES = { preset: 'INVALID_PRESET', simplify: 'INVALID_SIMPLIFY_RATIO' };
/** `compress` keeps these where they are smaller, and a client that was promised meshopt may lack their decoders. */
const OTHER_CODECS = [DRACO, 'KHR_meshopt_compression'];

interface Compressed {
  filename: string;
  data: Uint8Array;
  originalSize: number;
  compressedSize: number;
  ratio: string;
  findings: Finding[];
}

/** The JSON of a GLB, or all of a file that is named as a format of text. */
function textOf({ model: { name, bytes } }: Upload): Buffer {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (file.length >= 20 && file.toString('latin1', 0, 4) === 'glTF')
    return file.subarray(20, 20 + file.readUInt32LE(12));
  if (/\.(gltf|obj)$/i.test(name)) return file;
  throw httpErrors.notGLB(name);
}

export class CompressRoutes {
  constructor(
    private readonly jobs: Jobs,
    private readonly installed: InstalledCommand,
    private readonly explain: (c: Context, thrown: unknown) => HttpError,
  ) {}

  async whole(c: Context): Promise<Response> {
    const upload = await this.jobs.receive(c);
    const { filename, data, originalSize, ratio } = await this.compress(c, upload, this.optionsOf(c, upload));
    return c.body(data as Uint8Array<ArrayBuffer>, 200, {
      'Content-Type': 'model/gltf-binary',
      'Content-Length': String(data.length),
      'Content-Disposition': attachment(filename),
      'X-Original-Size': String(originalSize),
      'X-Compressed-Size': String(data.length),
      'X-Compression-Method': METHOD,
      'X-Compression-Ratio': ratio,
    });
  }

  async stream(c: Context): Promise<Response> {
    const upload = await this.jobs.receive(c, true);
    const options = this.optionsOf(c, upload);
    const { requestId } = c.get('visit');
    return eventStream(c, async (send) => {
      const log = (message: string): void => send('log', { message });
      log(`Received ${upload.model.name} (${formatBytes(upload.model.bytes.length)}), preset ${options.own.preset}`);
      try {
        const { findings, ...result } = await this.compress(c, upload, options, log);
        for (const { severity, message } of findings) log(severity === 'info' ? message : `Warning: ${message}`);
        log(`Done: ${formatBytes(result.compressedSize)}, ${result.ratio}% saved`);
        send('result', { requestId, ...result, method: METHOD });
      } catch (thrown) {
        const { message, code } = this.explain(c, thrown);
        send('error', { message, requestId, code });
      }
    });
  }

  private optionsOf(c: Context, upload: Upload): ResolvedOptions {
    const text = textOf(upload);
    const [preset, simplify] = Object.keys(CODES).map(
      (key) =>
        upload.fields.find(([name, value]) => name === key && value !== '')?.[1] ?? (c.req.query(key) || undefined),
    );
    const given = {
      preset,
      simplify: Number.isNaN(Number(simplify)) ? simplify : Number(simplify),
      codec: OTHER_CODECS.some((name) => text.includes(`"${name}"`)) ? METHOD : undefined,
      // The protocol has no place for the score.
      verify: false,
    };
    try {
      return resolveOptions(this.installed.command, given, FROM_CODE)();
    } catch (error) {
      const message = causeOf(error);
      throw httpErrors.badOption(message, message.startsWith('"preset"') ? CODES.preset : CODES.simplify);
    }
  }

  private async compress(
    c: Context,
    upload: Upload,
    options: ResolvedOptions,
    onProgress?: (message: string) => void,
  ): Promise<Compressed> {
    const { name, bytes } = upload.model;
    const report = await this.jobs.run(c, this.installed, { ...upload, reference: undefined }, options, onProgress);
    const [{ error, findings, outputs, metrics }] = report.files;
    const data = outputs[0]?.data;
    if (error || !data) {
      const reasons = findings.filter(({ severity }) => severity === 'error').map(({ message }) => message);
      throw compressionFailure(error ?? { code: 'WITHHELD', message: `${name}: ${reasons.join(' ')}` });
    }
    const originalSize = metrics?.bytes ?? bytes.length;
    const filename = `${name.replace(/\.(glb|gltf|vrm|obj)$/i, '')}-compressed.${/\.vrm$/i.test(name) ? 'vrm' : 'glb'}`;
    const ratio = ((1 - data.length / originalSize) * 100).toFixed(1).replace(/^-(?=0\.0$)/, '');
    return { filename, data, originalSize, compressedSize: data.length, ratio, findings };
  }
}
