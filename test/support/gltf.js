// Writes glTF by hand, so that tests can hold what no library would write.
const COMPONENT_TYPES = {
  Int8Array: 5120,
  Uint8Array: 5121,
  Int16Array: 5122,
  Uint16Array: 5123,
  Uint32Array: 5125,
  Float32Array: 5126,
};
const TYPES = { 1: 'SCALAR', 2: 'VEC2', 3: 'VEC3', 4: 'VEC4', 16: 'MAT4' };

export const bytesOf = (array) => Buffer.from(array.buffer, array.byteOffset, array.byteLength);
export const dataURI = (bytes) => `data:application/octet-stream;base64,${Buffer.from(bytes).toString('base64')}`;
const padded = (bytes, fill) => Buffer.concat([bytes, Buffer.alloc(-bytes.length & 3, fill)]);

export function packGLB(json, bin) {
  const chunk = (data, type) => [bytesOf(Uint32Array.of(data.length, type)), data];
  const body = Buffer.concat([
    ...chunk(padded(Buffer.from(JSON.stringify(json)), 0x20), 0x4e4f534a),
    ...(bin?.length ? chunk(padded(bin, 0), 0x004e4942) : []),
  ]);
  return Buffer.concat([bytesOf(Uint32Array.of(0x46546c67, 2, 12 + body.length)), body]);
}

export function unpackGLB(data) {
  const bytes = Buffer.from(data);
  const end = 20 + bytes.readUInt32LE(12);
  const [json, bin] = [JSON.parse(bytes.subarray(20, end)), bytes.subarray(end + 8)];
  const view = (index) => {
    const { byteOffset = 0, byteLength } = json.bufferViews[index];
    return bin.subarray(byteOffset, byteOffset + byteLength);
  };
  return { json, bin, view, image: (index) => view(json.images[index].bufferView) };
}

export class Gltf {
  json = { asset: { version: '2.0' }, scene: 0, scenes: [{ nodes: [] }] };
  parts = [];
  length = 0;

  add(list, item) {
    this.json[list] ??= [];
    return this.json[list].push(item) - 1;
  }

  use(name, required = false) {
    this.add('extensionsUsed', name);
    if (required) this.add('extensionsRequired', name);
    return this;
  }

  view(bytes, extra) {
    const index = this.add('bufferViews', { buffer: 0, byteOffset: this.length, byteLength: bytes.length, ...extra });
    this.parts.push(padded(bytes, 0));
    this.length += this.parts.at(-1).length;
    return index;
  }

  accessor(values, size, { bounds, padTo, ...extra } = {}) {
    const array = Array.isArray(values) ? Float32Array.from(values) : values;
    const count = array.length / size;
    const extreme = (pick) =>
      Array.from({ length: size }, (_, axis) =>
        array.filter((_, at) => at % size === axis).reduce((a, b) => pick(a, b)),
      );
    let stored = array;
    if (padTo) {
      stored = new array.constructor(count * padTo);
      for (let at = 0; at < array.length; at++) stored[Math.floor(at / size) * padTo + (at % size)] = array[at];
    }
    const bufferView = this.view(bytesOf(stored), padTo && { byteStride: padTo * array.BYTES_PER_ELEMENT });
    const range = bounds && { min: extreme(Math.min), max: extreme(Math.max) };
    return this.add('accessors', {
      bufferView,
      componentType: COMPONENT_TYPES[array.constructor.name],
      type: TYPES[size],
      count,
      ...range,
      ...extra,
    });
  }

  primitive({ indices, ...attributes }, extra) {
    const count = attributes.POSITION.length / 3;
    const entries = Object.entries(attributes).map(([name, values]) => {
      const array = name.startsWith('JOINTS') ? Uint8Array.from(values) : values;
      const padTo = (array.BYTES_PER_ELEMENT * array.length) % (4 * count) ? 4 : 0;
      return [name, this.accessor(array, values.length / count, { bounds: name === 'POSITION', padTo })];
    });
    return {
      attributes: Object.fromEntries(entries),
      indices: indices && this.accessor(Uint32Array.from(indices), 1),
      ...extra,
    };
  }

  mesh(...primitives) {
    return this.add('meshes', { primitives });
  }

  /** A root of the default scene. */
  node(node) {
    this.json.scenes[0].nodes.push(this.add('nodes', node));
    return this.json.nodes.length - 1;
  }

  /** A shape on a node of its own. */
  place(shape, primitive, node) {
    this.node({ mesh: this.mesh(this.primitive(shape, primitive)), ...node });
    return this;
  }

  /** A material whose base colour is this image. */
  textured(image, extra, texture) {
    const source = this.add(
      'images',
      image.data ? { bufferView: this.view(image.data), mimeType: image.mimeType } : image,
    );
    return this.add('materials', {
      pbrMetallicRoughness: { baseColorTexture: { index: this.add('textures', { source, ...texture }) } },
      ...extra,
    });
  }

  bin() {
    return Buffer.concat(this.parts);
  }

  glb() {
    return packGLB(
      { ...this.json, buffers: this.length ? [{ byteLength: this.length }, ...(this.json.buffers ?? [])] : undefined },
      this.bin(),
    );
  }

  gltf(uri = dataURI(this.bin())) {
    return JSON.stringify({ ...this.json, buffers: [{ uri, byteLength: this.length }] });
  }
}
