import path from 'node:path';
import { type FileResult, type Finding, MeshwrightError, type Model } from '@meshwright/core';
import { digest, storedOf } from '@meshwright/core/internal';
import { checkURL, compare, openSaved } from './check/compare.js';
import { type Basis, basisOf, type ModelRecord, modelRecord } from './check/record.js';
import { errors } from './errors.js';
import type { JSXFields } from './fields.js';
import { converted, nothingToInstance, notSimplified, outsideRoot, sceneFindings } from './findings.js';
import type { LoadedScene } from './loaded/object.js';
import { sceneOf } from './loaded/stored.js';
import { oglFindings } from './ogl/limits.js';
import { addOGLModel } from './ogl/model.js';
import { type Style, usesInstances } from './options.js';
import { type Address, type Places, placesOfName, SUFFIX } from './places.js';
import { headerOf } from './print/header.js';
import type { Module } from './print/module.js';
import { instanceGroupsOf } from './r3f/instances.js';
import { addModel } from './r3f/model.js';
import { sourcesOf } from './sources.js';
import { transformDocument } from './transform.js';

export async function runOnModel(
  model: Model,
  style: Style,
  places: Places = placesOfName(model.name, style),
): Promise<FileResult<JSXFields>> {
  const { component, saved, refusal } = places;
  if (refusal) throw new MeshwrightError(refusal.code, refusal.message);
  const { source, files } = storedOf(model);
  const original = sceneOf(model);
  const recordOf = (basis: Basis): ModelRecord => modelRecord(original, basis, () => files.map(digest).join());
  if (style.check) {
    if (!saved) throw errors.checkOfBytes();
    const opened = openSaved(saved);
    const { findings, changes } = compare(opened, [original], recordOf);
    findings.push(...checkURL(opened, places, Boolean(style.root)));
    return { findings, fields: { component: saved.path, ...(changes && { changes }) } };
  }

  const isCopied = Boolean(style.transform || source.convertedFrom);
  const describe = (
    scene: LoadedScene,
    { url, isOutsideRoot }: Address,
  ): { fields: JSXFields; findings: Finding[] } => {
    const isOGL = style.renderer === 'ogl';
    const fill = (module: Module) => (isOGL ? addOGLModel : addModel)(module, scene, url);
    const header = headerOf(path.basename(model.name), source.json);
    return {
      fields: sourcesOf({ component, header, record: recordOf(basisOf(style, isCopied)), scene, fill }, style),
      findings: [
        ...sceneFindings(scene),
        ...(isOGL ? oglFindings(scene) : []),
        ...(usesInstances(style) && instanceGroupsOf(scene.root, style).size === 0 ? [nothingToInstance()] : []),
        ...(style.simplify && !style.transform ? [notSimplified()] : []),
        ...(isOutsideRoot ? [outsideRoot(url)] : []),
      ],
    };
  };
  if (!isCopied) return describe(original, places.model);

  const document = await model.createDocument();
  let fields: JSXFields;
  return {
    findings: style.transform ? await transformDocument(document, style) : [converted(places.copy.url)],
    outputs: [{ suffix: SUFFIX, document }],
    // The names come from the copy as it is stored.
    review(copy) {
      const described = describe(sceneOf(copy), places.copy);
      fields = described.fields;
      return { findings: described.findings };
    },
    fields: () => fields,
  };
}
