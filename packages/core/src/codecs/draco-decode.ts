import type { GLTF, TypedArray } from '@gltf-transform/core';
import type { DecoderModule } from 'draco3dgltf';
import { causeOf, fileErrors } from '../errors.js';
import { ARRAY_TYPES, COMPONENT_COUNTS } from '../read/accessors.js';
import { DRACO_TYPES, type DracoComponentType, dracoDecoder } from './draco-module.js';
import { type DracoDef, dracoOf } from './names.js';

/** For each Draco primitive, the function that decodes it into `values`. */
async function decodersOf(
  json: GLTF.IGLTF,
  views: readonly Uint8Array[],
  values: Map<number, TypedArray>,
): Promise<Map<GLTF.IMeshPrimitive, () => void>> {
  const decoders = new Map<GLTF.IMeshPrimitive, () => void>();
  for (const [meshIndex, mesh] of (json.meshes ?? []).entries()) {
    for (const [index, primitive] of mesh.primitives.entries()) {
      const def = dracoOf(primitive);
      if (!def) continue;
      const draco = await dracoDecoder();
      decoders.set(primitive, () => {
        try {
          decodePrimitive(draco, json, primitive, def, views[def.bufferView], values);
        } catch (error) {
          throw fileErrors.undecodable('Draco', `/meshes/${meshIndex}/primitives/${index}`, causeOf(error));
        }
      });
    }
  }
  return decoders;
}

/** The values of every Draco-compressed accessor, by its index. */
export async function decodeDraco(json: GLTF.IGLTF, views: readonly Uint8Array[]): Promise<Map<number, TypedArray>> {
  const values = new Map<number, TypedArray>();
  for (const decode of (await decodersOf(json, views, values)).values()) decode();
  return values;
}

/** Gives an accessor's values, or undefined if it is not Draco's. */
export async function dracoOnDemand(
  json: GLTF.IGLTF,
  views: readonly Uint8Array[],
): Promise<(accessor: number) => TypedArray | undefined> {
  const values = new Map<number, TypedArray>();
  const byAccessor = new Map<number | undefined, () => void>();
  for (const [{ attributes, indices }, decode] of await decodersOf(json, views, values)) {
    // Decoding gives such a primitive its indices.
    if (indices === undefined) decode();
    else for (const accessor of [indices, ...Object.values(attributes)]) byAccessor.set(accessor, decode);
  }
  return (accessor) => {
    if (!values.has(accessor)) byAccessor.get(accessor)?.();
    return values.get(accessor);
  };
}

function decodePrimitive(
  draco: DecoderModule,
  json: GLTF.IGLTF,
  primitive: GLTF.IMeshPrimitive,
  def: DracoDef,
  data: Uint8Array,
  values: Map<number, TypedArray>,
): void {
  const accessors = json.accessors as GLTF.IAccessor[];
  const semantics = Object.keys(def.attributes).filter((semantic) => semantic in primitive.attributes);
  // Engines draw Draco's faces even where the primitive names no index accessor.
  primitive.indices ??= accessors.push({ type: 'SCALAR', componentType: 5125, count: 0 }) - 1;
  if (values.has(primitive.indices) && semantics.every((semantic) => values.has(primitive.attributes[semantic])))
    return;

  const [decoder, buffer, mesh] = [new draco.Decoder(), new draco.DecoderBuffer(), new draco.Mesh()];
  const copyOut = (
    componentType: number,
    length: number,
    fill: (bytes: number, pointer: number) => void,
  ): TypedArray => {
    const array = new ARRAY_TYPES[componentType](length);
    const pointer = draco._malloc(array.byteLength);
    fill(array.byteLength, pointer);
    new Uint8Array(array.buffer).set(draco.HEAPU8.subarray(pointer, pointer + array.byteLength));
    draco._free(pointer);
    return array;
  };
  try {
    buffer.Init(new Int8Array(data.buffer, data.byteOffset, data.length), data.length);
    const status = decoder.DecodeBufferToMesh(buffer, mesh);
    if (!status.ok()) throw new Error(status.error_msg());
    for (const semantic of semantics) {
      const index = primitive.attributes[semantic];
      const { componentType, type } = accessors[index];
      const attribute = decoder.GetAttributeByUniqueId(mesh, def.attributes[semantic]);
      if (!(componentType in DRACO_TYPES) || attribute.num_components() !== COMPONENT_COUNTS[type])
        throw new Error(`${semantic} does not match its accessor`);
      const dataType = draco[DRACO_TYPES[componentType as DracoComponentType].decode];
      const fill = (bytes: number, pointer: number): void =>
        decoder.GetAttributeDataArrayForAllPoints(mesh, attribute, dataType, bytes, pointer);
      values.set(index, copyOut(componentType, mesh.num_points() * COMPONENT_COUNTS[type], fill));
    }
    const short = mesh.num_points() <= 0xffff;
    const read = short ? 'GetTrianglesUInt16Array' : 'GetTrianglesUInt32Array';
    const fill = (bytes: number, pointer: number): void => decoder[read](mesh, bytes, pointer);
    values.set(primitive.indices, copyOut(short ? 5123 : 5125, mesh.num_faces() * 3, fill));
    accessors[primitive.indices].count = mesh.num_faces() * 3;
  } finally {
    for (const object of [mesh, buffer, decoder]) draco.destroy(object);
  }
}
