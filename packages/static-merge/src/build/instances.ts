import { type Document, MathUtils, type mat4, type Node, type vec3, type vec4 } from '@gltf-transform/core';
import { EXTMeshGPUInstancing } from '@gltf-transform/extensions';
import { determinant, multiply } from '@meshwright/core/internal';
import { lengthOf, minus, vectorAt } from '@meshwright/render/internal';
import { type Copies, shapeMatrices } from '../plan/copies.js';
import { boxOf, longestSide } from '../vectors.js';
import { FAR } from './precision.js';
import { createAccessor } from './primitive.js';

/** Makes a node draw its mesh in the places of a set of copies. */
export function addInstances(document: Document, node: Node, { parts }: Copies): void {
  const matrices = parts.flatMap(shapeMatrices);
  const box = boxOf(matrices.flatMap((matrix) => vectorAt(matrix, 12)));
  const origin: vec3 = lengthOf(box.min) > FAR * longestSide(box) ? box.min : [0, 0, 0];
  // Engines take the facing from the node alone, so the node holds the mirror and no instance does.
  const flip = Math.sign(determinant(matrices[0]));
  node.setTranslation(origin).setScale([flip, 1, 1]);
  const [x, y, z] = minus([0, 0, 0], origin);
  const undo: mat4 = [flip, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, flip * x, y, z, 1];

  const tracks = [
    { semantic: 'TRANSLATION', rest: [0, 0, 0] },
    { semantic: 'ROTATION', rest: [0, 0, 0, 1] },
    { semantic: 'SCALE', rest: [1, 1, 1] },
  ].map((track) => ({ ...track, values: new Float32Array(track.rest.length * matrices.length) }));
  for (const [at, matrix] of matrices.entries()) {
    const [translation, rotation, scale] = tracks.map(({ rest }) => [...rest]) as [vec3, vec4, vec3];
    MathUtils.decompose(multiply(undo, matrix), translation, rotation, scale);
    const norm = Math.hypot(...rotation);
    for (const [track, value] of [translation, rotation.map((own) => own / norm), scale].entries())
      tracks[track].values.set(value, at * value.length);
  }

  // A viewer that ignored the extension would draw one copy, in the wrong place.
  const instancing = document.createExtension(EXTMeshGPUInstancing).setRequired(true).createInstancedMesh();
  for (const { semantic, rest, values } of tracks) {
    if (semantic === 'TRANSLATION' || values.some((value, at) => value !== rest[at % rest.length]))
      instancing.setAttribute(semantic, createAccessor(document, values, rest.length));
  }
  node.setExtension(EXTMeshGPUInstancing.EXTENSION_NAME, instancing);
}
