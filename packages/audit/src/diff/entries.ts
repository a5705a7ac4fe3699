import type { GLTF } from '@gltf-transform/core';
import {
  accessorsOf,
  callsOf,
  cornersOf,
  digest,
  groupBy,
  imageOf,
  instanceAttributes,
  sum,
  trackAccessorsOf,
  triangleCount,
} from '@meshwright/core/internal';
import { localMatrix, pointerOf } from '../inventory/hierarchy.js';
import type { Inventory, ListName } from '../inventory/inventory.js';
import { listSlots, materialContent, materialsOf, samplingOf } from '../inventory/slots.js';
import { geometryText, stableText, type Values } from '../inventory/values.js';
import type { Entry } from './match.js';

export type DiffList = Exclude<ListName, 'skins'>;

/** One of the two models, with the identities of the lists that have been matched so far. */
export interface Side {
  inventory: Inventory;
  values: Values;
  identities: Partial<Record<string, string[]>>;
  /** The scenes that list each root. */
  rootScenes: Map<number, number[]>;
}

type Traits = Omit<Entry, 'index' | 'name' | 'label'>;

/** A factor that went through a 32-bit float is still the same factor. */
const rounded = (value: unknown): string =>
  stableText(value).replace(/"(?:[^"\\]|\\.)*"|-?\d*\.\d+(?:e[-+]?\d+)?/g, (text) =>
    text[0] === '"' ? text : String(Number(Number(text).toPrecision(6))),
  );

/** For each item, the sorted names of those that use it. */
function usersOf(uses: [item: number | undefined, user: string][]): (index: number) => string {
  const groups = groupBy(uses, ([item]) => item);
  return (index) =>
    String(
      groups
        .get(index)
        ?.map(([, user]) => user)
        .sort() ?? '',
    );
}

function images({ inventory }: Side): Traits[] {
  const { json, stored, storage } = inventory;
  const users = usersOf(
    (json.materials ?? []).flatMap((material) =>
      listSlots(json, material).map(({ image, name }): [number | undefined, string] => [
        image,
        `${material.name} ${name}`,
      ]),
    ),
  );
  const uploads = groupBy(inventory.uploads, ({ image }) => image);
  return stored.source.images.map(({ data, header }, index) => ({
    aspects: { pixels: data ? digest(data) : '', size: String(header?.size ?? ''), format: header?.mimeType ?? '' },
    place: users(index),
    cost: { bytes: storage.images[index], gpuBytes: sum(uploads.get(index) ?? [], ({ bytes }) => bytes) },
  }));
}

function materials({ inventory, identities }: Side): Traits[] {
  const { json, meshes } = inventory;
  const users = usersOf(
    meshes.flatMap(({ primitives }, mesh) =>
      primitives.map(({ material }, at): [number | undefined, string] => [
        material,
        `${inventory.labelOf('meshes', mesh)} ${at}`,
      ]),
    ),
  );
  const textureOf = (index: number): unknown => [
    identities.images?.[imageOf(json.textures?.[index] ?? {}) ?? -1],
    samplingOf(json, index),
  ];
  return (json.materials ?? []).map((material, index) => ({
    aspects: Object.fromEntries(
      Object.entries(materialContent(material, textureOf)).map(([key, value]) => [key, rounded(value)]),
    ),
    place: users(index),
    cost: {},
  }));
}

function meshes({ inventory, values, identities }: Side): Traits[] {
  const { json, nodes, accessors } = inventory;
  const users = usersOf(nodes.map(({ mesh }, node) => [mesh, inventory.nameOf('nodes', node)]));
  return inventory.meshes.map(({ primitives, weights, extras }, index) => ({
    aspects: {
      geometry: digest(primitives.map((primitive) => geometryText(primitive, values.digest)).join()),
      materials: JSON.stringify(
        primitives.map((primitive) => materialsOf(primitive).map((own) => identities.materials?.[own])),
      ),
      weights: rounded(weights),
      extras: stableText(extras),
    },
    place: users(index),
    cost: {
      bytes: inventory.bytesOf(primitives.flatMap(accessorsOf)),
      triangles: sum(primitives, (primitive) => triangleCount(primitive.mode ?? 4, cornersOf(json, primitive))),
      vertices: sum(
        new Set(primitives.map(({ attributes }) => attributes.POSITION)),
        (own) => accessors[own]?.count ?? 0,
      ),
    },
  }));
}

