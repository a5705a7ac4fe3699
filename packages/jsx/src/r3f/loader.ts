import type { GLTF } from '@gltf-transform/core';
import { DRACO, MESHOPT_NAMES } from '@meshwright/core/internal';
import { hasSkinAttributes } from '../loaded/draws.js';
import { literal } from '../print/literals.js';
import type { Module } from '../print/module.js';
import { ADDONS, DREI, FIBER } from './packages.js';

/** How a module loads its models. Each takes the URL as an expression. */
export interface Loader {
  load(url: string): string;
  preload(url: string): string;
}

const KTX2 = 'KHR_texture_basisu';
const BEYOND_DREI = [KTX2, 'KHR_meshopt_compression', 'KHR_materials_diffuse_roughness'];

/** drei brings an older GLTFLoader than three.js does. This is what that one would get wrong. */
function beyondDrei({ extensionsUsed = [], scenes = [], nodes = [], meshes = [] }: GLTF.IGLTF): string | undefined {
  const reached = scenes.flatMap((scene) => scene.nodes ?? []);
  for (const index of reached) for (const child of nodes[index].children ?? []) reached.push(child);
  if (new Set(reached).size < reached.length) return 'nodes that are in the scenes more than once';
  if (
    nodes.some(
      ({ mesh, skin }) => skin !== undefined && meshes[mesh ?? -1]?.primitives.some((own) => !hasSkinAttributes(own)),
    )
  )
    return 'a skinned mesh with rigid parts';
  return BEYOND_DREI.find((name) => extensionsUsed.includes(name));
}

/** What the choice of loader and its set-up depend on. */
export function loaderNeedsOf(json: GLTF.IGLTF): string[] {
  const reason = beyondDrei(json);
  const codecs = [DRACO, KTX2, ...MESHOPT_NAMES].filter((name) => json.extensionsUsed?.includes(name));
  return reason ? [reason, ...codecs] : [];
}

export function loaderFor(models: GLTF.IGLTF[], module: Module): Loader {
  const reason = models.map(beyondDrei).find(Boolean);
  if (reason) return threeLoader(reason, new Set(models.flatMap((json) => json.extensionsUsed ?? [])), module);
  const { draco } = module.style;
  const rest = draco ? `, ${literal(draco)}` : '';
  module.use('useGLTF', DREI);
  return { load: (url) => `useGLTF(${url}${rest})`, preload: (url) => `useGLTF.preload(${url}${rest})` };
}

function threeLoader(reason: string, used: Set<string>, module: Module): Loader {
  const { draco, basis } = module.style;
  const loader = (name: string): string => module.use(name, `${ADDONS}/loaders/${name}.js`);
  const folder = (setter: string, url?: string): string =>
    url ? `.${setter}(${literal(url.replace(/\/?$/, '/'))})` : '';
  const lines = [`// useGLTF cannot load ${reason}, so this is the loader of three.js itself.`];
  lines.push(`const loader = new ${loader('GLTFLoader')}()`);
  if (used.has(DRACO))
    lines.push(`loader.setDRACOLoader(new ${loader('DRACOLoader')}()${folder('setDecoderPath', draco)})`);
  if (MESHOPT_NAMES.some((name) => used.has(name)))
    lines.push(`loader.setMeshoptDecoder(${module.use('MeshoptDecoder', `${ADDONS}/libs/meshopt_decoder.module.js`)})`);
  if (used.has(KTX2)) lines.push(`const ktx2 = new ${loader('KTX2Loader')}()${folder('setTranscoderPath', basis)}`);
  module.add('helpers', lines.join('\n'));
  module.use('useLoader', FIBER);
  if (!used.has(KTX2))
    return { load: (url) => `useLoader(loader, ${url})`, preload: (url) => `useLoader.preload(loader, ${url})` };

  module.add(
    'helpers',
    `/** KTX2 is unpacked to suit the GPU, so only the download can start before there is a canvas. */
function useModel(url${module.typed(': string')}) {
  const gl = ${module.use('useThree', FIBER)}((state) => state.gl)
  return useLoader(loader, url, () => loader.setKTX2Loader(ktx2.detectSupport(gl)))
}`,
  );
  return { load: (url) => `useModel(${url})`, preload: (url) => module.prefetch(url) };
}
