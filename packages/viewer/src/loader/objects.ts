import {
  type Bone,
  type InstancedMesh,
  type Object3D,
  PropertyBinding,
  type SkinnedMesh,
  type Texture,
  type Vector3,
} from 'three';

export function flatten(root: Object3D): SkinnedMesh[] {
  const objects: Object3D[] = [];
  root.traverse((object) => objects.push(object));
  return objects as SkinnedMesh[];
}

export function disposeTree(root: Object3D): void {
  for (const object of flatten(root)) {
    object.geometry?.dispose();
    object.skeleton?.dispose();
    if ((object as Object3D as InstancedMesh).isInstancedMesh) object.dispose();
    for (const material of [object.material ?? []].flat()) {
      for (const value of Object.values(material) as (Texture | null)[]) if (value?.isTexture) value.dispose();
      material.dispose();
    }
  }
}

/** Shares geometry and materials, but has bones of its own. */
export function cloneScene(scene: Object3D): Object3D {
  const [originals, copies]: Object3D[][] = [scene, scene.clone()].map(flatten);
  for (const copy of copies as SkinnedMesh[]) {
    if (!copy.skeleton) continue;
    copy.skeleton = copy.skeleton.clone();
    copy.skeleton.bones = copy.skeleton.bones.map((bone) => copies[originals.indexOf(bone)] as Bone);
  }
  return copies[0];
}

type Animated = Vector3 | number[] | undefined;

const tracksOf = ({ animations }: Object3D): string[] =>
  animations.flatMap(({ tracks }) => tracks.map(({ name }) => name));

function targetOf(scene: Object3D, track: string): Animated {
  const { nodeName, propertyName } = PropertyBinding.parseTrackName(track);
  return (PropertyBinding.findNode(scene, nodeName) as Record<string, Animated> | null)?.[propertyName];
}

/** Each level's file has its own nodes, and the same clips. This gives the function that poses one like another. */
export function followClips(leader: Object3D, follower: Object3D): (() => void) | undefined {
  if (leader === follower) return undefined;
  // Tracks pair by their place, as a nameless node goes by an id of its own in each file.
  const leading = tracksOf(leader);
  const names = new Map(tracksOf(follower).map((name, place) => [name, leading[place] ?? name]));
  const pairs = [...names].map(([own, other]) => [targetOf(follower, own), targetOf(leader, other)]);
  return () => {
    for (const [target, source] of pairs) {
      if (Array.isArray(target)) Object.assign(target, source);
      else if (source) target?.copy(source as Vector3);
    }
  };
}
