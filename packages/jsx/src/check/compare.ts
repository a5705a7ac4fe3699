import type { Finding } from '@meshwright/core';
import { quote } from '@meshwright/core/internal';
import type { LoadedScene } from '../loaded/object.js';
import type { Places } from '../places.js';
import { type Basis, type ModelRecord, RECORD_VERSION, readRecord } from './record.js';

/** The names of the nodes and clips that differ from those of the saved component. */
export interface Changes {
  added: string[];
  removed: string[];
  changed: string[];
  /** What its code looks up in vain, such as `nodes.Door`. */
  broken: string[];
}

export interface Saved {
  path: string;
  /** Null when there is no such file. */
  text: string | null;
  /** Whether the model's transformed copy lies in one of the places where it is written. */
  hasCopy: boolean;
}

/** A saved component, split into its code and its record. */
type Opened = Omit<Saved, 'text'> & Partial<ReturnType<typeof readRecord>>;

export const openSaved = ({ text, ...rest }: Saved): Opened => ({ ...rest, ...(text !== null && readRecord(text)) });

const MAX_NAMED = 20;
const REMAKE = 'Run the command again with --write --force in place of --check, and carry your edits over.';
const HEADINGS: Record<keyof Changes, string> = {
  added: 'new in the model',
  removed: 'gone from the model',
  changed: 'changed',
  broken: 'looked up in vain',
};

const failure = (rule: string, message: string, fix: string): { findings: Finding[] } => ({
  findings: [{ rule, severity: 'error', message, fix }],
});

export function compare(
  { path, code, record }: Opened,
  scenes: LoadedScene[],
  recordNow: (basis: Basis) => ModelRecord,
): { findings: Finding[]; changes?: Changes } {
  if (code === undefined)
    return failure(
      'jsx/no-component',
      `There is no ${path} to check.`,
      'Save it with --write, or name it with --output.',
    );
  if (record === 'damaged') return failure('jsx/bad-record', `The record at the end of ${path} is damaged.`, REMAKE);
  if (record && record.version > RECORD_VERSION)
    return failure('jsx/bad-record', `${path} has a record of version ${record.version}.`, 'Update meshwright.');

  const [before, now] = [record, record && recordNow(record)].map((own) => new Map(Object.entries(own?.parts ?? {})));
  const changes: Changes = {
    added: [...now.keys()].filter((name) => !before.has(name)),
    removed: [...before.keys()].filter((name) => !now.has(name)),
    changed: [...now.keys()].filter((name) => before.has(name) && before.get(name) !== now.get(name)),
    // These two look into something other than the model as three.js names it.
    broken: record?.transformed || record?.ogl ? [] : brokenLookups(code, scenes),
  };
  const findings = Object.entries(HEADINGS).flatMap(([kind, heading]): Finding[] => {
    const names = changes[kind as keyof Changes];
    if (names.length === 0) return [];
    const more = names.length > MAX_NAMED ? ` and ${names.length - MAX_NAMED} more` : '';
    const message = `${path} is out of date, ${heading}: ${names.slice(0, MAX_NAMED).map(quote).join(', ')}${more}.`;
    return [{ rule: 'jsx/out-of-date', severity: 'error', message, fix: REMAKE }];
  });
  if (!record) {
    const message = `${path} has no record of its model, so only the names that it looks up were checked.`;
    findings.push({ rule: 'jsx/no-record', severity: 'warn', message, fix: REMAKE });
  }
  return { findings, changes };
}

const STRING = String.raw`'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"`;
/** Comments and strings match too, so that what is in them is passed over. */
const LOOKUP = new RegExp(
  String.raw`//.*|/\*[^]*?\*/|${STRING}|(?<![\w$.])(nodes|materials)(?:\.([\p{ID_Continue}$]+)|\[(${STRING})\])`,
  'gu',
);

const unescaped = (text: string): string =>
  text.replace(/\\(u[\da-f]{4}|.)/gi, (_, own: string) =>
    own.length > 1 ? String.fromCharCode(Number.parseInt(own.slice(1), 16)) : own === 'n' ? '\n' : own,
  );

/** Only warnings, as an edit may build the URL in its own way. Without a root, only the file's name is known. */
export function checkURL(
  { path, code, record, hasCopy }: Opened,
  { model, copy }: Places,
  hasRoot: boolean,
): Finding[] {
  if (code === undefined) return [];
  const isTransformed = record !== 'damaged' && record?.transformed;
  const { url } = isTransformed ? copy : model;
  const ending = hasRoot ? url : url.slice(url.lastIndexOf('/') + 1);
  const strings = [...code.matchAll(LOOKUP)].filter(([whole]) => /^['"]/.test(whole));
  if (!strings.some(([whole]) => unescaped(whole.slice(1, -1)).endsWith(ending))) {
    const message = `${path} does not name ${quote(ending)}, so it may load another file.`;
    return [{ rule: 'jsx/other-url', severity: 'warn', message, fix: 'If the model has moved, change its URL there.' }];
  }
  if (!isTransformed || hasCopy) return [];
  const message = `${path} loads ${quote(ending)}, which is neither beside it nor beside the model.`;
  return [{ rule: 'jsx/no-copy', severity: 'warn', message, fix: `Unless it was moved on purpose: ${REMAKE}` }];
}

function brokenLookups(code: string, scenes: LoadedScene[]): string[] {
  const objects = scenes.flatMap((scene) => scene.objects);
  const rivals = [...new Set(objects.map((object) => object.rivals))].flat();
  const known: Record<string, Set<string | undefined>> = {
    nodes: new Set([...objects.map(({ name }) => name), ...rivals]),
    materials: new Set(objects.map(({ draw }) => draw?.material.name)),
  };
  const broken = [...code.matchAll(LOOKUP)].flatMap(([whole, holder, plain, quoted]) =>
    holder && !known[holder].has(plain ?? unescaped(quoted.slice(1, -1))) ? whole : [],
  );
  return [...new Set(broken)];
}
