import { type Extension, Logger, WebIO } from '@gltf-transform/core';
import { ALL_EXTENSIONS } from '@gltf-transform/extensions';
import { isCarried } from '../carry/survey.js';
import { GEOMETRY_CODECS } from '../codecs/names.js';
import { thisProcess } from '../own-process.js';
import { quickenEvents } from './quick-events.js';

if (thisProcess.isOurs) quickenEvents();

/** The extensions that a `Document` holds as properties. */
const MODELLED_EXTENSIONS = ALL_EXTENSIONS.filter(
  ({ EXTENSION_NAME: name }) => !isCarried(name) && !GEOMETRY_CODECS.includes(name),
);

/** glTF-Transform's JSON reader and writer. Files, binary data and codecs are ours, so it never fetches. */
export function libraryIO(extra: (typeof Extension)[]): WebIO {
  return new WebIO()
    .setLogger(new Logger(Logger.Verbosity.SILENT))
    .registerExtensions([...MODELLED_EXTENSIONS, ...extra]);
}
