import type { GLTF } from '@gltf-transform/core';
import { groupBy, isObject } from '@meshwright/core/internal';
import { errors } from '../errors.js';
import { drawsOf } from './draws.js';
import { type Names, nameAll } from './names.js';
import {
  isAimed,
  type LoadedMaterial,
  type LoadedObject,
  type LoadedScene,
  lightIndexOf,
  lightsOf,
  type ObjectClass,
} from './object.js';
import { placementOf, UNMOVED } from './placement.js';

const LIGHT_CLASSES = new Map<string | undefined, ObjectClass>([
  ['directional', 'DirectionalLight'],
  ['point', 'PointLight'],
  ['spot', 'SpotLight'],
]);

const extrasOf = ({ extras }: { extras?: unknown } = {}): Record<string, unknown> => (isObject(extras) ? extras : {});

function create(type: ObjectClass, own?: Partial<LoadedObject>): LoadedObject {
  const blank = { name: '', label: type, isFindable: false, isMoved: false, path: [], extras: {}, children: [] };
  return { type, placement: UNMOVED, ...blank, ...own };
}

/** Works out, from the JSON alone, the default scene as three.js's GLTFLoader builds it. */
export function loadScene(json: GLTF.IGLTF): LoadedScene {
  const { nodes = [], skins = [], animations = [], scenes = [], scene = 0 } = json;
  const names = nameAll(json);
  const joints = new Set(skins.flatMap((skin) => skin.joints));
  const targets = animations.flatMap(({ channels }) => channels.map(({ target }) => target));
  const moved = new Set(targets.filter(({ path }) => path !== 'weights').map(({ node }) => node));

  const build = (index: number): LoadedObject => {
    const def = nodes[index];
    const held = [meshOf, cameraOf, lightOf].flatMap((make) => make(json, names, index) ?? []);
    const type = joints.has(index) ? 'Bone' : held.length > 1 ? 'Group' : 'Object3D';
    const object = type === 'Object3D' && held.length === 1 ? held[0] : create(type, { children: held });
    const label = names.nodes[index] || String(def.name || json.meshes?.[def.mesh ?? -1]?.name || `node_${index}`);
    for (const part of held.flatMap((own) => [own, ...own.children]))
      part.label = `${label}_${part.draw?.primitive ?? part.type}`;
    return {
      ...object,
      label,
      ...(def.name && { name: names.nodes[index], rivals: undefined, givenName: String(def.name) }),
      node: index,
      placement: placementOf(def),
      isMoved: moved.has(index),
      extras: { ...object.extras, ...extrasOf(def) },
      children: [...object.children, ...(def.children ?? []).map(build)],
    };
  };
  const children = (scenes[scene]?.nodes ?? []).map(build);
  const root = create('Group', { name: names.scenes[scene] ?? '', extras: extrasOf(scenes[scene]), children });
  const objects: LoadedObject[] = [];
  const list = (object: LoadedObject, path: number[]): void => {
    objects.push(Object.assign(object, { path }));
    for (const [place, child] of object.children.entries()) list(child, [...path, place + Number(isAimed(object))]);
  };
  list(root, []);
  markFindable(objects);
  const clips = animations.map(({ name }, index) => (name ? String(name) : `animation_${index}`));
  return { json, root, objects, clips, materials: findableMaterials(objects) };
}

function meshOf(json: GLTF.IGLTF, names: Names, node: number): LoadedObject | undefined {
  const index = json.nodes?.[node].mesh;
  if (index === undefined) return undefined;
  const { names: own, rivals } = names.meshes[index];
  const extras = extrasOf(json.meshes?.[index]);
  const parts = drawsOf(json, node).map(({ type, draw }, at) => create(type, { draw, name: own[at], rivals, extras }));
  const whole = parts.length === 1 ? parts[0] : create('Group', { children: parts });
  return { ...whole, name: whole.name + names.suffixes.mesh[node] };
}

function cameraOf(json: GLTF.IGLTF, names: Names, node: number): LoadedObject | undefined {
  const index = json.nodes?.[node].camera;
  if (index === undefined) return undefined;
  const camera = (json.cameras as GLTF.ICamera[])[index];
  const type = camera.type === 'perspective' ? 'PerspectiveCamera' : 'OrthographicCamera';
  return create(type, { camera, name: names.cameras[index] + names.suffixes.camera[node], extras: extrasOf(camera) });
}

function lightOf(json: GLTF.IGLTF, names: Names, node: number): LoadedObject | undefined {
  const index = lightIndexOf((json.nodes as GLTF.INode[])[node]);
  if (index === undefined) return undefined;
  const light = lightsOf(json)[index];
  const type = LIGHT_CLASSES.get(light.type);
  if (!type) throw errors.unknownLight(index);
  return create(type, { light, name: names.lights[index] + names.suffixes.light[node], extras: extrasOf(light) });
}

function markFindable(objects: LoadedObject[]): void {
  const contested = new Set([...new Set(objects.map(({ rivals }) => rivals))].flatMap((rivals) => rivals ?? []));
  for (const [name, [holder, other]] of groupBy(objects, (object) => object.name)) {
    const isContested = contested.has(name) || contested.has(name.replace(/_instance_\d+$/, ''));
    holder.isFindable = name !== '' && !other && !isContested;
  }
}

function findableMaterials(objects: LoadedObject[]): Map<string, LoadedMaterial> {
  const all = objects.flatMap(({ draw }) => draw?.material ?? []);
  const findable = [...groupBy(all, ({ name }) => name)].filter(
    // React Three Fiber collects them in a plain object, and keeps what is there already.
    ([name, alike]) => name !== '' && !(name in Object.prototype) && alike.every(({ key }) => key === alike[0].key),
  );
  return new Map(findable.map(([name, [material]]) => [name, material]));
}
