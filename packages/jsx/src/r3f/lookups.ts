import { groupBy } from '@meshwright/core/internal';
import type { Draw, LoadedObject, LoadedScene } from '../loaded/object.js';
import { identifiers, key, member } from '../print/literals.js';
import type { Module } from '../print/module.js';

export const lookOf = ({ geometryKey, material }: Draw): string => `${geometryKey} ${material.key}`;

/** Writes the expressions that reach loaded objects, and remembers which the component needs. */
export class Lookups {
  readonly nodes = new Set<LoadedObject>();
  readonly materials = new Set<string>();
  /** The objects that no name finds, with their keys in `parts`. */
  readonly parts = new Map<LoadedObject, string>();
  private readonly identifier = identifiers();
  private readonly standIns: Map<string, LoadedObject>;

  constructor(private readonly scene: LoadedScene) {
    const alike = groupBy(
      scene.objects.filter(({ draw }) => draw),
      ({ draw }) => lookOf(draw as Draw),
    );
    this.standIns = new Map([...alike].map(([look, all]) => [look, all.find((own) => own.isFindable) ?? all[0]]));
  }

  object(object: LoadedObject): string {
    if (object.isFindable) {
      this.nodes.add(object);
      return member('nodes', object.name);
    }
    if (!this.parts.has(object)) this.parts.set(object, this.identifier(object.label));
    return `parts.${this.parts.get(object)}`;
  }

  /** The object, or another with the same geometry and material that is easier to find. */
  alike(object: LoadedObject): string {
    return this.object(object.isFindable ? object : (this.standIns.get(lookOf(object.draw as Draw)) as LoadedObject));
  }

  material(object: LoadedObject): string {
    const { name } = (object.draw as Draw).material;
    if (!this.scene.materials.has(name)) return `${this.alike(object)}.material`;
    this.materials.add(name);
    return member('materials', name);
  }

  /** The `nodes` and `materials` of a result type: what is in use, and unless `isTerse` all else that is drawn. */
  typeMembers(isTerse = false): string[] {
    const block = (name: string, entries: [string, string][]): string[] =>
      entries.length === 0 ? [] : [`${name}: {`, ...entries.map(([own, type]) => `  ${key(own)}: THREE.${type}`), '}'];
    const listed = this.scene.objects.filter((own) => this.nodes.has(own) || (!isTerse && own.isFindable && own.draw));
    return [
      ...block(
        'nodes',
        listed.map(({ name, type }) => [name, type]),
      ),
      ...block(
        'materials',
        [...(isTerse ? [] : this.scene.materials)].map(([name, { type }]) => [name, type]),
      ),
    ];
  }

  partsFinder(name: string, module: Module): string {
    const entries = [...this.parts].map(
      ([{ path, type }, own]) => `    ${own}: at(${path.join(', ')})${module.typed(` as THREE.${type}`)},`,
    );
    return `/** The loader gives these objects no name of their own, so they are found by their place. */
function ${name}(scene${module.typed(': THREE.Object3D')}) {
  const at = (...path${module.typed(': number[]')}) => path.reduce((parent, index) => parent.children[index], scene)
  return {
${entries.join('\n')}
  }
}`;
  }
}
