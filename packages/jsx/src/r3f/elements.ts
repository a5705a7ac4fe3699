import { cameraProps, figure, lightProps } from '../layout/optics.js';
import type { Branch } from '../layout/outline.js';
import { type Draw, isAimed, isMorphed, type LoadedObject, type LoadedScene } from '../loaded/object.js';
import { type Element, propsOf, textProp } from '../print/element.js';
import { expression } from '../print/literals.js';
import type { Module } from '../print/module.js';
import type { Lookups } from './lookups.js';
import { DREI, FIBER } from './packages.js';

export interface Setting {
  module: Module;
  scene: LoadedScene;
  lookups: Lookups;
  /** The lookups go to a copy of the loaded scene. */
  isCopied: boolean;
  /** The key in `instances` of each object that is drawn as one. */
  instances: Map<LoadedObject, string>;
  /** Where a geometry comes from, if not from its object. */
  geometryOf?(draw: Draw): string | undefined;
}

const isMesh = ({ type }: LoadedObject): boolean => type.endsWith('Mesh');

export function elementOf(branch: Branch, setting: Setting): Element {
  const { object, pose, children } = branch;
  if (object.type === 'Bone') return adopt(branch, setting) ?? primitive(object, [], setting);
  const { tag, props } = kindOf(object, setting);
  // three.js starts these lights one unit up.
  const placed = isAimed(object) ? { position: '[0, 0, 0]', ...pose } : pose;
  return {
    tag,
    props: [...nameProps(branch, setting), ...props, ...propsOf(placed), ...metaProps(object, setting.module)],
    children: children.map((child) => elementOf(child, setting)),
  };
}

const primitive = (object: LoadedObject, props: string[], { lookups }: Setting): Element => ({
  tag: 'primitive',
  props: [`object={${lookups.object(object)}}`, ...props],
});

/** A bone brings all that hangs on it. That is spelled out with `--bones`, and else only where a prop must reach. */
function adopt({ object, pose, children }: Branch, setting: Setting): Element | undefined {
  const { module } = setting;
  const geometry = object.draw && setting.geometryOf?.(object.draw);
  const props = [
    ...shadowProps(object, module),
    ...aimProps(object, module),
    ...propsOf({ geometry, ...(module.style.bones && pose) }),
  ];
  const below = children.flatMap((child) => adopt(child, setting) ?? []);
  if (props.length + below.length === 0 && !module.style.bones) return undefined;
  return { ...primitive(object, props, setting), children: below };
}

function kindOf(object: LoadedObject, setting: Setting): Element {
  const { module, instances } = setting;
  const { type, draw, light, camera } = object;
  if (instances.has(object)) return { tag: `instances.${instances.get(object)}`, props: [] };
  if (camera) return { tag: module.use(type, DREI), props: cameraProps(camera) };
  const tag = type[0].toLowerCase() + type.slice(1);
  if (light) return { tag, props: [...aimProps(object, module), ...lightProps(light)] };
  if (!draw) return { tag: 'group', props: [] };
  const props = [...shadowProps(object, module), ...drawProps(object, draw, setting)];
  return { tag: type === 'Line' ? lineTag(module) : tag, props };
}

function drawProps(object: LoadedObject, draw: Draw, { lookups, geometryOf }: Setting): string[] {
  const geometry = geometryOf?.(draw) ?? `${lookups.alike(object)}.geometry`;
  const material = lookups.material(object);
  const own = (...names: string[]): string[] => names.map((name) => `${name}={${lookups.object(object)}.${name}}`);
  if (object.type === 'InstancedMesh') {
    const args = `args={[${geometry}, ${material}, ${lookups.object(object)}.count]}`;
    return [args, ...own('instanceMatrix', ...(draw.hasInstanceColors ? ['instanceColor'] : []))];
  }
  if (isMorphed(object) && !isMesh(object)) {
    // A copy of lines or points has no morph weights, so their constructor makes them.
    const weights = draw.weights.flatMap((weight, at) =>
      weight ? `morphTargetInfluences-${at}={${figure(weight)}}` : [],
    );
    return [`args={[${geometry}, ${material}]}`, ...weights];
  }
  return [
    ...propsOf({ geometry, material }),
    ...(object.type === 'SkinnedMesh' ? own('skeleton') : []),
    ...(isMorphed(object) ? own('morphTargetDictionary', 'morphTargetInfluences') : []),
  ];
}

/** Clips find their objects by name, and those without one by UUID. */
function nameProps({ object, isKept }: Branch, { module, scene, lookups, isCopied }: Setting): string[] {
  const hasClips = scene.clips.length > 0;
  const isNeeded = object.isMoved || (isMorphed(object) && hasClips);
  const isWanted = module.style.keepnames || isKept;
  if (object.rivals) return isNeeded || isWanted ? [`name={${lookups.object(object)}.name}`] : [];
  if (object.name) return isWanted || hasClips || isMorphed(object) ? [textProp('name', object.name)] : [];
  return isNeeded ? [`name={${lookups.object(object)}.${isCopied ? 'name' : 'uuid'}}`] : [];
}

const shadowProps = (object: LoadedObject, { style }: Module): string[] =>
  style.shadows && isMesh(object) ? ['castShadow', 'receiveShadow'] : [];

export function metaProps({ givenName, extras }: LoadedObject, { style }: Module, prop = 'userData'): string[] {
  const data = { ...(givenName && { name: givenName }), ...extras };
  return style.meta && Object.keys(data).length > 0 ? [`${prop}={${expression(data)}}`] : [];
}

function aimProps(object: LoadedObject, module: Module): string[] {
  if (!isAimed(object)) return [];
  module.add(
    'helpers',
    `/** A glTF light shines down its own -Z. */
function aim(light${module.typed(': THREE.DirectionalLight | THREE.SpotLight | null')}) {
  light?.add(light.target).target.position.set(0, 0, -1)
}`,
  );
  return ['ref={aim}'];
}

function lineTag(module: Module): string {
  const line = `${module.use('extend', FIBER)}(${module.useAll('THREE', 'three')}.Line)`;
  module.add('helpers', `// In JSX, <line> belongs to SVG.\nconst Line = ${line}`);
  return 'Line';
}
