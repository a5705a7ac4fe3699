import { Extension, type GLTF, type Node, type WriterContext } from '@gltf-transform/core';

export const MSFT_LOD = 'MSFT_lod';

/** Writes the extension. When a file is read, it is carried as it is. */
export class LODExtension extends Extension {
  static override EXTENSION_NAME = MSFT_LOD;
  override readonly extensionName = MSFT_LOD;
  /** For each node, those that stand in for it, the finest first. */
  readonly standIns = new Map<Node, Node[]>();

  read(): this {
    return this;
  }

  write({ jsonDoc, nodeIndexMap }: WriterContext): this {
    for (const [node, others] of this.standIns) {
      const def = (jsonDoc.json.nodes as GLTF.INode[])[nodeIndexMap.get(node) as number];
      def.extensions = { ...def.extensions, [MSFT_LOD]: { ids: others.map((other) => nodeIndexMap.get(other)) } };
    }
    return this;
  }
}
