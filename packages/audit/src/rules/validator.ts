import { causeOf, spellingsOf } from '@meshwright/core/internal';
import type { Checks, Hit, Subject } from './check.js';

/** The validator lists these for every element, which takes longer than the rest. None is an error. */
const NOISE = ['UNUSED_OBJECT', 'BUFFER_VIEW_TARGET_MISSING', 'ACCESSOR_JOINTS_USED_ZERO_WEIGHT', 'NODE_EMPTY'];

async function findErrors({ validate, inventory: { stored, storage } }: Subject): Promise<Hit[]> {
  // An OBJ has no JSON to validate.
  if (!validate || storage.breakdown.json === 0) return [];
  const { default: validator } = await import('gltf-validator');
  const externalResourceFunction = async (uri: string): Promise<Uint8Array> => {
    const data = spellingsOf(uri)
      .map((spelling) => stored.resources.get(spelling))
      .find(Boolean);
    if (!data) throw new Error('not found');
    return new Uint8Array(data);
  };
  try {
    const options = { maxIssues: 0, ignoredIssues: NOISE, externalResourceFunction };
    const { issues } = await validator.validateBytes(new Uint8Array(stored.files[0]), options);
    return issues.messages
      .filter(({ severity }) => severity === 0)
      .map(({ code, message, pointer }) => ({ message: `${code}: ${message}`, where: pointer, subject: code }));
  } catch (error) {
    return [{ message: `The validator cannot read the file (${causeOf(error)}).` }];
  }
}

export const validatorChecks: Checks = { 'validator/error': findErrors };
