import type { FileReport, Finding } from '@meshwright/core';

/** A file's findings, after the error that stopped it, if one did. */
export function problemsOf({ error, findings }: FileReport): Finding[] {
  return error ? [{ rule: `error/${error.code}`, severity: 'error', message: error.message }, ...findings] : findings;
}

export const isKnown = ({ baseline }: Finding): boolean => baseline === 'known';

export const withFix = ({ message, fix }: Finding): string => (fix ? `${message} ${fix}` : message);
