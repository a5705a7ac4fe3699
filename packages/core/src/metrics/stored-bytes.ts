import { dracoOf } from '../codecs/names.js';
import { groupBy, sum } from '../collections.js';
import type { Stored } from '../open-model.js';
import { elementBytes } from '../read/accessors.js';
import { accessorsOf, instanceAttributes, trackAccessorsOf } from './accessor-users.js';

/** Where a file's bytes go. The parts add up to `metrics.bytes`. */
export interface ByteBreakdown {
  geometry: number;
  textures: number;
  /** Keyframes and bind matrices. */
  animation: number;
  json: number;
  /** Headers, padding, and data that belongs to none of the above. */
  other: number;
}

/** The bytes that each accessor, view and image takes in the file, compressed or in Base64 as it may be. */
export interface StoredBytes {
  accessors: Float64Array;
  views: number[];
  images: number[];
  breakdown: ByteBreakdown;
}

const embeddedLength = ({ uri }: { uri?: string } = {}): number =>
  /^data:/i.test(uri ?? '') ? (uri as string).length : 0;

export function readStorage({ source, files: [file] }: Stored): StoredBytes {
  const { json, storedViews } = source;
  const { accessors = [], buffers = [], bufferViews = [], images: imageDefs = [] } = json;
  const views = bufferViews.map(({ buffer }, index) =>
    Math.floor(storedViews[index].length * (embeddedLength(buffers[buffer]) ? 4 / 3 : 1)),
  );
  const images = imageDefs.map(
    (image, index) =>
      views[image.bufferView ?? -1] ?? (embeddedLength(image) || (source.images[index].data?.length ?? 0)),
  );
  const primitives = (json.meshes ?? []).flatMap((mesh) => mesh.primitives);

  // Accessors share the bytes of their view by their decoded size.
  const claims = accessors.flatMap((accessor, index) => {
    const { bufferView, count, sparse } = accessor;
    const size = elementBytes(accessor);
    return [
      { view: bufferView, index, size: count * size },
      { view: sparse?.indices.bufferView, index, size: 2 * (sparse?.count ?? 0) },
      { view: sparse?.values.bufferView, index, size: size * (sparse?.count ?? 0) },
    ];
  });
  for (const primitive of primitives.filter(dracoOf)) {
    for (const index of accessorsOf(primitive).filter((own) => accessors[own].bufferView === undefined))
      claims.push({
        view: dracoOf(primitive)?.bufferView,
        index,
        size: accessors[index].count * elementBytes(accessors[index]),
      });
  }
  const perAccessor = new Float64Array(accessors.length);
  for (const [view, group] of groupBy(claims, (claim) => claim.view)) {
    const total = sum(group, ({ size }) => size);
    if (view !== undefined && total > 0)
      for (const { index, size } of group) perAccessor[index] += (views[view] * size) / total;
  }

  const total = (indices: Iterable<number>): number =>
    Math.floor(sum(new Set(indices), (index) => perAccessor[index]) + 1e-6);
  const animated = new Set([
    ...(json.animations ?? []).flatMap(trackAccessorsOf),
    ...(json.skins ?? []).flatMap(({ inverseBindMatrices }) => inverseBindMatrices ?? []),
  ]);
  const instanced = (json.nodes ?? []).flatMap((node) => Object.values(instanceAttributes(node)));
  const distinctImages = groupBy(
    imageDefs.keys(),
    (index) => imageDefs[index].bufferView ?? (embeddedLength(imageDefs[index]) ? `#${index}` : imageDefs[index].uri),
  );
  const textures = sum(distinctImages.values(), ([index]) => images[index]);
  const animation = total(animated);
  const text = jsonLength(file);
  const parts =
    text === null
      ? { geometry: Math.max(0, source.bytes - textures), textures, animation, json: 0 }
      : {
          geometry: total([...primitives.flatMap(accessorsOf), ...instanced].filter((index) => !animated.has(index))),
          textures,
          animation,
          json: text - sum([...buffers, ...imageDefs], embeddedLength),
        };
  const other = Math.max(0, source.bytes - sum(Object.values(parts), (bytes) => bytes));
  return { accessors: perAccessor, views, images, breakdown: { ...parts, other } };
}

/** Null for a format that has no JSON. */
function jsonLength(file: Uint8Array): number | null {
  const start = Buffer.from(file.subarray(0, 256));
  if (start.toString('latin1', 0, 4) === 'glTF') return start.readUInt32LE(12);
  return /^[^\w#]*\{/.test(start.toString('latin1')) ? file.length : null;
}
