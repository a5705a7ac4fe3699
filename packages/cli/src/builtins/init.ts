import { existsSync } from 'node:fs';
import path from 'node:path';
import { definePlainCommand, type PlainCommand, z } from '@meshwright/core';
import { relativePath, usageErrors, writeWhole } from '@meshwright/core/internal';
import { ancestorsOf } from '../discovery.js';
import { toJSON } from '../print/text.js';
import type { Session } from '../session.js';

const FILE = 'meshwright.config.json';
const SCHEMA = 'node_modules/meshwright/dist/schema.json';

export const initCommand = ({ config }: Session, summary: string): PlainCommand =>
  definePlainCommand({
    name: 'init',
    summary,
    options: z.object({}),
    run(_args, _options, { cwd }) {
      const file = path.join(cwd, FILE);
      const existing = existsSync(file) ? FILE : config && path.dirname(config.file) === cwd && config.label;
      if (existing)
        throw usageErrors.usage(`${existing} is this folder's config already. Edit it, or delete it first.`);
      const project = ancestorsOf(cwd).find((folder) => existsSync(path.join(folder, SCHEMA))) ?? cwd;
      const $schema = `${relativePath(cwd, project) || '.'}/${SCHEMA}`;
      const starter = { $schema, version: 1, exclude: [], keep: [], lod: { levels: 3, ratio: 0.5 }, overrides: [] };
      writeWhole(new Map([[file, toJSON(starter)]]), cwd);
      return { text: `Created ${FILE}.`, data: { file: FILE } };
    },
  });
