import type { Document, Texture } from '@gltf-transform/core';
import type { Finding, Model } from '@meshwright/core';
import {
  causeOf,
  decodeImage,
  ENGINES,
  type EngineName,
  encodeDocument,
  encodeImage,
  fallbackImagesOf,
  findPinned,
  formatBytes,
  GEOMETRY_CODECS,
  IMAGE_EXTENSIONS,
  loadsExtension,
  mendDecoded,
  openModel,
  packingOf,
  plural,
  primitivesOf,
  QUANTIZATION,
  quote,
  readFloats,
  STORAGE_EXTENSIONS,
  storedOf,
} from '@meshwright/core/internal';

const QUANTIZED = /^(POSITION|NORMAL|TANGENT|TEXCOORD_\d+)$/;

/** The model without the codecs and image formats that an engine lacks. Merging starts from that, and so rounds nothing. */
export async function loadableIn(
  engine: EngineName | undefined,
  model: Model,
): Promise<{ model: Model; findings: Finding[] }> {
  const lacking = (storedOf(model).source.json.extensionsUsed ?? []).filter(
    (name) => STORAGE_EXTENSIONS.includes(name) && !loadsExtension(engine, name),
  );
  if (!engine || lacking.length === 0) return { model, findings: [] };
  const document = await model.createDocument();
  const [changes, findings]: [string[], Finding[]] = [[], []];

  const codecs = lacking.filter((name) => name === QUANTIZATION || GEOMETRY_CODECS.includes(name));
  if (codecs.length > 0) {
    if (codecs.includes(QUANTIZATION)) dequantize(document);
    mendDecoded(document);
    packingOf(document).layout = {};
    changes.push(`geometry is stored without ${codecs.join(' and ')}`);
  }

  const foreign = document
    .getRoot()
    .listTextures()
    .filter((texture) => lacking.includes(IMAGE_EXTENSIONS[texture.getMimeType()]));
  const converted: Texture[] = [];
  for (const texture of foreign) {
    try {
      await convertToPNG(texture);
      converted.push(texture);
    } catch (error) {
      const name = quote(texture.getName() || texture.getURI() || 'an unnamed image');
      const message = `${ENGINES[engine].label} may not load ${name}, which cannot be decoded to become a PNG (${causeOf(error)}).`;
      findings.push({ rule: 'static/engine', severity: 'warn', message, fix: 'Repair or replace the image.' });
    }
  }
  if (converted.length > 0) {
    const dropped = dropFallbacks(document, converted);
    changes.push(
      `${plural(converted.length, 'image')} became PNG${dropped > 0 ? `, in place of ${plural(dropped, 'fallback image')}` : ''}`,
    );
  }
  if (changes.length === 0) return { model, findings };

  const { data } = await encodeDocument(document, 'glb', '');
  findings.push({
    rule: 'static/converted',
    severity: 'info',
    message: `For ${ENGINES[engine].label}, ${changes.join(', and ')}. That takes the model from ${formatBytes(model.metrics.bytes)} to ${formatBytes(data.length)}.`,
    fix: `To make it smaller, run "meshwright compress --engine ${engine}" on the output.`,
  });
  return { model: await openModel(model.name, data), findings };
}

function dequantize(document: Document): void {
  const root = document.getRoot();
  for (const holder of primitivesOf(document).flatMap((primitive) => [primitive, ...primitive.listTargets()])) {
    for (const semantic of holder.listSemantics().filter((own) => QUANTIZED.test(own))) {
      const accessor = holder.getAttribute(semantic);
      if (accessor && !(accessor.getArray() instanceof Float32Array))
        accessor.setArray(readFloats(accessor, accessor.getElementSize())).setNormalized(false);
    }
  }
  root
    .listExtensionsUsed()
    .find(({ extensionName }) => extensionName === QUANTIZATION)
    ?.dispose();
}

async function convertToPNG(texture: Texture): Promise<void> {
  const pixels = await decodeImage(texture.getImage() ?? new Uint8Array());
  texture
    .setImage(await encodeImage(pixels, 'image/png', false))
    .setMimeType('image/png')
    .setURI(texture.getURI().replace(/\.\w+$/, '.png'));
}

/** No texture points to the fallback of an image that has become a PNG. */
function dropFallbacks(document: Document, converted: readonly Texture[]): number {
  const { numbered } = findPinned(document);
  const unused = [...fallbackImagesOf(document)].filter(
    ([fallback, shown]) => converted.includes(shown) && fallback.listParents().length === 1 && !numbered.has(fallback),
  );
  for (const [fallback] of unused) fallback.dispose();
  return unused.length;
}
