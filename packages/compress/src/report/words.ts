import { quote } from '@meshwright/core/internal';

const SHOWN = 3;

/** The first few names, quoted. */
export function listed(names: readonly string[]): string {
  const shown = names
    .slice(0, SHOWN)
    .map((name) => quote(name))
    .join(', ');
  return names.length > SHOWN ? `${shown} and ${names.length - SHOWN} more` : shown;
}
