import { LOADS } from './loads.js';
import type { EngineName } from './names.js';

export interface Support {
  /** `setup`: it loads once the app adds the decoder, plugin or package that the note names. */
  level: 'yes' | 'setup' | 'no';
  note?: string;
}

/** Whether an engine's glTF loader reads an extension. One that the table does not know is a `no`. */
export function supportOf(engine: EngineName, extension: string): Support {
  const { yes, setup = {}, notes = {} } = LOADS[engine];
  if (Object.hasOwn(setup, extension)) return { level: 'setup', note: setup[extension] };
  const level = yes.includes(extension) ? 'yes' : 'no';
  return Object.hasOwn(notes, extension) ? { level, note: notes[extension] } : { level };
}

/** Whether an output for an engine may use an extension. One that the user named need only load in some builds. */
export function loadsExtension(
  engine: EngineName | undefined,
  extension: string | undefined,
  isNamed = false,
): boolean {
  if (!engine || !extension) return true;
  return supportOf(engine, extension).level !== 'no' && (isNamed || !LOADS[engine].unsure?.includes(extension));
}
