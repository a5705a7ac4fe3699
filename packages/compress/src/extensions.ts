import type { Document, Extension } from '@gltf-transform/core';
import { ALL_EXTENSIONS } from '@gltf-transform/extensions';

/** Makes a document require an extension, or do without it. */
export function requireExtension(document: Document, name: string, isRequired: boolean): Extension | undefined {
  const present = document
    .getRoot()
    .listExtensionsUsed()
    .find(({ extensionName }) => extensionName === name);
  const type = ALL_EXTENSIONS.find(({ EXTENSION_NAME }) => EXTENSION_NAME === name);
  if (!isRequired) present?.dispose();
  if (!isRequired || !type) return undefined;
  return (present ?? document.createExtension(type as unknown as new (document: Document) => Extension)).setRequired(
    true,
  );
}
