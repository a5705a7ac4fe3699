import { type Outline, outlineOf } from '../layout/outline.js';
import { isMorphed, type LoadedObject, type LoadedScene } from '../loaded/object.js';
import type { Element } from '../print/element.js';
import type { Module } from '../print/module.js';
import { elementOf, type Setting } from './elements.js';
import { Lookups } from './lookups.js';
import { ADDONS, DREI, FIBER } from './packages.js';

/** What a component does with one loaded model. */
export interface Body {
  statements: string[];
  elements: Element[];
  outline: Outline;
}

export interface BodyPlan extends Partial<Pick<Setting, 'instances' | 'geometryOf'>> {
  /** The call that gives the loaded model. */
  load: string;
  /** Tells apart the helpers and types of several bodies in one module. */
  suffix?: string;
  /** Further members of the loaded model that the caller needs, with their types. */
  members?: Record<string, string>;
  /** The caller's own, which follow the declarations. */
  statements?: string[];
}

export function bodyOf(scene: LoadedScene, module: Module, plan: BodyPlan): Body {
  const { instances = new Map(), geometryOf } = plan;
  const lookups = new Lookups(scene);
  const hasClips = scene.clips.length > 0;
  const isCopied = scene.objects.some(
    (object) => object.type === 'Bone' || object.type === 'SkinnedMesh' || isMorphed(object),
  );
  const carried = new Set<LoadedObject>();
  for (const object of scene.objects)
    if (object.type === 'Bone' || carried.has(object)) for (const child of object.children) carried.add(child);
  const outline = outlineOf(
    scene.root,
    module.style,
    (object) => carried.has(object) || (hasClips && object === scene.root),
  );
  const elements = outline.branches.map((branch) =>
    elementOf(branch, { module, scene, lookups, isCopied, instances, geometryOf }),
  );
  if (hasClips) elements[0].props.unshift('ref={root}');
  const statements = [
    ...declarations(scene, module, lookups, { ...plan, isCopied, hasClips }),
    ...(plan.statements ?? []),
  ];
  return { statements: hasClips ? [...statements, ...playing(module, scene.clips)] : statements, elements, outline };
}

/** The statements that give `nodes`, `materials`, `parts` and `animations`, as far as each is in use. */
export function declarations(
  scene: LoadedScene,
  module: Module,
  lookups: Lookups,
  {
    load,
    suffix = '',
    members = {},
    isCopied,
    hasClips,
    isTerse,
  }: BodyPlan & Partial<Record<'isCopied' | 'hasClips' | 'isTerse', boolean>>,
): string[] {
  const inUse = (flags: Record<string, unknown>): string[] => Object.keys(flags).filter((name) => flags[name]);
  const graph = inUse({ nodes: lookups.nodes.size, materials: lookups.materials.size });
  const needsScene = isCopied || lookups.parts.size > 0;
  const taken = [
    ...inUse({ scene: needsScene }),
    ...(isCopied ? [] : graph),
    ...inUse({ animations: hasClips, ...members }),
  ];
  if (taken.length === 0) return [load];

  const type = `GLTFResult${suffix}`;
  const typeMembers = [
    'scene: THREE.Group',
    ...lookups.typeMembers(isTerse),
    ...(hasClips ? ['animations: (THREE.AnimationClip & { name: ActionName })[]'] : []),
    ...Object.entries(members).map(([name, own]) => `${name}: ${own}`),
  ];
  module.useAll('THREE', 'three', true);
  module.add('types', [`type ${type} = {`, ...typeMembers.map((line) => `  ${line}`), '}'].join('\n'));
  const cast = module.typed(` as unknown as ${type}`);
  const memo = (name: string, maker: string, from: string): string =>
    `const ${name} = ${module.use('useMemo', 'react')}(() => ${maker}(${from}), [${from}])`;

  const statements = [`const { ${taken.join(', ')} } = ${load}${cast}`];
  if (isCopied) {
    statements.push(
      '// Each mounted model gets its own bones and morph weights.',
      memo('copy', copier(scene, module), 'scene'),
    );
    if (graph.length > 0)
      statements.push(`const { ${graph.join(', ')} } = ${module.use('useGraph', FIBER)}(copy)${cast}`);
  }
  if (lookups.parts.size > 0) {
    const finder = `findParts${suffix}`;
    module.add('helpers', lookups.partsFinder(finder, module));
    statements.push(memo('parts', finder, isCopied ? 'copy' : 'scene'));
  }
  return statements;
}

function copier({ objects }: LoadedScene, module: Module): string {
  const clone = module.use('clone', `${ADDONS}/utils/SkeletonUtils.js`);
  if (objects.every((object) => object.name || !(object.isMoved || isMorphed(object)))) return clone;
  module.add(
    'helpers',
    `/** Clips know an object without a name by its UUID, which a copy does not share. */
function cloneWithNames(scene${module.typed(': THREE.Object3D')}) {
  scene.traverse((object) => {
    object.name ||= object.uuid
  })
  return clone(scene)
}`,
  );
  return 'cloneWithNames';
}

function playing(module: Module, clips: readonly string[]): string[] {
  // drei keeps `actions` in a plain object, where a name such as "constructor" is taken.
  const [source, action] = clips.some((name) => name in Object.prototype)
    ? ['mixer', 'mixer.clipAction(animations.filter(({ name }) => name === animation)[0], root.current ?? undefined)']
    : ['actions', 'actions[animation]'];
  return [
    `const root = ${module.use('useRef', 'react')}${module.typed('<THREE.Group>')}(null)`,
    `const { ${source} } = ${module.use('useAnimations', DREI)}(animations, root)`,
    `${module.use('useEffect', 'react')}(() => {
  const action = animation && ${action}?.play()
  return () => {
    if (action) action.stop()
  }
}, [${source === 'mixer' ? 'mixer, animations' : source}, animation])`,
  ];
}
