import { type Document, Extension, PropertyType, type WriterContext } from '@gltf-transform/core';
import { GEOMETRY_CODECS } from '../codecs/names.js';
import { libraryIO } from '../read/library-io.js';
import type { WrittenAccessors } from './accessors.js';

const WRITE_HOOK = 'MESHWRIGHT_write';

/** Has the library write everything but the accessors, which a hook claims with their final numbers. */
export async function writeLibraryJSON(document: Document, accessors: WrittenAccessors): Promise<WriterContext> {
  const contexts: WriterContext[] = [];
  class WriteHook extends Extension {
    static override EXTENSION_NAME = WRITE_HOOK;
    override readonly extensionName = WRITE_HOOK;
    override readonly prewriteTypes = [PropertyType.ACCESSOR];

    override prewrite(context: WriterContext): this {
      for (const accessor of document.getRoot().listAccessors())
        context.accessorIndexMap.set(accessor, accessors.indices.get(accessor) ?? -1);
      contexts.push(context);
      return this;
    }
    read = (): this => this;
    write = (): this => this;
  }

  const inUse = document
    .getRoot()
    .listExtensionsUsed()
    .filter(({ extensionName }) => !GEOMETRY_CODECS.includes(extensionName));
  const io = libraryIO([...inUse.map((extension) => extension.constructor as typeof Extension), WriteHook]);
  const scaffolding = [document.createExtension(WriteHook), document.createBuffer()];
  try {
    const { json } = await io.writeJSON(document);
    json.extensionsUsed = json.extensionsUsed?.filter((name) => name !== WRITE_HOOK);
    return contexts[0];
  } finally {
    for (const piece of scaffolding) piece.dispose();
  }
}
