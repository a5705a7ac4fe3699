import { Box3, LoopOnce, MathUtils, PerspectiveCamera, Sphere, Vector3 } from 'three';

export const VIEWS = 6;
const FIELD_OF_VIEW = 35;
const GOLDEN_ANGLE = 2.39996;

/** Odd views show a clip part-way through, and even ones the rest pose. */
export function pose({ scene, animations, mixer }, view, durations) {
  mixer.stopAllAction();
  const index = view % 2 === 1 ? (view >> 1) % durations.length : -1;
  if (animations[index]) {
    Object.assign(mixer.clipAction(animations[index]).setLoop(LoopOnce), { clampWhenFinished: true }).play();
    mixer.setTime(durations[index] * ((0.37 * view) % 1));
  }
  scene.updateMatrixWorld(true);
}

/** Cameras spiral down around the model, each as near as its box allows. */
export function frame(scene, view, views = VIEWS) {
  const box = new Box3().setFromObject(scene, true);
  if (box.isEmpty()) box.expandByPoint(new Vector3()).expandByScalar(0.5);
  const { center, radius } = box.getBoundingSphere(new Sphere());
  const back = new Vector3().setFromSphericalCoords(
    1,
    Math.acos(0.8 - (1.25 * (view + 0.5)) / views),
    0.5 + view * GOLDEN_ANGLE,
  );
  const camera = new PerspectiveCamera(FIELD_OF_VIEW, 1);
  camera.lookAt(back.clone().negate());
  const half = box.getSize(new Vector3()).multiplyScalar(0.5);
  const distances = Array.from({ length: 8 }, (_, corner) => {
    const sides = new Vector3(corner & 1 ? 1 : -1, corner & 2 ? 1 : -1, corner & 4 ? 1 : -1);
    const { x, y, z } = sides.multiply(half).applyQuaternion(camera.quaternion.clone().invert());
    return z + Math.max(Math.abs(x), Math.abs(y)) / Math.tan(MathUtils.degToRad(FIELD_OF_VIEW / 2));
  });
  const distance = Math.max(...distances);
  camera.position.copy(center).addScaledVector(back, distance);
  Object.assign(camera, {
    near: Math.max(distance - 1.2 * radius, radius / 20),
    far: distance + 2 * radius,
  }).updateProjectionMatrix();
  return camera;
}
