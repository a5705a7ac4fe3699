const NAMED: Record<string, string> = { white: 'ffffff', black: '000000' };

/** The `background` option as `#rrggbb`. Undefined when it is transparent. */
export function backgroundColor(given: string): string | undefined {
  const name = given.toLowerCase().replace('#', '');
  if (name === 'transparent') return undefined;
  return `#${NAMED[name] ?? (name.length === 3 ? name.replace(/./g, '$&$&') : name)}`;
}
