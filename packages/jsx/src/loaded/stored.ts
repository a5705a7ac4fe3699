import type { GLTF } from '@gltf-transform/core';
import type { Model } from '@meshwright/core';
import { parseContainer, storedOf } from '@meshwright/core/internal';
import type { LoadedScene } from './object.js';
import { loadScene } from './scene.js';

/** The scene of a model's file as it is. The reader repairs a hierarchy in memory, where no app's loader sees it. */
export function sceneOf(model: Model): LoadedScene {
  const { source, files } = storedOf(model);
  if (!source.findings.some(({ rule }) => rule === 'io/hierarchy-repaired')) return loadScene(source.json);
  const { json } = parseContainer(files[0]);
  const nodes = json.nodes as GLTF.INode[];
  // three.js gives an object one parent, too.
  const parents = new Map(nodes.flatMap((node) => (node.children ?? []).map((child) => [child, node])));
  for (const node of nodes)
    node.children &&= [...new Set(node.children)].filter((child) => parents.get(child) === node);
  return loadScene(json);
}
