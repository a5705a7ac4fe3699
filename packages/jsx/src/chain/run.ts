import path from 'node:path';
import { type BatchContext, type FileReport, type Finding, MeshwrightError } from '@meshwright/core';
import { compare, openSaved } from '../check/compare.js';
import { basisOf, chainRecord } from '../check/record.js';
import { errors } from '../errors.js';
import type { JSXFields } from '../fields.js';
import { outsideRoot, sceneFindings } from '../findings.js';
import type { Style } from '../options.js';
import { addressOf, type Places } from '../places.js';
import { headerOf } from '../print/header.js';
import type { Module } from '../print/module.js';
import { addDetailed } from '../r3f/detailed.js';
import { sourcesOf } from '../sources.js';
import { openChain } from './manifest.js';

/** What the report says of a LOD manifest. It names several models, so it is read in the parent. */
export async function runOnManifest(
  file: string,
  style: Style,
  { component, saved, refusal }: Places,
  context: BatchContext,
): Promise<JSXFields & Pick<FileReport, 'findings' | 'metrics'>> {
  if (refusal) throw new MeshwrightError(refusal.code, refusal.message);
  const { instance, instanceall, transform, renderer } = style;
  const foreign = Object.entries({ instance, instanceall, transform, 'renderer ogl': renderer === 'ogl' }).find(
    ([, own]) => own,
  );
  if (foreign) throw errors.notForChains(`--${foreign[0]}`);

  const root = style.root ? path.resolve(context.cwd, style.root) : path.dirname(file);
  const warnings: Finding[] = [];
  const chain = await openChain(file, context.readText(file) ?? '', (level) => {
    const { url, isOutsideRoot } = addressOf(level, root);
    if (isOutsideRoot) warnings.push(outsideRoot(url));
    return url;
  });
  const { metrics, levels } = chain;
  const scenes = levels.map(({ scene }) => scene);
  if (saved)
    return {
      metrics,
      component: saved.path,
      ...compare(openSaved(saved), scenes, (basis) => chainRecord(chain, basis)),
    };

  const [scene] = scenes;
  const header = headerOf(path.basename(file), scene.json);
  const record = chainRecord(chain, basisOf(style, false));
  const fill = (module: Module) => addDetailed(module, chain);
  const fields = sourcesOf({ component, header, record, scene, fill }, style);
  return { metrics, ...fields, findings: [...sceneFindings(scene), ...warnings] };
}
