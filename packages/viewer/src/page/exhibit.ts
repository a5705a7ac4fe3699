import { type AnimationClip, AnimationMixer, Box3, Group, type Light, type Object3D, Scene } from 'three';
import type { GLTF, GLTFLoaderPlugin, GLTFParser } from 'three/addons/loaders/GLTFLoader.js';
import { loadLOD } from '../loader/load-lod.js';
import { disposeTree } from '../loader/objects.js';
import { GLTFLODExtension } from '../loader/packed.js';
import { ScreenLOD } from '../loader/screen-lod.js';
import type { FileEntry, ModelReport, SideEntry } from '../view/protocol.js';
import { Looks } from './looks.js';
import { listParts, type Part, partTags } from './parts.js';
import { partsAt } from './pointers.js';
import type { State } from './state.js';
import type { Studio } from './studio.js';

export interface Listener {
  /** A level or a report has arrived. */
  onChange(): void;
  onError(error: unknown): void;
}

/** The server leaves a texture without an image when it has none to give. */
const absentTextures = ({ json }: GLTFParser): GLTFLoaderPlugin => ({
  name: 'meshwright_absent_textures',
  loadTexture: (index) => (json.textures[index].source === undefined ? Promise.resolve(null as never) : null),
});

/** One model on the stage, with all its levels. */
export class Exhibit {
  readonly scene = new Scene();
  readonly parts: Part[] = [];
  readonly lights: Light[] = [];
  readonly bounds = new Box3();
  clips: AnimationClip[] = [];
  /** The parts that stand out. */
  marked: Part[] = [];
  private lods: ScreenLOD[] = [];
  private readonly mixer = new AnimationMixer(this.scene);
  private playing?: AnimationClip;
  private readonly looks = new Looks();
  private readonly numbers = new Map<Part, number>();
  private readonly reports = new Map<FileEntry, ModelReport | undefined>();

  constructor(
    readonly entry: SideEntry,
    private readonly listener: Listener,
  ) {}

  async load({ createLoader, renderer, environment }: Studio): Promise<this> {
    const { manifestUrl, files } = this.entry;
    const loader = createLoader().register(partTags).register(absentTextures);
    let root: Object3D;
    if (manifestUrl) {
      const { onError } = this.listener;
      const lod = await loadLOD(manifestUrl, loader, { renderer, onError, onLoad: (gltf) => this.adopt(gltf) });
      [root, this.clips, this.lods] = [lod, lod.animations, [lod]];
    } else {
      loader.register((parser) => new GLTFLODExtension(parser, { renderer }));
      const gltf = await loader.loadAsync(`${files[0].url}.glb`);
      [root, this.clips] = [gltf.scene ?? new Group(), gltf.animations];
      root.traverse((object) => object instanceof ScreenLOD && this.lods.push(object));
      this.adopt(gltf);
    }
    Object.assign(this.scene.add(root), { environment }).updateMatrixWorld(true);
    this.bounds.setFromObject(root, true);
    return this;
  }

  get levelCount(): number {
    return this.lods.reduce((most, { levels }) => Math.max(most, levels.length), 1);
  }

  /** The parts of a packed file may be at several. */
  get shownLevels(): number[] {
    return [...new Set(this.lods.map((lod) => lod.getCurrentLevel()))].sort((a, b) => a - b);
  }

  get file(): FileEntry {
    return this.entry.files[this.shownLevels[0]] ?? this.entry.files[0];
  }

  /** The audit of the file that is shown. It is undefined until it has arrived. */
  get report(): ModelReport | undefined {
    const { file, reports } = this;
    if (!reports.has(file)) {
      reports.set(file, undefined);
      fetch(`${file.url}.json`)
        .then((response) => response.json())
        .catch((error) => ({ findings: [], error: { code: 'UNREADABLE', message: String(error) } }))
        .then((report) => reports.set(file, report) && this.listener.onChange());
    }
    return reports.get(file);
  }

  apply({ look, ownLights }: State, level: State['level'], pointers: string[] = []): void {
    this.marked = partsAt(this.parts, pointers);
    const marked = new Set(this.marked);
    for (const part of this.parts) {
      const own = marked.size === 0 ? look : marked.has(part) ? 'marked' : 'ghost';
      part.object.material = this.looks.materialFor(part, this.numbers.get(part) as number, own);
      // A wireframe of lines or points would join the wrong vertices.
      part.object.material.allowOverride = Boolean(part.object.isMesh);
    }
    for (const light of this.lights) light.layers.set(ownLights ? 0 : 1);
    this.scene.environmentIntensity = ownLights && this.lights.length > 0 ? 0.1 : 1;
    for (const lod of this.lods) {
      lod.autoUpdate = level === 'auto';
      if (level !== 'auto') lod.show(Math.min(level, lod.levels.length - 1)).catch(this.listener.onError);
    }
  }

  /** Without a clip of that name, it stands at rest. */
  pose(name: string | undefined, time: number): void {
    const clip = this.clips.find((own) => own.name === name);
    if (clip !== this.playing) {
      this.mixer.stopAllAction();
      if (clip) this.mixer.clipAction(clip).play();
      this.playing = clip;
    }
    this.mixer.setTime(time);
  }

  dispose(): void {
    for (const { object, original } of this.parts) object.material = original;
    this.looks.dispose();
    for (const lod of this.lods) lod.dispose();
    disposeTree(this.scene);
  }

  private adopt(gltf: GLTF): void {
    // Counting within each file keeps a part's colour from level to level.
    listParts(gltf).forEach((part, number) => {
      this.parts.push(part);
      this.numbers.set(part, number);
      // Its sphere is that of the rest pose.
      if ('isSkinnedMesh' in part.object) part.object.frustumCulled = false;
    });
    gltf.scene?.traverse((object) => 'isLight' in object && this.lights.push(object as Light));
    // The picker names them, so no two may be called alike.
    const names = new Set<string>();
    for (const [index, clip] of gltf.animations.entries()) {
      if (names.has(clip.name)) clip.name += ` (${index})`;
      names.add(clip.name);
    }
    this.listener.onChange();
  }
}
