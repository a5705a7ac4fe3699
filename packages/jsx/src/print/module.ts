import type { Style } from '../options.js';
import { type Element, printElement } from './element.js';
import { literal } from './literals.js';

/** A source file in the making. It imports and declares only what was asked for, so that no lint finds anything unused. */
export class Module {
  private readonly imports = new Map<string, Set<string>>();
  private readonly namespaces = new Map<string, string>();
  private readonly blocks = { types: new Set<string>(), helpers: new Set<string>(), main: new Set<string>() };

  constructor(readonly style: Style) {}

  /** Imports a name, and gives it back. */
  use(name: string, from: string): string {
    this.imports.set(from, (this.imports.get(from) ?? new Set<string>()).add(name));
    return name;
  }

  useType(name: string, from: string): string {
    if (this.style.types) this.use(`type ${name}`, from);
    return name;
  }

  useAll(name: string, from: string, asType = false): string {
    if (!asType) this.namespaces.set(from, `* as ${name}`);
    else if (this.style.types && !this.namespaces.has(from)) this.namespaces.set(from, `type * as ${name}`);
    return name;
  }

  /** Code that only TypeScript gets. */
  typed(code: string): string {
    return this.style.types ? code : '';
  }

  /** Adds a block once, however often it is given. */
  add(section: keyof Module['blocks'], code: string): void {
    if (section !== 'types' || this.style.types) this.blocks[section].add(code);
  }

  addComponent(head: string, statements: string[], tree: Element): void {
    const lines = statements.flatMap((statement) => statement.split('\n')).map((line) => `  ${line}`);
    const jsx = printElement(tree, 2, this.style.printwidth);
    this.add('main', [`${head} {`, ...lines, '  return (', jsx, '  )', '}'].join('\n'));
  }

  /** A statement that starts a download, for loaders that need a canvas. */
  prefetch(url: string): string {
    return `${this.use('preload', 'react-dom')}(${url}, { as: 'fetch', crossOrigin: 'anonymous' })`;
  }

  /** Declares the type of the clips' names. */
  addActionName(clips: readonly string[]): void {
    const names = [...new Set(clips)].map(literal);
    const oneLine = `export type ActionName = ${names.join(' | ')}`;
    const stacked = ['export type ActionName =', ...names.map((name) => `  | ${name}`)].join('\n');
    this.add('types', oneLine.length <= this.style.printwidth ? oneLine : stacked);
  }

  /** `start`, the items and `end` on one line if they fit, and else with a line for each item. */
  wrap(start: string, items: string[], end: string): string {
    const oneLine = `${start} ${items.join(', ')} ${end}`;
    return oneLine.length <= this.style.printwidth
      ? oneLine
      : [start, ...items.map((item) => `  ${item},`), end].join('\n');
  }

  print(): string {
    const bare = (name: string): string => name.replace('type ', '').toLowerCase();
    const named = [...this.imports].map(([from, names]) => {
      const sorted = [...names].sort((a, b) => (bare(a) < bare(b) ? -1 : 1));
      const areTypes = sorted.every((name) => name.startsWith('type '));
      const items = areTypes ? sorted.map((name) => name.slice('type '.length)) : sorted;
      return [from, this.wrap(areTypes ? 'import type {' : 'import {', items, `} from '${from}'`)];
    });
    const whole = [...this.namespaces].map(([from, what]) => [from, `import ${what} from '${from}'`]);
    const imports = [...whole, ...named].sort(([a], [b]) => Number(a > b) - Number(a < b)).map(([, code]) => code);
    const { types, helpers, main } = this.blocks;
    return `${[imports.join('\n'), ...types, ...helpers, ...main].join('\n\n')}\n`;
  }
}

export const exportOf = ({ exportdefault }: Style): string => (exportdefault ? 'export default' : 'export');
