import type { GLTF } from '@gltf-transform/core';
import type { Finding } from '@meshwright/core';
import { GEOMETRY_CODECS } from '@meshwright/core/internal';
import { errors } from '../errors.js';
import { isMorphed, type LoadedScene } from '../loaded/object.js';

const UNREAD_EXTENSIONS = [...GEOMETRY_CODECS, 'KHR_texture_basisu', 'EXT_texture_avif'];

export function checkLoadable(json: GLTF.IGLTF): void {
  const { extensionsUsed = [], accessors = [], meshes = [], animations = [] } = json;
  const codec = UNREAD_EXTENSIONS.find((name) => extensionsUsed.includes(name));
  if (codec) throw errors.notForOGL(codec);
  const attributes = meshes.flatMap(({ primitives }) => primitives.flatMap((own) => Object.values(own.attributes)));
  if (attributes.some((index) => accessors[index].sparse || accessors[index].bufferView === undefined))
    throw errors.notForOGL('sparse vertex data');
  const keys = animations.flatMap(({ channels, samplers }) =>
    channels.filter(({ target }) => target.path === 'rotation').map(({ sampler }) => samplers[sampler].output),
  );
  if (keys.some((index) => accessors[index].normalized)) throw errors.notForOGL('quantised clips');
}

export function oglFindings({ objects }: LoadedScene): Finding[] {
  const lacking = Object.entries({
    'morph targets': objects.some(isMorphed),
    lights: objects.some(({ light }) => light),
    'colours for each instance': objects.some(({ draw }) => draw?.hasInstanceColors),
  }).flatMap(([what, isThere]) => (isThere ? what : []));
  if (lacking.length === 0) return [];
  const message = `The component leaves out what OGL does not have: ${lacking.join(', ')}.`;
  return [{ rule: 'jsx/not-in-ogl', severity: 'warn', message, fix: 'Use --renderer r3f to keep it.' }];
}
