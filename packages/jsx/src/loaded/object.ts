import type { GLTF } from '@gltf-transform/core';
import type { Placement } from './placement.js';

export type ObjectClass =
  | 'Group'
  | 'Object3D'
  | 'Bone'
  | 'Mesh'
  | 'SkinnedMesh'
  | 'InstancedMesh'
  | 'LineSegments'
  | 'Line'
  | 'LineLoop'
  | 'Points'
  | 'PerspectiveCamera'
  | 'OrthographicCamera'
  | 'DirectionalLight'
  | 'PointLight'
  | 'SpotLight';

export interface LightDef {
  name?: string;
  type: string;
  color?: number[];
  intensity?: number;
  range?: number;
  spot?: { innerConeAngle?: number; outerConeAngle?: number };
  extras?: unknown;
}

export interface LoadedMaterial {
  name: string;
  type: string;
  /** Equal for two primitives exactly when the loader gives them one material object. */
  key: string;
}

/** One primitive, as a node draws it. */
export interface Draw {
  mesh: number;
  primitive: number;
  node: number;
  /** Equal for two primitives exactly when the loader gives them one geometry object. */
  geometryKey: string;
  material: LoadedMaterial;
  /** The rest weight of each morph target. */
  weights: number[];
  hasInstanceColors: boolean;
  /** Around its vertices. Absent when the accessor does not say, or when a skin or instancing moves them. */
  sphere?: { center: number[]; radius: number };
}

/** An object of the scene that three.js's GLTFLoader builds. */
export interface LoadedObject {
  type: ObjectClass;
  name: string;
  /** What a person would call it. Unlike `name` it is never empty, and does not depend on the order of loading. */
  label: string;
  /** Set when the order in which meshes finish loading decides the name: all that it may be. */
  rivals?: readonly string[];
  /** `nodes[name]` is this object, on every load. */
  isFindable: boolean;
  /** Its child indices from the scene down. */
  path: number[];
  /** The glTF node that it stands for. */
  node?: number;
  placement: Placement;
  /** A clip moves it. */
  isMoved: boolean;
  /** The node's name in the file. */
  givenName?: string;
  extras: Record<string, unknown>;
  children: LoadedObject[];
  draw?: Draw;
  light?: LightDef;
  camera?: GLTF.ICamera;
}

export interface LoadedScene {
  json: GLTF.IGLTF;
  root: LoadedObject;
  /** The root and all below it, parents first. */
  objects: LoadedObject[];
  clips: string[];
  /** The materials that `materials[name]` finds. */
  materials: Map<string, LoadedMaterial>;
}

export function extensionOf<Shape>(holder: { extensions?: object } | undefined, name: string): Shape | undefined {
  return (holder?.extensions as Record<string, Shape> | undefined)?.[name];
}

const LIGHTS = 'KHR_lights_punctual';

export const lightsOf = (json: GLTF.IGLTF): LightDef[] =>
  extensionOf<{ lights?: LightDef[] }>(json, LIGHTS)?.lights ?? [];

export const lightIndexOf = (node: GLTF.INode): number | undefined =>
  extensionOf<{ light?: number }>(node, LIGHTS)?.light;

export const instanceAttributesOf = (node: GLTF.INode): Record<string, number> =>
  extensionOf<{ attributes?: Record<string, number> }>(node, 'EXT_mesh_gpu_instancing')?.attributes ?? {};

export const isContainer = ({ type }: LoadedObject): boolean => type === 'Group' || type === 'Object3D';

/** Such a light has its target as its first child. */
export const isAimed = ({ type }: LoadedObject): boolean => type === 'SpotLight' || type === 'DirectionalLight';

export const isMorphed = ({ draw }: LoadedObject): boolean => Boolean(draw?.weights.length);
