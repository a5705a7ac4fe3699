import { generateLOD } from 'meshwright/lod';
import { detectStaticMergeCandidates } from 'meshwright/static';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { painted } from './support/audit.js';
import { compressed, texelsOf, wearing } from './support/compress.js';
import { Gltf, sphere, unpackGLB } from './support/models.js';
import { panel } from './support/render.js';

/** Stored redder on the left, with a half turn that shows that on the right. */
async function turned(format, side, blue = 0) {
  const { data } = await painted('png', side, side, (x) => [
    128 + 100 * Math.sin((2 * Math.PI * x) / side),
    0,
    blue,
    255,
  ]);
  const image = sharp(data).withMetadata({ orientation: 3 }).toFormat(format);
  return { data: await image.toBuffer(), mimeType: `image/${format}` };
}

const isRedOnTheLeft = async (glb) => {
  const { at: texelAt, width } = await texelsOf(unpackGLB(glb).image(0));
  return texelAt(Math.floor(width / 4), 0)[0] > 127;
};

test('a scaled texture is turned as three.js shows it', async () => {
  const model = wearing(await turned('jpeg', 1024), undefined, { shape: sphere(24, 12) });
  const options = { levels: 1, ratio: 0.1, effort: 'low', verify: false, scaleTextures: true };
  const [{ data }] = (await generateLOD(model.glb(), options)).files[0].outputs;
  expect((await texelsOf(unpackGLB(data).image(0))).width).toBeLessThan(1024);
  expect(await isRedOnTheLeft(data)).toBe(false);
});

test('so are the images of an atlas', async () => {
  const model = new Gltf();
  for (const index of [0, 1, 2, 3])
    wearing(await turned('png', 256, 80 * index), undefined, { model, shape: panel(index, index + 1) });
  const [{ groups }] = (await detectStaticMergeCandidates(model.glb())).files;
  expect(groups.map(({ folded }) => folded)).toEqual(['atlas']);
});

test('a WebP is not turned, as Chromium ignores its EXIF', async () => {
  const { data, rules } = await compressed(wearing(await turned('webp', 64)), { textureFormat: 'png' });
  expect([await isRedOnTheLeft(data), rules.includes('compress/exif-rotation')]).toEqual([true, false]);
});
