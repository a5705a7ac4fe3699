import { defuse, literal } from './literals.js';

export interface Element {
  tag: string;
  /** Each as code, such as `scale={2}`. */
  props: string[];
  /** A string is a line of code. */
  children?: (Element | string)[];
}

/** Props for the entries that have a value, which is an expression. */
export const propsOf = (values: object): string[] =>
  Object.entries(values).flatMap(([name, value]) => (value === undefined ? [] : `${name}={${value}}`));

/** A JSX string has no escapes, and decodes entities. */
export const textProp = (name: string, text: string): string =>
  /["&\\<]|[^\S ]/.test(text) || defuse(text) !== text ? `${name}={${literal(text)}}` : `${name}="${text}"`;

export function printElement(element: Element | string, depth: number, width: number): string {
  const indent = '  '.repeat(depth);
  if (typeof element === 'string') return indent + element;
  const { tag, props, children = [] } = element;
  const end = children.length > 0 ? '>' : '/>';
  const oneLine = `${indent}<${[tag, ...props].join(' ')}${children.length > 0 ? '' : ' '}${end}`;
  const opening =
    oneLine.length <= width || props.length < 2
      ? oneLine
      : [`${indent}<${tag}`, ...props.map((prop) => `${indent}  ${prop}`), indent + end].join('\n');
  if (children.length === 0) return opening;
  return [opening, ...children.map((child) => printElement(child, depth + 1, width)), `${indent}</${tag}>`].join('\n');
}
