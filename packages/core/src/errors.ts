/** An expected failure. Its message is one line that gives the cause and the way out. */
export class MeshwrightError extends Error {
  override readonly name: string = 'MeshwrightError';

  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

const REEXPORT = 'Export the model again, or repair it with the Khronos glTF Validator at hand.';
const gibibytes = (bytes: number): string => `${(bytes / 2 ** 30).toFixed(2)} GiB (${bytes} bytes)`;
const fail = (code: string, message: string): MeshwrightError => new MeshwrightError(code, message);

/** Quotes text from a model or a user, shortened and on one line. */
export function quote(text: unknown): string {
  const json = JSON.stringify(text) ?? String(text);
  return json.length > 160 ? `${json.slice(0, 158)}…"` : json;
}

/** The first line of whatever was thrown. */
export function causeOf(thrown: unknown): string {
  return (thrown instanceof Error ? thrown.message : String(thrown)).trim().split('\n')[0];
}

export function systemCodeOf(thrown: unknown): string | undefined {
  return thrown instanceof Error && 'code' in thrown ? String(thrown.code) : undefined;
}

/** Failures of one file. The batch goes on. */
export const fileErrors = {
  notFound: () => fail('NOT_FOUND', 'No such file or folder, and no model matches it as a glob. Check the path.'),
  unreadable: (cause: string) => fail('UNREADABLE', `Cannot be read (${cause}). Check the path and its permissions.`),
  empty: () => fail('EMPTY_FILE', 'The file is empty. Download or export it again.'),
  truncated: (detail: string) => fail('TRUNCATED', `The file is truncated: ${detail}. Download or export it again.`),
  lfsPointer: (what: string) =>
    fail('GIT_LFS_POINTER', `${what} is a Git LFS pointer, not the data. Run "git lfs pull" to fetch it.`),
  html: () => fail('HTML_PAGE', 'This is an HTML page, not a model. Download it again from the raw file link.'),
  version: (version: string) =>
    fail('UNSUPPORTED_VERSION', `This is glTF ${version}; only glTF 2.0 is read. Convert or export it as glTF 2.0.`),
  foreignFormat: (format: string, wayOut: string) => fail('NOT_GLTF', `This is ${format}, not glTF. ${wayOut}`),
  badJSON: (cause: string) =>
    fail('INVALID_JSON', `Its JSON is broken or truncated (${cause}). Download or export it again.`),
  invalid: (where: string, problem: string) => fail('INVALID_GLTF', `${where} ${problem}. ${REEXPORT}`),
  invalidObj: (line: number, problem: string) =>
    fail('INVALID_OBJ', `Line ${line} ${problem}. Correct the line, or download or export the model again.`),
  emptyObj: () => fail('INVALID_OBJ', 'This OBJ file has no vertices. Export it again, with its objects selected.'),
  outOfRange: (where: string, index: unknown, count: number, things: string) =>
    fail(
      'INDEX_OUT_OF_RANGE',
      `Index ${quote(index)} at ${where} is out of range: there are ${count} ${things}. ${REEXPORT}`,
    ),
  cycle: (node: number) =>
    fail('NODE_CYCLE', `The node hierarchy has a cycle: /nodes/${node} is its own ancestor. ${REEXPORT}`),
  missingBuffer: (uri: string, reason: string) =>
    fail(
      'MISSING_BUFFER',
      `The buffer ${quote(uri)} ${reason}. Put the file where its URI points, or correct the URI.`,
    ),
  tooLarge: (what: string, bytes: number, limit: string, flag?: string) =>
    fail(
      'TOO_LARGE',
      `${what} is ${gibibytes(bytes)}, over the limit of ${limit}. Split the model into smaller files${flag ? `, as ${flag} goes no higher` : ''}.`,
    ),
  glbTooLarge: (bytes: number) =>
    fail(
      'TOO_LARGE',
      `The GLB would be ${gibibytes(bytes)}, over the limit of 4 GiB. Use --format gltf, or split the model.`,
    ),
  undecodable: (codec: string, where: string, cause: string) =>
    fail('DECODE_FAILED', `The ${codec} data of ${where} is damaged (${cause}). Download or compress it again.`),
  unsafeExtension: (name: string, reason: string) =>
    fail('UNSAFE_EXTENSION', `The extension ${quote(name)} cannot be carried: ${reason}. Export the model without it.`),
  chunksNeedGLB: () =>
    fail('UNSAFE_EXTENSION', 'It has a custom GLB chunk, which .gltf cannot hold. Use --format glb.'),
  outputExists: (path: string) => fail('OUTPUT_EXISTS', `${path} already exists. Pass --force to replace it.`),
  outputIsInput: (path: string) =>
    fail('OUTPUT_IS_INPUT', `${path} is an input, and an input is never replaced. Choose another --output-dir.`),
  outputClash: (path: string) =>
    fail('OUTPUT_CLASH', `${path} is the output of another input too. Rename one of the two inputs.`),
  unwritable: (path: string, cause: string) =>
    fail(
      'WRITE_FAILED',
      `Cannot write ${path} (${cause}). Check the folder, its permissions and free space, or choose another --output-dir.`,
    ),
  timedOut: (seconds: number) =>
    fail('TIMEOUT', `Stopped after the time limit of ${seconds} s. Raise --timeout if the model needs longer.`),
  stopped: () => fail('STOPPED', 'Stopped before it was done. Run it again.'),
  outOfMemory: () => fail('OUT_OF_MEMORY', 'Its worker ran out of memory. Lower --jobs, or split the model.'),
  crashed: (how: string) =>
    fail('WORKER_CRASHED', `Its worker died (${how}), perhaps for lack of memory. Try it alone, or with --jobs 1.`),
  unexpected: (cause: string) =>
    fail('UNEXPECTED', `Processing failed (${cause}). If the model is valid glTF, this is a bug in the command.`),
};

/** Failures of the whole call: exit code 2. */
export const usageErrors = {
  usage: (message: string) => fail('USAGE', message),
  config: (file: string, problem: string) => fail('INVALID_CONFIG', `${file}: ${problem}`),
  brokenPlugin: (plugin: string, problem: string) =>
    fail('BROKEN_PLUGIN', `The plugin ${plugin} is broken: ${problem}. Update or remove it.`),
  noModels: (paths: readonly string[], ownOutputs: number) =>
    fail(
      'NO_MODELS',
      `No .glb, .gltf, .vrm or .obj file matched ${paths.map(quote).join(', ')}. ${
        ownOutputs > 0
          ? `Earlier outputs were skipped (${ownOutputs}); name them as files to use them.`
          : 'Check the path, and what --exclude or the config excludes.'
      }`,
    ),
};
