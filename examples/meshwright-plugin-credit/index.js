import { defineFileCommand, definePlugin, z } from 'meshwright';

const credit = defineFileCommand({
  name: 'credit',
  summary: 'Check for a copyright notice, or add one',
  examples: ['credit ./models --notice "Studio Name, CC BY 4.0" --write'],
  options: z.object({
    // Plain text names no path, so `meshwright serve` lets its clients set it.
    notice: z
      .string()
      .meta({ contentMediaType: 'text/plain' })
      .optional()
      .describe('The notice to give models that have none'),
  }),
  suffixes: ['_credited'],

  async run(model, { notice }) {
    const document = await model.createDocument();
    const asset = document.getRoot().getAsset();
    if (asset.copyright) return { fields: { copyright: asset.copyright } };
    if (!notice) {
      return {
        findings: [
          { rule: 'credit/missing', severity: 'error', message: 'It has no copyright notice.', fix: 'Pass --notice.' },
        ],
      };
    }
    asset.copyright = notice;
    return { fields: { copyright: notice }, outputs: [{ suffix: '_credited', document }] };
  },

  rows: ({ file, copyright = 'none' }) => [{ Model: file, Copyright: copyright }],
});

export default definePlugin({ name: 'meshwright-plugin-credit', commands: [credit] });
