import {
  Color,
  DataTexture,
  LinearFilter,
  type Material,
  MeshBasicMaterial,
  MeshMatcapMaterial,
  type MeshStandardMaterial,
  type Texture,
} from 'three';
import type { ModelReport } from '../view/protocol.js';
import type { Part } from './parts.js';
import type { Look } from './state.js';

/** Each step has twice the texels a metre of the one before. */
export const DENSITY_COLORS = ['#3b4cc0', '#3d8bf2', '#45cfe0', '#62d26f', '#f2e03c', '#f7922f', '#e03a3a'];
/** The density of the middle step. All models share it, so that their colours compare. */
export const middleDensity = { value: 512 };

/** Puts the usual density of a model's colour textures in the middle, and then shifts it by doublings. */
export function centerDensityScale(report: ModelReport | undefined, shift: number): void {
  if (!report?.textures) return;
  const colors = report.textures.filter(({ slots }) => slots.includes('baseColorTexture'));
  const densities = (colors.length > 0 ? colors : report.textures).flatMap(({ texelDensity }) => texelDensity ?? []);
  const median = densities.sort((a, b) => a - b)[(densities.length - 1) >> 1] ?? 512;
  middleDensity.value = 2 ** (Math.round(Math.log2(median)) + shift);
}

const CALL_COLORS = 96;
const MATCAP_SIDE = 32;

/** Light from the upper left, which shows the form and leaves colours easy to tell. */
function createMatcap(): Texture {
  const data = new Uint8Array(4 * MATCAP_SIDE ** 2);
  for (let at = 0; at < MATCAP_SIDE ** 2; at++) {
    const [x, y] = [at % MATCAP_SIDE, Math.floor(at / MATCAP_SIDE)].map((own) => (2 * own + 1) / MATCAP_SIDE - 1);
    const facing = -0.35 * x + 0.5 * y + 0.79 * Math.sqrt(Math.max(0, 1 - x * x - y * y));
    data.fill(255 * (0.16 + 0.84 * Math.max(0, facing) ** 1.5), 4 * at, 4 * at + 4);
  }
  return Object.assign(new DataTexture(data, MATCAP_SIDE, MATCAP_SIDE), { magFilter: LinearFilter, needsUpdate: true });
}

const matcap = createMatcap();

const DENSITY_SHADER = `
  vec2 side = vec2(textureSize(map, 0));
  vec2 alongX = dFdx(vMapUv) * side, alongY = dFdy(vMapUv) * side;
  float texels = abs(alongX.x * alongY.y - alongX.y * alongY.x);
  float area = length(cross(dFdx(vViewPosition), dFdy(vViewPosition)));
  float doublings = 0.5 * log2(max(texels / area, 1e-20)) - log2(middleDensity);
  float place = clamp(doublings + 3.0, 0.0, 6.0);
  diffuseColor.rgb = mix(ramp[int(place)], ramp[min(int(place) + 1, 6)], fract(place));
  diffuseColor.a = texture2D(map, vMapUv).a;`;

/** Measures the base colour's texels, or without one, those of another texture. */
function showDensity(material: MeshMatcapMaterial, original: MeshStandardMaterial): void {
  material.map = original.map ?? Object.values(original).find((value) => value?.isTexture) ?? null;
  if (!material.map) return;
  material.alphaTest = original.map ? original.alphaTest : 0;
  material.onBeforeCompile = (shader) => {
    Object.assign(shader.uniforms, { middleDensity, ramp: { value: DENSITY_COLORS.map((own) => new Color(own)) } });
    const body = shader.fragmentShader.replace('#include <map_fragment>', DENSITY_SHADER);
    shader.fragmentShader = `uniform float middleDensity;\nuniform vec3 ramp[7];\n${body}`;
  };
}

export const wireMaterial = new MeshBasicMaterial({ wireframe: true, transparent: true, depthWrite: false });
// Lines take no polygon offset, so they move a little towards the eye.
wireMaterial.onBeforeCompile = (shader) => {
  shader.vertexShader = shader.vertexShader.replace(
    '#include <project_vertex>',
    '#include <project_vertex>\ngl_Position = projectionMatrix * vec4(mvPosition.xyz * 0.999, 1.0);',
  );
};

/** The materials that stand in for one model's own. */
export class Looks {
  private readonly made = new Map<string, Material>();

  /** `number` tells the part from its neighbours. */
  materialFor(part: Part, number: number, look: Look | 'marked' | 'ghost'): Material {
    if (look === 'shaded') return part.original;
    const original = part.original as MeshStandardMaterial;
    const hue = look === 'calls' ? number % CALL_COLORS : 0;
    const flatShading = !part.object.geometry.hasAttribute('normal');
    const kind = part.object.isMesh && look !== 'density' ? original.side : original.uuid;
    const key = `${look} ${hue} ${flatShading} ${kind}`;
    const known = this.made.get(key);
    if (known) return known;

    const material = part.object.isMesh
      ? new MeshMatcapMaterial({ matcap, flatShading, side: original.side })
      : Object.assign(original.clone(), { map: null, vertexColors: false });
    material.toneMapped = false;
    if (look === 'calls') material.color.setHSL((hue * 0.618034) % 1, 0.75, [0.5, 0.3, 0.65][hue % 3]);
    else material.color.set({ clay: '#d9d2c7', density: '#8a8d93', marked: '#ffa53d', ghost: '#9aa4b5' }[look]);
    if (look === 'density' && material instanceof MeshMatcapMaterial) showDensity(material, original);
    if (look === 'ghost')
      Object.assign(material, { transparent: true, opacity: 0.14, depthWrite: false, forceSinglePass: true });
    this.made.set(key, material);
    return material;
  }

  dispose(): void {
    for (const material of this.made.values()) material.dispose();
  }
}
