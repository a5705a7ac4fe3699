import { definePlainCommand, type PlainCommand, z } from '@meshwright/core';
import { configSchema } from '@meshwright/core/internal';
import { toJSON } from '../print/text.js';
import type { Session } from '../session.js';

export const schemaCommand = (session: Session, summary: string): PlainCommand =>
  definePlainCommand({
    name: 'schema',
    summary,
    examples: ['schema > meshwright.schema.json'],
    options: z.object({}),
    async run() {
      const schema = configSchema((await session.loadAll()).map(({ command }) => command));
      return { text: toJSON(schema), data: { schema } };
    },
  });
