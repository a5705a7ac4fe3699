import type { FileCommand, FileReport, FileResult, Finding, Model, Review, TableRow, z } from '@meshwright/core';
import { causeOf, collectGarbage, defaultRows, storedOf } from '@meshwright/core/internal';
import { MAX_SIZE, MIN_SIZE, visualOptions } from './options.js';
import { prepareReference } from './prepare.js';
import type { Reference } from './score/reference.js';
import { extensionsOf, verdictOn } from './verdict.js';
import { formatVisual } from './words.js';

/** What a wrapped command's `run` may return as `visual`, beside its outputs. */
export interface VisualPlan {
  /** For each output, the side in pixels at which it will be seen. The default is 512. */
  sizes?: readonly (number | undefined)[];
  /** For first-party commands: the input, if they have already prepared it. */
  reference?: Pick<Reference, 'score'>;
  /** For first-party commands: their own review withholds the output and says why, so the limit adds nothing. */
  isRefused?: boolean;
}

type Checked<Schema extends z.ZodObject> = z.ZodObject<Schema['shape'] & typeof visualOptions.shape>;
type Settings = z.output<typeof visualOptions>;

const COLUMN = 'Change';
const UNREAD = ['io/missing-image', 'io/unreadable-image'];

/**
 * Makes a command prove its outputs. Each is drawn as it reads back from its bytes and scored against the input, and
 * the command gains `--no-verify` and `--max-visual-error`.
 */
export function withVisualCheck<Schema extends z.ZodObject, Fields extends object>(
  command: FileCommand<Schema, Fields>,
): FileCommand<Checked<Schema>, Fields> {
  const inner = command as unknown as FileCommand<z.ZodObject, Fields>;
  const added = Object.entries(visualOptions.shape).filter(([key]) => !(key in inner.options.shape));
  const options = inner.options
    .safeExtend(Object.fromEntries(added))
    .refine(({ verify, maxVisualError }) => verify || maxVisualError === undefined, {
      path: ['maxVisualError'],
      message: 'needs the pictures that --no-verify turns off. Leave one of the two out, in flags and config.',
    });
  const checked: typeof inner = {
    ...inner,
    options,
    async run(model, own, batchInput) {
      const result: FileResult<Fields> & { visual?: VisualPlan } = await inner.run(model, own, batchInput);
      const settings = own as unknown as Settings;
      return settings.verify && result?.outputs ? { ...result, review: reviewer(model, result, settings) } : result;
    },
    rows: (file) => withScores(inner.rows?.(file) ?? defaultRows(file), file),
  };
  return checked as unknown as FileCommand<Checked<Schema>, Fields>;
}

function reviewer(
  input: Model,
  result: FileResult<object> & { visual?: VisualPlan },
  { maxVisualError }: Settings,
): NonNullable<FileResult<object>['review']> {
  const said = new Set<string>();
  // The reader has already named the images that are missing or damaged.
  const unread = new Set(
    storedOf(input).source.findings.flatMap(({ rule, where }) => (UNREAD.includes(rule) ? where : [])),
  );
  let preparing: Promise<Pick<Reference, 'score'>> | undefined;
  const check = async (output: Model, index: number): Promise<Review> => {
    const { sizes, reference, isRefused } = result.visual ?? {};
    preparing ??= reference ? Promise.resolve(reference) : input.createDocument().then(prepareReference);
    await preparing;
    collectGarbage();
    const wanted = sizes?.[index];
    const size = wanted === undefined ? undefined : Math.min(MAX_SIZE, Math.max(MIN_SIZE, Math.round(wanted)));
    const score = await (await preparing).score(await output.createDocument(), {
      size,
      extensions: extensionsOf(input),
    });
    const fix = 'Ask for a smaller change, or raise --max-visual-error.';
    return { visual: score.visual, findings: verdictOn(score, isRefused ? undefined : maxVisualError, fix) };
  };
  const unchecked = (error: unknown): Review => {
    const severity = maxVisualError === undefined ? 'warn' : 'error';
    return {
      findings: [{ rule: 'visual/not-checked', severity, message: `It could not be drawn: ${causeOf(error)}` }],
    };
  };
  return async (output, index) => {
    const own = await result.review?.(output, index);
    const { visual, findings = [] } = await check(output, index).catch(unchecked);
    const worded = findings.flatMap((finding): Finding | [] => {
      if (!ABOUT_THE_INPUT.includes(finding.rule)) return { ...finding, message: `${output.name}: ${finding.message}` };
      if (said.has(finding.message) || (finding.where && unread.has(finding.where))) return [];
      said.add(finding.message);
      return finding;
    });
    return { visual, findings: [...(own?.findings ?? []), ...worded] };
  };
}

/** These are said once, and not for each output. */
const ABOUT_THE_INPUT = ['visual/unreadable-image', 'visual/not-drawn', 'visual/too-large', 'visual/nothing-drawn'];

/** With a row for each output, each gets its score. Otherwise the first row gets the worst. */
function withScores(rows: TableRow[], { outputs }: FileReport): TableRow[] {
  const scored = outputs.flatMap(({ visual }) => visual ?? []);
  if (scored.length === 0) return rows;
  const worst = scored.reduce((a, b) => (b.rmse > a.rmse ? b : a));
  const visuals = [outputs.map(({ visual }) => visual), scored].find(({ length }) => length === rows.length) ?? [worst];
  return rows.map((row, index) => {
    const visual = visuals[index];
    return visual && !(COLUMN in row) ? { ...row, [COLUMN]: formatVisual(visual) } : row;
  });
}
