import { fileURLToPath } from 'node:url';
import { NodeIO } from '@gltf-transform/core';
import { amphora } from './amphora.js';
import { island } from './island.js';
import { walker } from './walker.js';

for (const [name, create] of Object.entries({ amphora, island, walker })) {
  await new NodeIO().write(fileURLToPath(new URL(`../../examples/${name}.glb`, import.meta.url)), await create());
}
