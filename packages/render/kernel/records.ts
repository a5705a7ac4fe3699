// What the host writes into memory, field by field in this order. See ../src/raster/records.ts.

/** A mip level, paired with the next smaller one. */
@unmanaged
export class Level {
  /** Width and height of each, as floats. */
  sides: v128;
  /** The bytes of a texel and of a row in each, as integers. */
  strides: v128;
  /** 0 until the level is first read. */
  texels: usize;
  nextTexels: usize;
}

export const LEVEL_BYTES: usize = 48;

/** An image in one slot of a material. Its vectors hold u, v, u, v. */
@unmanaged
export class TextureMap {
  /** The transform: the factors on the same coordinate and on the other one, and the offset. */
  straight: v128;
  crossed: v128;
  offset: v128;
  /** Masks for the wrap modes. */
  repeats: v128;
  mirrors: v128;
  /** The sides of the largest level. */
  sides: v128;
  /** For the element being shaded: its first corner, and the steps to the second and the third. */
  first: v128;
  toSecond: v128;
  toThird: v128;
  levels: usize;
  /** The last level that its filter reads. */
  deepest: f32;
  uvSet: i32;
  isSRGB: i32;
  magnifiesNearest: i32;
  minifiesNearest: i32;
  picksOneLevel: i32;
}

export const MAP_BYTES: usize = 176;

@unmanaged
export class Look {
  color: v128;
  emission: v128;
  /** Head-on, before the specular strength. */
  reflectance: v128;
  /** Its colour, and its roughness in w. */
  sheen: v128;
  /** log2 of what the volume lets pass over a unit of distance. */
  attenuation: v128;
  /** All its maps lie in a row. */
  firstMap: usize;
  mapCount: i32;
  colorMap: TextureMap | null;
  metalRoughMap: TextureMap | null;
  normalMap: TextureMap | null;
  occlusionMap: TextureMap | null;
  emissionMap: TextureMap | null;
  specularMap: TextureMap | null;
  specularColorMap: TextureMap | null;
  coatMap: TextureMap | null;
  coatRoughnessMap: TextureMap | null;
  coatNormalMap: TextureMap | null;
  sheenMap: TextureMap | null;
  sheenRoughnessMap: TextureMap | null;
  transmissionMap: TextureMap | null;
  thicknessMap: TextureMap | null;
  isLit: i32;
  doubleSided: i32;
  blended: i32;
  occlusionIsPacked: i32;
  hasSheen: i32;
  cutoff: f32;
  metallic: f32;
  roughness: f32;
  normalScale: f32;
  occlusion: f32;
  ior: f32;
  specular: f32;
  coat: f32;
  coatRoughness: f32;
  coatNormalScale: f32;
  transmission: f32;
  thickness: f32;
}

/** The addresses of a primitive's arrays in one pose, or 0. */
@unmanaged
export class Shape {
  /** Positions are taken from here, so that a model far out in its world keeps its precision. */
  center: v128;
  positions: usize;
  normals: usize;
  tangents: usize;
  colors: usize;
  corners: usize;
  /** A list with an address for each set. */
  uvs: usize;
  uvSets: i32;
  vertexCount: i32;
  elementCount: i32;
  arity: i32;
}

@unmanaged
export class Draw {
  /** The columns of its matrix to the camera's space, in which the far plane is 1 away. */
  xAxis: v128;
  yAxis: v128;
  zAxis: v128;
  origin: v128;
  shape: Shape;
  look: Look;
  part: i32;
  /** -1 when its front winds clockwise. */
  winding: f32;
  /** -1 when its matrix mirrors. */
  mirror: f32;
  worldScale: f32;
}

/** The camera, and the memory of one picture. A pixel has four samples, which lie side by side. */
@unmanaged
export class View {
  /** The camera's axes in the world. */
  right: v128;
  up: v128;
  back: v128;
  size: i32;
  /** The tangent of half the field of view. */
  spread: f32;
  near: f32;
  /** In scene units. */
  far: f32;
  /** For each sample: 1 / distance, the element that it shows, and premultiplied sRGB. All are 0 between pictures. */
  nearness: usize;
  shown: usize;
  colors: usize;
  /** For each pixel: the picture, then the part, the element and the nearness that it shows. */
  pixels: usize;
  parts: usize;
  elements: usize;
  depths: usize;
  /** Working memory: 8 bytes for each sample, and 16 for each vertex of the largest draw. */
  fragments: usize;
  points: usize;
}

export const VIEW = memory.data(offsetof<View>(), 16);

export function view(): View {
  return changetype<View>(VIEW);
}
