export type Child = Node | string | false | undefined;

export const byId = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;

const present = (children: Child[]): (Node | string)[] =>
  children.filter((child) => child !== false && child !== undefined);

/** Strings become text nodes, so no name from a model is ever parsed as HTML. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...present(children));
  return made;
}

export const span = (className: string, ...children: Child[]): HTMLElement =>
  element('span', { className }, ...children);

/** Replaces the children, and keeps the keyboard's place among the buttons. */
export function fill(parent: HTMLElement, ...children: Child[]): void {
  const buttons = (): Element[] => [...parent.querySelectorAll('button')];
  const focused = buttons().indexOf(document.activeElement as Element);
  parent.replaceChildren(...present(children));
  (buttons()[focused] as HTMLElement | undefined)?.focus({ preventScroll: true });
}

export const toggle = (label: string, isOn: boolean, onclick: () => void, title = ''): HTMLButtonElement =>
  element('button', { ariaPressed: String(isOn), onclick, title }, label);

export const choices = <Value>(
  options: [value: Value, label: string, title?: string][],
  chosen: Value,
  choose: (value: Value) => void,
): HTMLElement =>
  element(
    'div',
    { className: 'choices' },
    ...options.map(([value, label, title]) => toggle(label, value === chosen, () => choose(value), title)),
  );
