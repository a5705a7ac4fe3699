import type { GLTF } from '@gltf-transform/core';

type Lists = Required<
  Pick<GLTF.IGLTF, 'accessors' | 'bufferViews' | 'images' | 'materials' | 'meshes' | 'nodes' | 'samplers' | 'textures'>
>;

const COMPONENT_TYPES: Record<string, GLTF.AccessorComponentType> = {
  Uint16Array: 5123,
  Uint32Array: 5125,
  Float32Array: 5126,
};

/** Collects glTF JSON and the bytes of its views, which are never joined into a buffer. */
export class Builder {
  readonly json: GLTF.IGLTF = { asset: { version: '2.0' } };
  readonly views: Uint8Array[] = [];
  private byteLength = 0;

  add<Name extends keyof Lists>(name: Name, def: Lists[Name][number]): number {
    this.json[name] ??= [];
    return (this.json[name] as object[]).push(def) - 1;
  }

  view(data: ArrayBufferView, target?: number): number {
    const { byteLength } = data;
    const byteOffset = 4 * Math.ceil(this.byteLength / 4);
    this.byteLength = byteOffset + byteLength;
    this.json.buffers = [{ byteLength: this.byteLength }];
    this.views.push(new Uint8Array(data.buffer, data.byteOffset, byteLength));
    return this.add('bufferViews', { buffer: 0, byteOffset, byteLength, ...(target && { target }) });
  }

  accessor(values: Float32Array | Uint16Array | Uint32Array, size: 1 | 2 | 3, extra?: object): number {
    return this.add('accessors', {
      bufferView: this.view(values, size === 1 ? 34963 : 34962),
      componentType: COMPONENT_TYPES[values.constructor.name],
      count: values.length / size,
      type: size === 1 ? 'SCALAR' : `VEC${size}`,
      ...extra,
    });
  }

  declare(extension: string, list: 'extensionsUsed' | 'extensionsRequired' = 'extensionsUsed'): void {
    this.json[list] = [...new Set([...(this.json[list] ?? []), extension])];
    if (list === 'extensionsRequired') this.declare(extension);
  }
}
