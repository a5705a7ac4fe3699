import type { GLTF } from '@gltf-transform/core';
import { isObject } from '@meshwright/core/internal';
import { extensionOf } from '../loaded/object.js';
import { capitalize, defuse } from './literals.js';

type Credit = [label: string, value: unknown];

const MAX_LENGTH = 1000;

/** The comment that heads a component: where it comes from, and whom the model credits. */
export function headerOf(source: string, json: GLTF.IGLTF): string {
  const { copyright, extras } = json.asset;
  const credits: Credit[] = [
    ...(isObject(extras) ? Object.entries(extras) : []),
    ['copyright', copyright],
    ...vrmCredits(json),
    ...xmpCredits(json),
  ];
  const lines = credits.flatMap(([label, value]) => {
    const text = textOf(value).trim();
    return text ? `${capitalize(label)}: ${text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH)}…` : text}` : [];
  });
  // Compilers obey a pragma such as "@jsxImportSource" in any leading comment.
  const safe = [`Made by meshwright jsx from ${source}`, ...new Set(lines)].map((line) =>
    defuse(line.replace(/\s+/g, ' ')).replace(/@(?=jsx|ts-|flow|refresh)/gi, '(at)'),
  );
  return ['/*', ...safe.map((line) => ` * ${line}`), ' */'].join('\n');
}

/** Reads through lists, and through the wrappers of XMP. */
function textOf(value: unknown): string {
  if (Array.isArray(value)) return value.map(textOf).filter(Boolean).join(', ');
  if (!isObject(value)) return value === undefined || value === null ? '' : String(value);
  return textOf(Object.entries(value).flatMap(([name, own]) => (['@type', '@language'].includes(name) ? [] : [own])));
}

function vrmCredits(json: GLTF.IGLTF): Credit[] {
  const metaOf = (name: string) => extensionOf<{ meta?: Record<string, unknown> }>(json, name)?.meta;
  const meta = metaOf('VRMC_vrm') ?? metaOf('VRM') ?? {};
  return [
    ['title', meta.name ?? meta.title],
    ['author', meta.authors ?? meta.author],
    ['license', [meta.licenseUrl ?? meta.licenseName, meta.otherLicenseUrl]],
    ['copyright', meta.copyrightInformation],
  ];
}

function xmpCredits(json: GLTF.IGLTF): Credit[] {
  const name = 'KHR_xmp_json_ld';
  const index = extensionOf<{ packet: number }>(json.asset, name)?.packet ?? -1;
  const packet = extensionOf<{ packets?: Record<string, unknown>[] }>(json, name)?.packets?.[index] ?? {};
  return [
    ['title', packet['dc:title']],
    ['author', packet['dc:creator']],
    ['license', [packet['dc:rights'], packet['xmpRights:UsageTerms'], packet['xmpRights:WebStatement']]],
  ];
}
