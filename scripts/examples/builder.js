import { Document } from '@gltf-transform/core';

const TYPES = { 1: 'SCALAR', 2: 'VEC2', 3: 'VEC3', 4: 'VEC4', 16: 'MAT4' };

/** A document with one scene, and short ways to fill it. */
export function createBuilder(name) {
  const document = new Document();
  const buffer = document.createBuffer();
  const scene = document.createScene(name);
  document.getRoot().setDefaultScene(scene).getAsset().copyright = 'The meshwright authors, MIT licence';

  const accessor = (array, size) => document.createAccessor('', buffer).setArray(array).setType(TYPES[size]);
  const primitive = ({ indices, ...attributes }, material) => {
    const result = document
      .createPrimitive()
      .setMaterial(material)
      .setIndices(accessor(Uint16Array.from(indices), 1));
    for (const [semantic, values] of Object.entries(attributes)) {
      if (semantic === 'TEXCOORD_0' && !material.getBaseColorTexture()) continue;
      const array = semantic === 'JOINTS_0' ? Uint8Array.from(values) : Float32Array.from(values);
      result.setAttribute(semantic, accessor(array, (3 * values.length) / attributes.POSITION.length));
    }
    return result;
  };
  return {
    document,
    scene,
    accessor,
    material: (label, color, roughness = 0.8, metallic = 0) =>
      document
        .createMaterial(label)
        .setBaseColorFactor([...color, 1])
        .setRoughnessFactor(roughness)
        .setMetallicFactor(metallic),
    /** Each piece is `[shape, material]`. */
    mesh: (label, ...pieces) =>
      pieces.reduce((mesh, piece) => mesh.addPrimitive(primitive(...piece)), document.createMesh(label)),
    node(label, parent = scene) {
      const node = document.createNode(label);
      parent.addChild(node);
      return node;
    },
  };
}

export const turn = (axis, angle) => [...axis.map((value) => value * Math.sin(angle / 2)), Math.cos(angle / 2)];
