import type { GLTF } from '@gltf-transform/core';
import { lensOf } from '../layout/optics.js';
import { type Branch, type Outline, outlineOf } from '../layout/outline.js';
import { list } from '../layout/rounding.js';
import { type Draw, instanceAttributesOf, type LoadedObject, type LoadedScene } from '../loaded/object.js';
import { type Element, propsOf } from '../print/element.js';
import { expression, identifiers, literal } from '../print/literals.js';
import { exportOf, type Module } from '../print/module.js';
import { addClips, addCopies, addLoader, addSkin, REACT_OGL } from './helpers.js';
import { checkLoadable } from './limits.js';
import { addShader } from './shader.js';

const TRIANGLES = 4;

/** Fills a module with the react-ogl component of one model. */
export function addOGLModel(module: Module, scene: LoadedScene, url: string): Outline {
  checkLoadable(scene.json);
  const { clips, json, objects } = scene;
  const hasClips = clips.length > 0;
  const hasRig = hasClips || objects.some(isRigged);
  if (hasClips) module.addActionName(clips);
  const transform = `${module.useType('OGLElements', REACT_OGL)}['transform']`;
  module.add('types', `export type ModelProps = ${transform}${hasClips ? ' & { animation?: ActionName }' : ''}`);
  addShader(module);
  addLoader(module);

  const outline = outlineOf(scene.root, module.style, () => false);
  const writer = new ElementWriter(module, json);
  const elements = outline.branches.map((branch) => writer.elementOf(branch));
  const statements: string[] = [];
  if (writer.entries.length > 0) statements.push('const nodes = {', ...writer.entries, '}');
  if (hasRig) {
    const transforms = `Array.from({ length: ${json.nodes?.length ?? 0} }, () => new ${module.use('Transform', 'ogl')}())`;
    statements.push(
      '// Joints and animated nodes, by their number in the file.',
      `const [rig] = ${module.use('useState', 'react')}(() => ${transforms})`,
    );
  }
  if (hasClips) {
    addClips(module);
    module.add('helpers', `const CLIPS = ${list(clips.map(literal))}`);
    statements.push("useClip(gltf, rig, CLIPS.indexOf(animation ?? ''))");
  }
  const taken = [...(writer.entries.length > 0 || hasClips ? ['gltf'] : []), ...(hasClips ? ['animation'] : [])];
  const props = `{ ${[...taken, 'children', '...props'].join(', ')} }${module.typed(': ModelProps & { gltf: Loaded }')}`;
  module.addComponent(`function Parts(${props})`, statements, {
    tag: 'transform',
    props: ['{...props}', 'dispose={null}'],
    children: [...elements, '{children}'],
  });
  module.add(
    'main',
    `${exportOf(module.style)} function Model(props${module.typed(': ModelProps')}) {
  const gltf = useModel(${literal(url)})
  return gltf ? <Parts gltf={gltf} {...props} /> : null
}`,
  );
  module.add('main', module.prefetch(literal(url)));
  return outline;
}

const isRigged = ({ type, isMoved }: LoadedObject): boolean => isMoved || type === 'Bone';

class ElementWriter {
  /** The lines of the `nodes` table. */
  readonly entries: string[] = [];
  private readonly keys = new Map<string, string>();
  private readonly identifier = identifiers();

  constructor(
    private readonly module: Module,
    private readonly json: GLTF.IGLTF,
  ) {}

  elementOf(branch: Branch): Element {
    const { object, pose } = branch;
    const children = branch.children.map((child) => this.elementOf(child));
    const content = this.contentOf(object);
    const props = [...propsOf(pose), ...this.labelProps(branch)];
    if (content && !isRigged(object) && ['mesh', 'camera'].includes(content.tag))
      return { tag: content.tag, props: [...content.props, ...props], children };
    const all = content ? [content, ...children] : children;
    return isRigged(object)
      ? { tag: 'primitive', props: [`object={rig[${object.node}]}`, ...props], children: all }
      : { tag: 'transform', props, children: all };
  }

  /** OGL's classes take any field, but their types declare neither of these. */
  private labelProps({ object: { givenName, extras }, isKept }: Branch): string[] {
    const { keepnames, meta } = this.module.style;
    const fields = {
      ...((keepnames || isKept) && givenName && { name: givenName }),
      ...(meta && Object.keys(extras).length > 0 && { extras }),
    };
    return Object.keys(fields).length > 0 ? [`{...${expression(fields)}}`] : [];
  }

  private contentOf(object: LoadedObject): Element | undefined {
    const { camera, draw, type } = object;
    if (camera) {
      const lens = Object.entries(lensOf(camera)).filter(([, value]) => value !== undefined);
      // A new object in `args` would make a new camera on each render.
      const name = `lens${this.json.cameras?.indexOf(camera)}`;
      this.module.add('helpers', `const ${name} = ${expression(Object.fromEntries(lens))}`);
      return { tag: 'camera', props: [`args={[${name}]}`] };
    }
    if (!draw) return undefined;
    const { nodes = [], skins = [] } = this.json;
    const part = this.partOf(object, draw);
    if (type === 'SkinnedMesh') {
      addSkin(this.module);
      const { joints, inverseBindMatrices: bindings } = skins[nodes[draw.node].skin as number];
      return { tag: 'Skin', props: propsOf({ gltf: 'gltf', part, rig: 'rig', joints: list(joints), bindings }) };
    }
    const mesh = { tag: 'mesh', props: this.meshProps(part, draw) };
    if (type !== 'InstancedMesh') return mesh;
    addCopies(this.module);
    const { TRANSLATION: position, ROTATION: quaternion, SCALE: scale } = instanceAttributesOf(nodes[draw.node]);
    return { tag: 'Copies', props: propsOf({ gltf: 'gltf', position, quaternion, scale }), children: [mesh] };
  }

  private meshProps(part: string, { mesh, primitive }: Draw): string[] {
    const { mode = TRIANGLES, attributes } = (this.json.meshes as GLTF.IMesh[])[mesh].primitives[primitive];
    return propsOf({
      geometry: `${part}.geometry`,
      program: `${part}.program`,
      mode: mode === TRIANGLES ? undefined : `${part}.mode`,
      // OGL takes the bounds of such positions from the stored integers.
      frustumCulled: this.json.accessors?.[attributes.POSITION]?.normalized ? false : undefined,
    });
  }

  private partOf(object: LoadedObject, { mesh, primitive }: Draw): string {
    const source = `gltf.meshes[${mesh}].primitives[${primitive}]`;
    if (!this.keys.has(source)) {
      this.keys.set(source, this.identifier(object.label));
      this.entries.push(`  ${this.keys.get(source)}: ${source},`);
    }
    return `nodes.${this.keys.get(source)}`;
  }
}
