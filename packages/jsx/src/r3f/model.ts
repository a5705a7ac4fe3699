import type { Outline } from '../layout/outline.js';
import type { LoadedObject, LoadedScene } from '../loaded/object.js';
import type { Element } from '../print/element.js';
import { literal } from '../print/literals.js';
import { exportOf, type Module } from '../print/module.js';
import { bodyOf, declarations } from './body.js';
import { addInstances, instanceGroupsOf } from './instances.js';
import { loaderFor } from './loader.js';
import { Lookups } from './lookups.js';
import { FIBER } from './packages.js';

/** Declares the props of `Model`, and gives the head of its function. */
export function modelHead(module: Module, clips: readonly string[]): string {
  const hasClips = clips.length > 0;
  const group = `${module.useType('ThreeElements', FIBER)}['group']`;
  if (hasClips) module.addActionName(clips);
  module.add('types', `export type ModelProps = ${group}${hasClips ? ' & { animation?: ActionName }' : ''}`);
  const props = `{ ${hasClips ? 'animation, ' : ''}children, ...props }${module.typed(': ModelProps')}`;
  return `${exportOf(module.style)} function Model(${props})`;
}

/** The loader's cache owns the geometries and materials, so unmounting must not dispose of them. */
export const outerGroup = (elements: Element[]): Element => ({
  tag: 'group',
  props: ['{...props}', 'dispose={null}'],
  children: [...elements, '{children}'],
});

/** Fills a module with the React Three Fiber component of one model. */
export function addModel(module: Module, scene: LoadedScene, url: string): Outline {
  const loader = loaderFor([scene.json], module);
  const load = loader.load(literal(url));
  const head = modelHead(module, scene.clips);
  const groups = instanceGroupsOf(scene.root, module.style);
  const instances = new Map([...groups].flatMap(([name, members]) => members.map((object) => [object, name] as const)));
  const { statements, elements, outline } = bodyOf(scene, module, { load, instances });
  if (groups.size > 0) {
    addInstances(module, groups, meshStatements(module, scene, groups, load));
    const handedOn = scene.clips.length > 0 ? ' animation={animation}' : '';
    statements.push(
      `const instances = ${module.use('useContext', 'react')}(InstancesContext)`,
      `if (!instances) {\n  return (\n    <Instances>\n      <Model${handedOn} {...props}>{children}</Model>\n    </Instances>\n  )\n}`,
    );
  }
  module.addComponent(head, statements, outerGroup(elements));
  module.add('main', loader.preload(literal(url)));
  return outline;
}

function meshStatements(
  module: Module,
  scene: LoadedScene,
  groups: Map<string, LoadedObject[]>,
  load: string,
): string[] {
  const lookups = new Lookups(scene);
  const entries = [...groups].map(([name, [first]]) => `    ${name}: ${lookups.alike(first)},`);
  const sources = [lookups.nodes.size > 0 ? 'nodes' : [], lookups.parts.size > 0 ? 'parts' : []].flat();
  return [
    ...declarations(scene, module, lookups, { load, suffix: 'OfInstances', isTerse: true }),
    [
      `const meshes = ${module.use('useMemo', 'react')}(`,
      '  () => ({',
      ...entries,
      '  }),',
      `  [${sources.join(', ')}],`,
      ')',
    ].join('\n'),
  ];
}
