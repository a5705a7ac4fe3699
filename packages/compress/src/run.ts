import { createHash } from 'node:crypto';
import type { Document } from '@gltf-transform/core';
import type { FileResult, Finding, Model } from '@meshwright/core';
import {
  ENGINES,
  encodeDocument,
  formatBytes,
  loadsExtension,
  packingOf,
  stampOf,
  storedOf,
} from '@meshwright/core/internal';
import { compressOptions } from './options.js';
import { compressDocument } from './pipeline.js';
import { codecOf, isForeignTo, loaderSetupOf, sizesOf, wholeGLBOf } from './report/describe.js';
import type { CompressFields, CompressResult } from './report/fields.js';
import type { Settings } from './settings.js';

/** An error in the review withholds the output. */
const isError = ({ severity }: Finding): boolean => severity === 'error';

export async function compressModel(model: Model, settings: Settings): Promise<FileResult<CompressFields>> {
  const before = await sizesOf(model);
  const { document, findings, ...done } = await compressOnce(model, settings);
  let fields: CompressFields;
  return {
    findings: findings.filter((finding) => !isError(finding)),
    outputs: [{ suffix: '_compressed', document }],
    async review(output) {
      const after = await sizesOf(output);
      fields = { codec: codecOf(output), before, after, ...done, loaderSetup: loaderSetupOf(output, settings.engine) };
      return {
        findings: [...findings.filter(isError), ...growth(before.bytes, after.bytes), ...unloadable(output, settings)],
      };
    },
    fields: () => fields,
  };
}

type Outcome = { document: Document; findings: Finding[] } & Pick<CompressFields, 'textures' | 'unusedAttributeBytes'>;

async function compressOnce(model: Model, settings: Settings): Promise<Outcome> {
  const stamp = stampFor(settings);
  const { source } = storedOf(model);
  const wholeGLB = wholeGLBOf(model);
  const unchanged = async (message: string, tried?: CompressResult): Promise<Outcome> => {
    const document = await model.createDocument();
    Object.assign(packingOf(document), { verbatim: wholeGLB, stamp, compact: 'exact' });
    return {
      document,
      findings: [
        { rule: 'compress/unchanged', severity: 'info', message },
        ...(tried?.findings ?? []).filter(({ severity }) => severity !== 'info'),
      ],
      textures: (tried?.textures ?? []).map(({ name, slots, before, action, note }) => ({
        name,
        slots,
        action: 'kept',
        before,
        after: before,
        note: action === 'kept' ? note : 'too little to gain',
      })),
      unusedAttributeBytes: 0,
    };
  };
  const isDone = stampOf(source.json.asset.generator) === stamp;
  if (isDone && !settings.fallback)
    return unchanged('It was compressed with these settings already, so it stays as it is.');

  const document = await model.createDocument();
  const result = await compressDocument(document, settings, isDone ? ['geometry'] : undefined);
  packingOf(document).stamp = stamp;
  if (wholeGLB && !isFormDemanded(settings, model)) {
    const { metrics } = await encodeDocument(document, 'glb', '');
    if (metrics.bytes >= model.metrics.bytes && metrics.texels >= model.metrics.texels)
      return unchanged('Nothing makes it smaller, so it stays as it is.', result);
  }
  return { document, ...result };
}

/** Stands for the settings, so that a second run knows the first. */
function stampFor(settings: Settings): string {
  // Stamps without an effort are in users' files.
  const keys = Object.keys(compressOptions.shape).filter((key) => key !== 'effort' || settings.effort !== 'normal');
  const values = [...keys, 'keep'].map((key) => settings[key as keyof Settings]);
  return createHash('sha1').update(JSON.stringify(values)).digest('hex').slice(0, 8);
}

/** Whether the user asked for something that is worth more bytes. */
function isFormDemanded(own: Settings, input: Model): boolean {
  const choices = [own.codec, own.textureFormat, ...Object.values(own.slots).map(({ format }) => format)];
  const wishes = [
    isForeignTo(own.engine, input),
    own.fallback,
    own.powerOfTwo && input.metrics.texels,
    own.simplify,
    own.vertexLayout !== 'separate',
  ];
  return choices.some((choice) => ![undefined, 'auto', 'keep'].includes(choice)) || wishes.some(Boolean);
}

function growth(before: number, after: number): Finding[] {
  if (after <= before) return [];
  const message = `The output grew from ${formatBytes(before)} to ${formatBytes(after)}: the input's container, codecs or image formats were more compact than those that it must have now.`;
  return [{ rule: 'compress/grew', severity: 'warn', message, cost: { bytes: after - before } }];
}

function unloadable(output: Model, { engine }: Settings): Finding[] {
  const names = (storedOf(output).source.json.extensionsRequired ?? []).filter(
    (name) => !loadsExtension(engine, name, true),
  );
  if (!engine || names.length === 0) return [];
  const message = `The output still needs ${names.join(' and ')}, which ${ENGINES[engine].label} does not load.`;
  return [
    {
      rule: 'compress/engine',
      severity: 'warn',
      message,
      fix: 'Only codecs and image formats are converted, and not under --keep or --texture-format keep. Export the model without the rest.',
    },
  ];
}
