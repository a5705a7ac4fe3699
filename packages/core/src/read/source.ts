import type { GLTF } from '@gltf-transform/core';
import { separateDracoAccessors } from '../codecs/draco-accessors.js';
import { meshoptOf } from '../codecs/names.js';
import { fileErrors, quote } from '../errors.js';
import { type ImageHeader, imageFault, readImageHeader } from '../images/header.js';
import { isIndex } from '../json.js';
import { checkDeclared, checkNodeCount } from '../limits/declared.js';
import { checkFileSize, type Limits } from '../limits/limits.js';
import { pixelCheck } from '../limits/pixels.js';
import { isObj } from '../obj/text.js';
import type { Finding } from '../report.js';
import { checkStructure } from './check-structure.js';
import { type Chunk, isLfsPointer, parseContainer } from './container.js';
import { repairHierarchy } from './hierarchy.js';
import { ResourceLoader, type ResourceResolver } from './resources.js';

export interface SourceImage {
  /** Absent when the URI could not be loaded. */
  data?: Uint8Array;
  header: ImageHeader | null;
}

/** A model as it is stored: checked and with its resources at hand, but nothing decoded. */
export interface Source {
  json: GLTF.IGLTF;
  /** The bytes of each buffer view. Those of a meshopt view are still compressed. */
  storedViews: Uint8Array[];
  images: SourceImage[];
  otherChunks: Chunk[];
  /** The size of the file and its external resources. */
  bytes: number;
  findings: Finding[];
  /** The file is no glTF: `json` and the views are made from it, and their sizes are not the file's. */
  convertedFrom?: 'obj';
}

export async function readSource(
  bytes: Uint8Array,
  resolve: ResourceResolver | undefined,
  limits: Limits,
): Promise<Source> {
  checkFileSize('The file', bytes.length, limits);
  const loader = new ResourceLoader(resolve, limits);
  if (isObj(bytes)) return readObj(bytes, loader, limits);
  const { json, bin, otherChunks, inexactNumber } = parseContainer(bytes);
  checkNodeCount(json, limits);
  checkStructure(json);
  separateDracoAccessors(json);
  const findings = repairHierarchy(json, limits);
  if (inexactNumber) {
    const message = `The number ${inexactNumber} has more digits than JavaScript holds. Outputs have it rounded.`;
    findings.push({ rule: 'io/number-rounded', severity: 'warn', message, fix: 'Store IDs as strings.' });
  }
  const storedViews = await loadViews(json, bin, loader);
  checkDeclared(json, storedViews, limits);
  const checkPixels = pixelCheck(limits);
  const images: SourceImage[] = [];
  for (const [index, image] of (json.images ?? []).entries()) {
    const where = `/images/${index}`;
    const loaded = await loadImage(image, where, storedViews, loader, findings);
    if (loaded.header?.size) checkPixels(labelOf(image, where), loaded.header.size);
    images.push(loaded);
  }
  return { json, storedViews, images, otherChunks, bytes: bytes.length + loader.externalBytes, findings };
}

async function readObj(file: Uint8Array, loader: ResourceLoader, limits: Limits): Promise<Source> {
  const { json, views, findings } = await (await import('../obj/convert.js')).convertObj(file, loader, limits);
  checkNodeCount(json, limits);
  checkDeclared(json, views, limits);
  const images = (json.images ?? [])
    .map(({ bufferView }) => views[bufferView as number])
    .map((data) => ({ data, header: readImageHeader(data) }));
  const bytes = file.length + loader.externalBytes;
  return { json, storedViews: views, images, otherChunks: [], bytes, findings, convertedFrom: 'obj' };
}

async function loadViews(json: GLTF.IGLTF, bin: Uint8Array | undefined, loader: ResourceLoader): Promise<Uint8Array[]> {
  const buffers: Uint8Array[] = [];
  const views: Uint8Array[] = [];
  for (const [index, view] of (json.bufferViews ?? []).entries()) {
    const { buffer, byteOffset = 0, byteLength } = meshoptOf(view) ?? view;
    const { uri } = (json.buffers as GLTF.IBuffer[])[buffer];
    buffers[buffer] ??= await loadBuffer(uri, buffer, bin, loader);
    if (!isIndex(byteOffset) || !isIndex(byteLength)) {
      throw fileErrors.invalid(`/bufferViews/${index}`, 'has no valid offset and length');
    }
    const [end, { length }] = [byteOffset + byteLength, buffers[buffer]];
    if (end > length) {
      const name = uri && uri.length < 160 ? quote(uri) : `/buffers/${buffer}`;
      throw fileErrors.truncated(`/bufferViews/${index} needs ${end} bytes, and the buffer ${name} has ${length}`);
    }
    views.push(buffers[buffer].subarray(byteOffset, end));
  }
  return views;
}

async function loadBuffer(
  uri: unknown,
  index: number,
  bin: Uint8Array | undefined,
  loader: ResourceLoader,
): Promise<Uint8Array> {
  if (typeof uri !== 'string') {
    if (!bin) throw fileErrors.invalid(`The buffer /buffers/${index}`, 'is missing: it has no URI and no BIN chunk');
    return bin;
  }
  const { data, reason } = await loader.load(uri, 'buffer');
  if (!data) throw fileErrors.missingBuffer(uri, reason);
  if (isLfsPointer(data)) throw fileErrors.lfsPointer(`The buffer ${quote(uri)}`);
  return data;
}

const labelOf = ({ uri, name }: GLTF.IImage, where: string): string =>
  quote(uri && uri.length < 2048 && !uri.startsWith('data:') ? uri : (name ?? where));

async function loadImage(
  image: GLTF.IImage,
  where: string,
  views: Uint8Array[],
  loader: ResourceLoader,
  findings: Finding[],
): Promise<SourceImage> {
  const { bufferView, uri } = image;
  if (bufferView === undefined && typeof uri !== 'string')
    throw fileErrors.invalid(where, 'has no URI and no buffer view');
  const { data, reason } =
    bufferView === undefined ? await loader.load(uri as string, 'image') : { data: views[bufferView] };
  const name = labelOf(image, where);
  if (!data?.length) {
    const message = `The image ${name} ${reason ?? 'is empty'}. Outputs keep its URI as it is.`;
    if (uri === undefined) throw fileErrors.invalid(where, 'is empty');
    findings.push({
      rule: 'io/missing-image',
      severity: 'warn',
      message,
      where,
      fix: 'Put the image beside the model.',
    });
    return { header: null };
  }
  const header = readImageHeader(data);
  const fault = isLfsPointer(data) ? 'is a Git LFS pointer (run "git lfs pull")' : imageFault(data, header);
  if (fault) {
    const message = `The image ${name} ${fault}. Outputs hold it unchanged.`;
    findings.push({ rule: 'io/unreadable-image', severity: 'warn', message, where });
  } else if (header && image.mimeType && image.mimeType !== header.mimeType) {
    const message = `The image ${name} is labelled ${quote(image.mimeType)} but holds ${header.mimeType}. Outputs say so.`;
    findings.push({ rule: 'io/image-type', severity: 'info', message, where });
  }
  return { data, header };
}
