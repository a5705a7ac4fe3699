// Runs in the browser: tells what a scene holds, as plain data.
import { Vector3 } from 'three';

function describe(object) {
  const { geometry, material, target } = object;
  const worldOf = (own) => new Vector3().setFromMatrixPosition(own.matrixWorld);
  return {
    type: object.isInstancedMesh ? 'InstancedMesh' : object.type,
    name: object.name,
    world: object.matrixWorld.toArray(),
    vertices: geometry?.attributes.position.count,
    material: material && [material.name, material.type, material.color.getHexString(), material.flatShading],
    instances: object.instanceMatrix && [object.count, ...object.instanceMatrix.array],
    morphs: object.morphTargetInfluences && [object.morphTargetDictionary, [...object.morphTargetInfluences]],
    castsShadow: object.castShadow,
    userData: JSON.stringify(object.userData),
    figures: [
      ...(object.isCamera ? object.projectionMatrix.toArray() : []),
      ...(object.isLight ? [...object.color, object.intensity, object.distance, object.angle, object.penumbra] : []),
      ...(target ? worldOf(target).sub(worldOf(object)).normalize() : []),
    ].map((value) => value ?? 0),
  };
}

/** All that is drawn, lights and cameras, in the order of the tree. */
export function contentsOf(...roots) {
  const contents = [];
  for (const root of roots) {
    root.updateMatrixWorld(true);
    root.traverseVisible((own) => (own.geometry || own.isLight || own.isCamera) && contents.push(describe(own)));
  }
  return contents;
}
