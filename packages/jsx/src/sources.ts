import path from 'node:path';
import { quote } from '@meshwright/core/internal';
import { type ModelRecord, printRecord } from './check/record.js';
import type { JSXFields } from './fields.js';
import type { Outline } from './layout/outline.js';
import type { LoadedScene } from './loaded/object.js';
import type { Style } from './options.js';
import { sourcePathsOf } from './places.js';
import { Module } from './print/module.js';
import { offscreenSources } from './r3f/offscreen.js';

interface Parts {
  component: string;
  header: string;
  record: ModelRecord;
  scene: LoadedScene;
  fill(module: Module): Outline;
}

/** Puts a component's file together, with those that go with it. */
export function sourcesOf({ component, header, record, scene, fill }: Parts, style: Style): JSXFields {
  const module = new Module(style);
  const outline = fill(module);
  const { name, ext } = path.parse(component);
  const companions = offscreenSources(name, ext, style);
  const paths = sourcePathsOf(component, style).slice(1);
  return {
    component,
    code: [header, '', module.print(), printRecord(record, style.printwidth)].join('\n'),
    ...(style.offscreen && { companions: paths.map((own, at) => ({ path: own, code: companions[at] })) }),
    ...(style.debug && { tree: treeOf(scene, outline) }),
  };
}

function treeOf({ objects }: LoadedScene, { pruned }: Outline): string[] {
  return objects.map((object) => {
    const { type, name, path: steps, draw, isFindable, placement } = object;
    const notes = [
      `at ${placement.position.join(' ')}`,
      draw && `material ${quote(draw.material.name)}`,
      name && !isFindable && 'its name is not its own',
      pruned.has(object) && `pruned, as ${pruned.get(object)}`,
    ];
    return `${'  '.repeat(steps.length)}${type} ${quote(name)}: ${notes.filter(Boolean).join('; ')}`;
  });
}
