import type { mat4 } from '@gltf-transform/core';
import { determinant, groupBy, IDENTITY, isSheared, multiply } from '@meshwright/core/internal';
import { type Draw, isMorphed, type LoadedObject } from '../loaded/object.js';
import { matrixOf } from '../loaded/placement.js';
import { type Style, usesInstances } from '../options.js';
import { capitalize, identifiers } from '../print/literals.js';
import type { Module } from '../print/module.js';
import { lookOf } from './lookups.js';
import { DREI } from './packages.js';

/** Room for the instances of this many copies of the model, and for drei's default at least. */
const COPIES = 100;
const LEAST_LIMIT = 1000;

/** The meshes that share a draw call, by their key in `instances`. */
export function instanceGroupsOf(root: LoadedObject, style: Style): Map<string, LoadedObject[]> {
  if (!usesInstances(style)) return new Map();
  const collect = (object: LoadedObject, parent: Readonly<mat4>): LoadedObject[] => {
    if (object.type === 'Bone') return [];
    const world = multiply(parent, matrixOf(object.placement));
    // An instance can be neither mirrored nor sheared.
    const fits = object.type === 'Mesh' && !isMorphed(object) && determinant(world) > 0 && !isSheared(world);
    return [...(fits ? [object] : []), ...object.children.flatMap((child) => collect(child, world))];
  };
  const groups = [...groupBy(collect(root, IDENTITY), ({ draw }) => lookOf(draw as Draw)).values()];
  const identifier = identifiers();
  return new Map(
    groups
      .filter(({ length }) => length > 1 || style.instanceall)
      .map((group) => [identifier(capitalize(group[0].label)), group]),
  );
}

/** The component that draws the instances of each `Model` inside it. `statements` make its `meshes`. */
export function addInstances(module: Module, groups: Map<string, LoadedObject[]>, statements: string[]): void {
  const react = (name: string): string => module.useType(name, 'react');
  const parts = `Record<string, ${react('FC')}<${module.useType('InstanceProps', DREI)}>>`;
  module.add(
    'helpers',
    `const InstancesContext = ${module.use('createContext', 'react')}${module.typed(`<${parts} | null>`)}(null)`,
  );
  const most = [...groups.values()].reduce((count, { length }) => Math.max(count, length), 0);
  const limit = Math.max(LEAST_LIMIT, COPIES * most);
  const shadows = module.style.shadows ? ['castShadow', 'receiveShadow'] : [];
  const props = `Omit<${module.useType('InstancesProps', DREI)}, 'children'> & { children?: ${react('ReactNode')} }`;
  module.addComponent(
    `/** All copies of Model inside this share their draw calls. \`limit\` is the most instances of one mesh. */
export function Instances({ children, ...props }${module.typed(`: ${props}`)})`,
    statements,
    {
      tag: module.use('Merged', DREI),
      props: [
        'meshes={meshes}',
        `limit={${limit}}`,
        'frustumCulled={false}',
        ...shadows,
        'dispose={null}',
        '{...props}',
      ],
      children: ['{(instances) => <InstancesContext value={instances}>{children}</InstancesContext>}'],
    },
  );
}
