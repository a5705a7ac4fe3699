import type { GLTF as Format } from '@gltf-transform/core';
import type { BufferGeometry, Material, Mesh, Object3D } from 'three';
import type { GLTF, GLTFLoaderPlugin, GLTFParser } from 'three/addons/loaders/GLTFLoader.js';
import { flatten } from '../loader/objects.js';

/** A primitive on a node: one thing that the renderer draws. */
export interface Part {
  object: Mesh<BufferGeometry, Material>;
  original: Material;
  json: Format.IGLTF;
  node: number;
  primitive: number;
}

/** The loader's own `associations` lose track of copies, instances and second scenes. `userData` goes with them. */
export const partTags = (parser: GLTFParser): GLTFLoaderPlugin => ({
  name: 'meshwright_parts',
  async loadMesh(index) {
    const mesh = await parser.loadMesh(index);
    (mesh.type === 'Group' ? mesh.children : [mesh]).forEach((object, primitive) => {
      object.userData.meshwrightPart = { primitive };
    });
    return mesh;
  },
  async loadNode(index) {
    const node = await parser.loadNode(index);
    // Its descendants have taken theirs by now.
    node.traverse(({ userData: { meshwrightPart: tag } }) => {
      if (tag) tag.node ??= index;
    });
    return node;
  },
});

export const listParts = ({ scene, parser }: GLTF): Part[] =>
  (scene ? flatten(scene) : [])
    .filter(({ geometry }) => geometry)
    .map((object) => ({ object, original: object.material, json: parser.json, ...object.userData.meshwrightPart }));

export const isShown = (object: Object3D | null): boolean => !object || (object.visible && isShown(object.parent));

export const nodeOf = ({ json, node }: Part): Format.INode => (json.nodes as Format.INode[])[node];

export const primitiveOf = (part: Part): Format.IMeshPrimitive =>
  (part.json.meshes as Format.IMesh[])[nodeOf(part).mesh as number].primitives[part.primitive];