function nodes({ inventory, values, identities }: Side): Traits[] {
  const { json, draws, hierarchy } = inventory;
  const calls = callsOf(draws);
  const drawsOf = groupBy(draws.keys(), (at) => draws[at].node);
  const paths: string[] = [];
  for (const index of hierarchy.order)
    paths[index] = digest(`${paths[hierarchy.parents[index]]}/${inventory.nameOf('nodes', index)}`);
  const { lights = [] } = (json.extensions?.KHR_lights_punctual ?? {}) as { lights?: object[] };
  const unnamed = (item: object | undefined): string => (item ? rounded({ ...item, name: undefined }) : '');
  const skins = (json.skins ?? []).map(({ joints, inverseBindMatrices: matrices }) =>
    digest(`${joints.length} ${matrices === undefined ? '' : values.digest(matrices)}`),
  );
  return inventory.nodes.map((node, index) => {
    const { KHR_lights_punctual: light, EXT_mesh_gpu_instancing: _, ...extensions } = node.extensions ?? {};
    const own = drawsOf.get(index) ?? [];
    const childMeshes = node.children?.map(
      (child) => identities.meshes?.[inventory.nodes[child].mesh ?? -1] ?? inventory.nameOf('nodes', child),
    );
    return {
      aspects: {
        mesh: identities.meshes?.[node.mesh ?? -1] ?? '',
        skin: skins[node.skin ?? -1] ?? '',
        camera: unnamed(json.cameras?.[node.camera ?? -1]),
        light: unnamed(lights[(light as { light: number } | undefined)?.light ?? -1]),
        instances: String(Object.values(instanceAttributes(node)).map(values.digest).sort()),
        weights: rounded(node.weights),
        extras: stableText(node.extras),
        extensions: Object.keys(extensions).length > 0 ? rounded(extensions) : '',
      },
      place: paths[hierarchy.parents[index]] ?? '',
      hint: `${localMatrix(node).map((value) => Math.round(value * 1e4))} ${childMeshes?.sort() ?? ''}`,
      cost: {
        triangles: sum(
          own,
          (at) => triangleCount(draws[at].primitive.mode ?? 4, draws[at].corners) * draws[at].instances,
        ),
        drawCalls: sum(own, (at) => calls[at].own + calls[at].forTransmission),
      },
    };
  });
}

function animations({ inventory, values, identities }: Side): Traits[] {
  const targetOf = (channel: GLTF.IAnimationChannel): string =>
    pointerOf(channel).replace(
      /^\/(\w+)\/(\d+)/,
      (_, list: string, index: string) => `${list} ${identities[list]?.[Number(index)] ?? index}`,
    );
  return (inventory.json.animations ?? []).map((animation) => {
    const { channels = [], samplers = [] } = animation;
    const tracks = channels.map((channel) => {
      const { input, output, interpolation = 'LINEAR' } = samplers[channel.sampler];
      return `${targetOf(channel)} ${interpolation} ${values.digest(input)} ${values.digest(output)}`;
    });
    return {
      aspects: {
        targets: digest(String(channels.map(targetOf).sort())),
        keys: digest(String(tracks.sort())),
        extras: stableText(animation.extras),
      },
      place: '',
      cost: { bytes: inventory.bytesOf(trackAccessorsOf(animation)) },
    };
  });
}

/** Each list comes after those that it points to. */
const READERS: Record<DiffList, (side: Side) => Traits[]> = { images, materials, meshes, nodes, animations };

export const DIFF_LISTS = Object.keys(READERS) as DiffList[];

export const entriesOf = (list: DiffList, side: Side): Entry[] =>
  READERS[list](side).map((traits, index) => ({
    index,
    name: side.inventory.nameOf(list, index),
    label: side.inventory.labelOf(list, index),
    ...traits,
  }));
