import { readFileSync } from 'node:fs';
import path from 'node:path';
import validator from 'gltf-validator';

/** The Khronos validator's error codes for bytes, or for a file with its resources. */
export async function validatorErrors(model) {
  const isPath = typeof model === 'string';
  const externalResourceFunction = async (uri) =>
    new Uint8Array(readFileSync(path.resolve(path.dirname(model), decodeURIComponent(uri))));
  const bytes = new Uint8Array(isPath ? readFileSync(model) : model);
  const { issues } = await validator.validateBytes(bytes, {
    maxIssues: 0,
    ...(isPath && { externalResourceFunction }),
  });
  return issues.messages.filter(({ severity }) => severity === 0).map(({ code }) => code);
}
