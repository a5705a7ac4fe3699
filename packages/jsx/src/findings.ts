import type { Finding } from '@meshwright/core';
import { groupBy, quote } from '@meshwright/core/internal';
import type { LoadedScene } from './loaded/object.js';

/** What the model holds that its component cannot show or reach. */
export function sceneFindings({ json, clips, root }: LoadedScene): Finding[] {
  const { scenes = [], scene = 0, extensionsUsed = [] } = json;
  const findings: Finding[] = [];
  if (root.children.length === 0) {
    const fix = 'Export the model with its objects in a scene.';
    findings.push({ rule: 'jsx/empty-scene', severity: 'warn', message: 'Its default scene is empty.', fix });
  }
  if (scenes.length > 1) {
    const message = `The component shows scene ${scene}, and the file has ${scenes.length}.`;
    findings.push({ rule: 'jsx/other-scenes', severity: 'info', message, where: `/scenes/${scene}` });
  }
  for (const [name, { length }] of groupBy(clips, String)) {
    if (length === 1) continue;
    const message = `${length} clips are named ${quote(name)}, and the component can play only one of them.`;
    findings.push({ rule: 'jsx/clip-name-repeated', severity: 'warn', message, fix: 'Give each clip its own name.' });
  }
  if (extensionsUsed.includes('KHR_animation_pointer')) {
    const message = 'Without a plugin, the loader leaves out the tracks of KHR_animation_pointer.';
    findings.push({ rule: 'jsx/pointer-tracks', severity: 'info', message });
  }
  return findings;
}

export const outsideRoot = (url: string): Finding => ({
  rule: 'jsx/outside-root',
  severity: 'warn',
  message: `The model lies outside --root, so the component loads ${quote(url)}.`,
  fix: 'Give the folder that is served as /, such as public, and keep the model in it.',
});

export const nothingToInstance = (): Finding => ({
  rule: 'jsx/nothing-to-instance',
  severity: 'warn',
  message: 'No mesh can be drawn as instances, so the file exports no Instances.',
  fix: 'To share draw calls between copies of a rigid model, use --instanceall.',
});

export const notSimplified = (): Finding => ({
  rule: 'jsx/not-simplified',
  severity: 'warn',
  message: '--simplify works on the transformed copy, and none was asked for.',
  fix: 'Add --transform.',
});

export const converted = (name: string): Finding => ({
  rule: 'jsx/converted',
  severity: 'info',
  message: `A glTF loader cannot read OBJ, so the component loads ${quote(name)}.`,
});
