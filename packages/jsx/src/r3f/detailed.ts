import type { GLTF } from '@gltf-transform/core';
import type { Chain } from '../chain/manifest.js';
import type { Outline } from '../layout/outline.js';
import { list } from '../layout/rounding.js';
import { type Draw, extensionOf, type LoadedScene } from '../loaded/object.js';
import { type Element, textProp } from '../print/element.js';
import { literal } from '../print/literals.js';
import { Module } from '../print/module.js';
import { type BodyPlan, bodyOf } from './body.js';
import { loaderFor } from './loader.js';
import { modelHead, outerGroup } from './model.js';
import { ADDONS, DREI } from './packages.js';

/** A level holds on this much longer, so that a camera at a threshold makes no flicker. */
const HYSTERESIS = 0.1;

/** Fills a module with a component that switches between the levels of a chain. */
export function addDetailed(module: Module, { levels, center, isPacked }: Chain): Outline {
  const models = levels.map(({ scene }) => scene.json);
  const loader = loaderFor(models, module);
  const clips = levels.flatMap(({ scene }) => scene.clips);
  const head = modelHead(module, clips);
  const byURL = { load: loader.load('url') };

  const addLevel = (into: Module, scene: LoadedScene, [prop, type]: string[], plan: BodyPlan): Outline => {
    const { statements, elements, outline } = bodyOf(scene, into, plan);
    const hasClips = scene.clips.length > 0;
    const types = into.typed(`: { ${prop}: ${type} } & ModelProps`);
    const own = `function Level${plan.suffix ?? ''}({ ${prop}, ${hasClips ? 'animation, ' : ''}...props }${types})`;
    into.addComponent(own, statements, { tag: 'group', props: ['{...props}'], children: elements });
    return outline;
  };
  const codeOf = (scene: LoadedScene): string => {
    // Digits follow a part's size, which differs a little between levels.
    const draft = new Module({ ...module.style, types: true, precision: 9 });
    addLevel(draft, scene, ['url', 'string'], byURL);
    return draft.print();
  };
  const areAlike = isPacked || new Set(levels.map(({ scene }) => codeOf(scene))).size === 1;
  const [outline] = (areAlike ? levels.slice(0, 1) : levels).map(({ scene, url }, index) =>
    isPacked
      ? addLevel(module, scene, ['level', 'number'], packedPlan(module, scene.json, loader.load(literal(url))))
      : addLevel(module, scene, ['url', 'string'], { ...byURL, suffix: areAlike ? '' : String(index) }),
  );

  const isCentred = center.every((value) => value === 0);
  const at = (sign: number): string[] =>
    isCentred ? [] : [`position={${list(center.map((value) => sign * value + 0))}}`];
  const children = levels.map(
    ({ url, level, scene }, index): Element => ({
      tag: areAlike ? 'Level' : `Level${index}`,
      props: [
        isPacked ? `level={${level}}` : textProp('url', url),
        ...(scene.clips.length > 0 ? ['animation={animation}'] : []),
        ...at(-1),
      ],
    }),
  );
  const distances = `distances={${list(levels.map(({ distance }) => distance))}}`;
  const detailed = {
    tag: module.use('Detailed', DREI),
    props: [distances, `hysteresis={${HYSTERESIS}}`, ...at(1)],
    children,
  };
  const comment = '/** The distances count from the centre of the model, at a scale of 1. */';
  module.addComponent(
    `${comment}\n${head}`,
    [],
    outerGroup(levels.length > 1 ? [detailed] : [{ tag: 'group', props: at(1), children }]),
  );
  module.add('main', [...new Set(levels.map(({ url }) => loader.preload(literal(url))))].join('\n'));
  return outline;
}

/** The mesh of a packed node at each level, if it has levels. */
export function levelMeshesOf({ nodes = [] }: GLTF.IGLTF, node: number): (number | undefined)[] | undefined {
  const standIns = extensionOf<{ ids?: number[] }>(nodes[node], 'MSFT_lod')?.ids;
  return standIns && [node, ...standIns].map((index) => nodes[index].mesh);
}

/** The levels of a packed file share all but their geometry, which the loader hands out by the mesh's number. */
function packedPlan(module: Module, json: GLTF.IGLTF, load: string): BodyPlan {
  const parser = module.useType('GLTFParser', `${ADDONS}/loaders/GLTFLoader.js`);
  module.add(
    'helpers',
    `/** Gives a function that picks this level's geometry, from the numbers that a mesh has at each level. */
function useLevel(parser${module.typed(`: ${parser}`)}, level${module.typed(': number')}) {
  const meshes${module.typed(': THREE.Object3D[]')} = ${module.use('use', 'react')}(parser.getDependencies('mesh'))
  return (numbers${module.typed(': number[]')}, primitive${module.typed('?: number')}) => {
    const mesh = meshes[numbers[level]]
    return ${module.typed('(')}(primitive === undefined ? mesh : mesh.children[primitive])${module.typed(' as THREE.Mesh)')}.geometry
  }
}`,
  );
  const geometryOf = ({ node, mesh, primitive }: Draw): string | undefined => {
    const meshes = levelMeshesOf(json, node)?.map((own) => own ?? mesh);
    const isAlone = json.meshes?.[mesh].primitives.length === 1;
    return meshes && `pick(${list(meshes)}${isAlone ? '' : `, ${primitive}`})`;
  };
  return { load, members: { parser }, statements: ['const pick = useLevel(parser, level)'], geometryOf };
}
