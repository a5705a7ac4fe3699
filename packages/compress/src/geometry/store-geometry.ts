import type { Accessor, Mesh, Primitive } from '@gltf-transform/core';
import { DRACO, memoize, packingOf, primitivesOf, QUANTIZATION, sourceExtensionsOf } from '@meshwright/core/internal';
import { CODEC_EXTENSIONS, isMeshopt } from '../engines.js';
import { requireExtension } from '../extensions.js';
import type { Codec } from '../options.js';
import type { Scenery } from '../scene/scenery.js';
import type { Settings } from '../settings.js';
import { AccessorStore } from '../tidy/store.js';
import { needsQuantization } from './columns.js';
import { type Precision, precisionOf } from './precision.js';
import { dracoStepsOf, isTriangleList, rebuildTable } from './rebuild.js';
import { findSeams } from './seams.js';
import { sensitivityOf, spareOf } from './sensitivity.js';
import { bindingsOf, findTables } from './tables.js';

/** Values on Draco's grid have had one rounding, so a second must be this much finer. */
const SECOND_GRID = 2;

/** Gives the function that rebuilds all primitives for a codec, which gives the grid of each new accessor. */
export function geometryStorer(scenery: Scenery, settings: Settings): (codec: Codec) => Map<Accessor, number> {
  const { document, placings, facts } = scenery;
  const meshes = new Map([...placings.keys()].flatMap((mesh) => mesh.listPrimitives().map((own) => [own, mesh])));
  const isKept = (primitive: Primitive): boolean => placings.get(meshes.get(primitive) as Mesh)?.kept ?? false;
  const mayRound = settings.geometryTolerance > 0;
  const care = {
    sensitivity: mayRound ? sensitivityOf(scenery) : 1,
    spare: Math.max(spareOf(scenery), sourceExtensionsOf(document).has(DRACO) ? SECOND_GRID : 1),
  };
  const precision = memoize((primitive: Primitive): Precision | null =>
    mayRound && !isKept(primitive)
      ? precisionOf(primitive, meshes.get(primitive) as Mesh, scenery, settings, care)
      : null,
  );
  const seams = memoize(() => {
    const steps = new Map<Accessor | null, number>();
    for (const primitive of meshes.keys()) {
      const positions = primitive.getAttribute('POSITION');
      steps.set(positions, Math.min(steps.get(positions) ?? Infinity, precision(primitive)?.positionStep ?? 0));
    }
    return findSeams(scenery, (positions) => steps.get(positions) ?? 0);
  });
  const restarts = sourceExtensionsOf(document).has('KHR_mesh_primitive_restart');
  const isBound = (primitive: Primitive): boolean =>
    isKept(primitive) || facts.boundPrimitives.has(primitive) || (restarts && !isTriangleList(primitive));

  return (codec) => {
    const isExact = codec === 'none' || !mayRound;
    const steps = new Map<Accessor, number>();
    const rebuilding = {
      codec,
      steps,
      isBound,
      store: new AccessorStore(document),
      seams: isExact ? new Map() : seams(null),
      precisionOf: isExact ? () => null : precision,
    };
    const primitives = [...meshes.keys()];
    const packed = codec === 'draco' ? primitives.filter((own) => isTriangleList(own) && !isBound(own)) : [];
    const apart = new Set(packed);
    const tables = [
      ...findTables(packed, true),
      ...findTables(
        primitives.filter((own) => !apart.has(own)),
        false,
      ),
    ];
    for (const table of tables) if (table.count > 0) rebuildTable(table, rebuilding);
    packingOf(document).layout = {
      meshopt: isMeshopt(codec) ? CODEC_EXTENSIONS[codec] : undefined,
      everyView: settings.codec && isMeshopt(settings.codec),
      fallback: settings.fallback,
      keepsCorners: !mayRound,
      interleaved: settings.vertexLayout === 'interleaved',
      draco: new Map(packed.map((primitive) => [primitive, dracoStepsOf(primitive, steps)])),
    };
    declareQuantization(scenery);
    return steps;
  };
}

export function declareQuantization({ document }: Scenery): void {
  requireExtension(document, QUANTIZATION, primitivesOf(document).flatMap(bindingsOf).some(needsQuantization));
}

/** Gives the function that puts back the accessors that the primitives have now. */
export function snapshotGeometry(scenery: Scenery): () => void {
  const primitives = primitivesOf(scenery.document);
  const [bindings, indices] = [primitives.flatMap(bindingsOf), primitives.map((primitive) => primitive.getIndices())];
  const packing = packingOf(scenery.document);
  const { layout } = packing;
  return () => {
    for (const { holder, semantic, accessor } of bindings) holder.setAttribute(semantic, accessor);
    for (const [at, primitive] of primitives.entries()) primitive.setIndices(indices[at]);
    packing.layout = layout;
    declareQuantization(scenery);
  };
}
