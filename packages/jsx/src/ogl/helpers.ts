import type { Module } from '../print/module.js';

export const REACT_OGL = 'react-ogl';

/** Adds `useModel`, and the type `Loaded` of what it gives. */
export function addLoader(module: Module): void {
  const typed = (code: string): string => module.typed(code);
  const type = (name: string): string => module.useType(name, 'ogl');
  const react = (name: string): string => module.use(name, 'react');
  module.add('types', `type Loaded = ${type('GLTF')} & { source: object }`);
  module.add(
    'helpers',
    `/** Loads the meshes alone. With the nodes, OGL would fold all uses of a mesh into one, and lose their parents. */
async function load(gl${typed(`: ${type('OGLRenderingContext')}`)}, url${typed(': string')}) {
  const source = await ${module.use('GLTFLoader', 'ogl')}.parseDesc(url)
  const bare = { meshes: [], ...source, nodes: [], scenes: [], skins: undefined, animations: undefined }
  const gltf = await GLTFLoader.parse(gl, bare, url.replace(/[^/]*$/, ''))
  for (const mesh of gltf.meshes.flatMap(({ primitives }) => primitives)) {
    const { gltfMaterial } = mesh.program${typed(' as GLTFProgram')}
    mesh.program = Object.assign(createProgram(mesh), { gltfMaterial })
  }
  return { ...gltf, source }
}

const loads = new WeakMap${typed('<object, Promise<Loaded>>')}()

/** It does not suspend, as react-ogl 0.15 never shows what suspends for less than 300 ms. */
function useModel(url${typed(': string')}) {
  const gl = ${module.use('useOGL', REACT_OGL)}((state) => state.gl)
  const [result, setResult] = ${react('useState')}${typed('<{ gltf?: Loaded; error?: unknown }>')}({})
  ${react('useEffect')}(() => {
    const loading = loads.get(gl) ?? load(gl, url)
    loads.set(gl, loading)
    loading.then((gltf) => setResult({ gltf })).catch((error) => setResult({ error }))
  }, [gl, url])
  if (result.error) throw result.error
  return result.gltf
}`,
  );
}

function addReader(module: Module): void {
  module.add(
    'helpers',
    `/** The elements of an accessor, as floats. */
function read({ json, bufferViews }${module.typed(`: ${module.useType('GLTF', 'ogl')}`)}, accessor${module.typed(': number')}) {
  const { data, size, count, normalized, type } = GLTFLoader.parseAccessor(accessor, json, bufferViews)
  const one = normalized ? [127, 255, 32767, 65535][Number(type) - 5120] : 1
  return Array.from({ length: count }, (_, at) => Array.from({ length: size }, (_, part) => data[at * size + part] / one))
}`,
  );
}

/** Adds `Copies`, which stands for GPU instancing. */
export function addCopies(module: Module): void {
  addReader(module);
  const accessors = "Partial<Record<'position' | 'quaternion' | 'scale', number>>";
  const props = `{ gltf: GLTF; children: ${module.useType('ReactElement', 'react')} } & ${accessors}`;
  module.add(
    'helpers',
    `/** Repeats its children for each GPU instance. The props are the numbers of the accessors. */
function Copies({ gltf, position, quaternion, scale, children }${module.typed(`: ${props}`)}) {
  const copies = ${module.use('useMemo', 'react')}(() => {
    const all${module.typed(': Record<string, number[]>[]')} = []
    for (const [name, accessor] of Object.entries({ position, quaternion, scale })) {
      if (accessor !== undefined) read(gltf, accessor).forEach((value, at) => (all[at] = { ...all[at], [name]: value }))
    }
    return all
  }, [gltf, position, quaternion, scale])
  return copies.map((placement, at) => (
    <transform key={at} {...placement}>
      {children}
    </transform>
  ))
}`,
  );
}

/** Adds `Skin`, a mesh that follows joints. */
export function addSkin(module: Module): void {
  addReader(module);
  const use = (name: string): string => module.use(name, 'ogl');
  const props = `{ gltf: GLTF; part: Mesh; rig: ${use('Transform')}[]; joints: number[]; bindings?: number }`;
  module.add(
    'helpers',
    `/** \`bindings\` is the number of the accessor with the inverse bind matrices. */
function Skin({ gltf, part, rig, joints, bindings }${module.typed(`: ${props}`)}) {
  const [skin] = ${module.use('useState', 'react')}(() => {
    const inverses = bindings === undefined ? [] : read(gltf, bindings)
    const bound = joints.map((node, at) => ({
      worldMatrix: rig[node].worldMatrix,
      bindInverse: inverses[at] ? new ${use('Mat4')}().fromArray(inverses[at]) : new Mat4(),
    }))
    const { gl, geometry, mode } = part
    return new ${use('GLTFSkin')}(gl, { geometry, mode, program: createProgram(part, true), skeleton: { joints: bound } })
  })
  return <primitive object={skin} frustumCulled={false} />
}`,
  );
}

/** Adds `useClip`, which moves the transforms of a rig. */
export function addClips(module: Module): void {
  const typed = (code: string): string => module.typed(code);
  module.add('types', 'type Clip = { channels: { target: { node?: number; path: string } }[] }');
  module.add(
    'helpers',
    `/** Plays the clip with this number on the rig. */
function useClip(gltf${typed(': Loaded')}, rig${typed(': Transform[]')}, index${typed(': number')}) {
  const gl = ${module.use('useOGL', REACT_OGL)}((state) => state.gl)
  const playing = ${module.use('useMemo', 'react')}(() => {
    const clip = ${typed('(')}gltf.source${typed(' as { animations: Clip[] })')}.animations[index]
    if (!clip) return undefined
    const channels = clip.channels.filter(({ target }) => target.node !== undefined && target.path !== 'weights')
    const json = { ...gltf.json, animations: [{ ...clip, channels }] }
    return GLTFLoader.parseAnimations(gl, json, rig${typed(' as Mesh[]')}, gltf.bufferViews)?.[0].animation
  }, [gl, gltf, rig, index])
  const start = ${module.use('useRef', 'react')}({ playing, time: Number.NaN })
  ${module.use('useFrame', REACT_OGL)}((_, time) => {
    if (start.current.playing !== playing || Number.isNaN(start.current.time)) start.current = { playing, time }
    if (!playing) return
    playing.elapsed = (time - start.current.time) / 1000
    playing.update()
  })
}`,
  );
}
