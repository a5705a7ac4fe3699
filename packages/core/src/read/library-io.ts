import { type Extension, Logger, WebIO } from '@gltf-transform/core';
import { MODELLED_EXTENSIONS } from '../carry/survey.js';

/** glTF-Transform's JSON reader and writer. Files, binary data and codecs are ours, so it never fetches. */
export function libraryIO(extra: (typeof Extension)[]): WebIO {
  return new WebIO()
    .setLogger(new Logger(Logger.Verbosity.SILENT))
    .registerExtensions([...MODELLED_EXTENSIONS, ...extra]);
}
