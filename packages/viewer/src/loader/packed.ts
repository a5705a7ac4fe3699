import { Box3, type InstancedMesh, Matrix4, type Object3D, Sphere } from 'three';
import type { GLTFLoaderPlugin, GLTFParser } from 'three/addons/loaders/GLTFLoader.js';
import { flatten } from './objects.js';
import { ScreenLOD, type SwitchOptions } from './screen-lod.js';

interface NodeDef {
  extensions?: { MSFT_lod?: { ids: number[] } };
  extras?: { MSFT_screencoverage?: number[] };
}

/** `lod --pack` gives coverages for a screen of 1920×1080, with a field of view of 50°. */
const SCREEN_PIXELS = 1920 * 1080;
const FOCAL_LENGTH = 1158;

/** The sphere of one instance at rest, in the space of the node's parent: what a coverage stands for. */
function sphereOfOne(node: Object3D, toParent: Matrix4): Sphere {
  const box = new Box3();
  for (const mesh of flatten(node) as Object3D[] as InstancedMesh[]) {
    if (!mesh.geometry) continue;
    const matrix = new Matrix4();
    if (mesh.isInstancedMesh) mesh.getMatrixAt(0, matrix);
    if (!mesh.geometry.boundingBox) mesh.geometry.computeBoundingBox();
    matrix.premultiply(mesh.matrixWorld).premultiply(toParent);
    box.union((mesh.geometry.boundingBox as Box3).clone().applyMatrix4(matrix));
  }
  return box.getBoundingSphere(new Sphere());
}

function wrap(objects: Object3D[], coverages: number[], options?: SwitchOptions): void {
  const [node] = objects;
  const { parent } = node;
  if (!parent || parent instanceof ScreenLOD) return;
  const toParent = parent.matrixWorld.clone().invert();
  const { radius } = sphereOfOne(node, toParent);
  const whole = new Box3().setFromObject(node).applyMatrix4(toParent).getBoundingSphere(new Sphere());
  const isInstanced = flatten(node).some((mesh) => 'isInstancedMesh' in mesh);
  // Without a hint, each level serves a quarter of the area of the one before.
  const heights = objects.map((_, level) =>
    level ? 2 * Math.sqrt(((coverages[level - 1] ?? 0.25 ** level) * SCREEN_PIXELS) / Math.PI) : Infinity,
  );
  const place = parent.children.indexOf(node);
  const chain = { ...options, center: whole.center, radius, spread: isInstanced ? whole.radius - radius : 0, heights };
  const distances = heights.map((height) => (2 * radius * FOCAL_LENGTH) / height);
  parent.add(new ScreenLOD(chain, objects, distances));
  parent.children.splice(place, 0, parent.children.pop() as Object3D);
}

/** Puts a LOD in the place of each node that has `MSFT_lod`, as `lod --pack` writes it. */
export class GLTFLODExtension implements GLTFLoaderPlugin {
  readonly name = 'MSFT_lod';

  constructor(
    private readonly parser: GLTFParser,
    private readonly options?: SwitchOptions,
  ) {}

  async afterRoot({ scenes }: { scenes: Object3D[] }): Promise<void> {
    const { parser, options } = this;
    for (const scene of scenes) scene.updateMatrixWorld();
    const defs: NodeDef[] = parser.json.nodes ?? [];
    await Promise.all(
      defs.map(async ({ extensions, extras }, index) => {
        const ids = extensions?.MSFT_lod?.ids;
        if (!ids) return;
        const objects = await Promise.all([index, ...ids].map((id) => parser.getDependency('node', id)));
        wrap(objects, extras?.MSFT_screencoverage ?? [], options);
      }),
    );
  }
}
