import type { Module } from '../print/module.js';

const SHADERS = `const vertex = /* glsl */ \`
  in vec3 position;
  in vec3 normal;
  in vec2 UV;
  in vec4 color;
  uniform mat4 modelViewMatrix, viewMatrix, projectionMatrix;
  uniform mat3 uvTransform;
  out vec3 vPosition, vNormal;
  out vec2 vUv;
  out vec4 vColor;
  #if SKIN
    in vec4 skinIndex, skinWeight;
    uniform highp sampler2D boneTexture;
    mat4 bone(int joint) {
      int side = textureSize(boneTexture, 0).x;
      mat4 matrix;
      for (int i = 0; i < 4; i++) matrix[i] = texelFetch(boneTexture, ivec2(4 * joint % side + i, 4 * joint / side), 0);
      return matrix;
    }
  #endif
  void main() {
    mat4 toView = modelViewMatrix;
    #if SKIN
      toView = mat4(0);
      for (int i = 0; i < 4; i++) toView += skinWeight[i] * viewMatrix * bone(int(skinIndex[i]));
    #endif
    #if NORMALS
      vNormal = transpose(inverse(mat3(toView))) * normal;
    #endif
    #if MAP
      vUv = (uvTransform * vec3(UV, 1)).xy;
    #endif
    vColor = vec4(1);
    #if COLORS
      vColor = color;
    #endif
    vPosition = (toView * vec4(position, 1)).xyz;
    gl_Position = projectionMatrix * vec4(vPosition, 1);
    gl_PointSize = 1.0;
  }\`

const fragment = /* glsl */ \`
  precision highp float;
  in vec3 vPosition, vNormal;
  in vec2 vUv;
  in vec4 vColor;
  uniform vec4 baseColor;
  uniform sampler2D map;
  uniform float cutoff;
  out vec4 pixel;
  void main() {
    vec4 color = baseColor * vColor;
    #if MAP
      color *= pow(texture(map, vUv), vec4(2.2, 2.2, 2.2, 1));
    #endif
    if (color.a < cutoff) discard;
    #if LIT
      vec3 normal = NORMALS == 1 ? (gl_FrontFacing ? vNormal : -vNormal) : cross(dFdx(vPosition), dFdy(vPosition));
      color.rgb *= 0.35 + 0.65 * max(dot(normalize(normal), normalize(vec3(0.4, 0.6, 0.7))), 0.0);
    #endif
    pixel = vec4(pow(color.rgb, vec3(1.0 / 2.2)), BLEND == 1 ? color.a : 1.0);
  }\``;

/** Adds `createProgram`, as OGL's own loader paints every mesh with its normals. */
export function addShader(module: Module): void {
  const typed = (code: string): string => module.typed(code);
  const type = (name: string): string => module.useType(name, 'ogl');
  module.add('helpers', SHADERS);
  module.add(
    'helpers',
    `/** OGL has no materials. This shows the base colour, under a light that follows the camera. */
function createProgram({ gl, geometry, program, mode }${typed(`: ${type('Mesh')}`)}, isSkinned = false) {
  const material${typed(`: Partial<${type('GLTFMaterial')}>`)} = ${typed('(')}program${typed(` as ${type('GLTFProgram')})`)}.gltfMaterial ?? {}
  const map${typed(': TextureInfo | undefined')} = material.baseColorTexture
  const { offset = [0, 0], rotation = 0, scale = [1, 1] } = map?.extensions?.KHR_texture_transform ?? {}
  const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)]
  const uv = map?.texCoord ? 'uv2' : 'uv'
  const transparent = material.alphaMode === 'BLEND'
  const switches = {
    NORMALS: geometry.attributes.normal,
    COLORS: geometry.attributes.color,
    SKIN: isSkinned,
    MAP: map && geometry.attributes[uv],
    LIT: mode >= gl.TRIANGLES && !material.extensions?.KHR_materials_unlit,
    BLEND: transparent,
  }
  const defines = Object.entries(switches).map(([name, isOn]) => \`#define \${name} \${isOn ? 1 : 0}\\n\`)
  const head = \`#version 300 es\\n#define UV \${uv}\\n\${defines.join('')}\`
  return new ${module.use('Program', 'ogl')}(gl, {
    vertex: head + vertex,
    fragment: head + fragment,
    transparent,
    depthWrite: !transparent,
    cullFace: material.doubleSided ? false : gl.BACK,
    uniforms: {
      baseColor: { value: material.baseColorFactor ?? [1, 1, 1, 1] },
      cutoff: { value: material.alphaMode === 'MASK' ? material.alphaCutoff : 0 },
      map: { value: map?.texture },
      uvTransform: { value: [cos * scale[0], -sin * scale[0], 0, sin * scale[1], cos * scale[1], 0, ...offset, 1] },
    },
  })
}`,
  );
  module.add(
    'types',
    `type TextureInfo = {
  texture: ${type('Texture')}
  texCoord?: number
  extensions?: { KHR_texture_transform?: { offset?: number[]; rotation?: number; scale?: number[] } }
}`,
  );
}
