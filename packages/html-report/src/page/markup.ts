/** Text that is HTML already. Only `html` and `trusted` make one, so a name from a model cannot be one. */
class Markup {
  constructor(readonly text: string) {}
}

export type { Markup };

export type Content = Markup | string | number | false | undefined | readonly Content[];

/** Controls that reorder or hide text become a visible mark. */
const escaped = (text: string): string =>
  text
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[\p{Cc}\p{Bidi_Control}]/gu, '\uFFFD');

function textOf(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (Array.isArray(content)) return content.map(textOf).join('');
  return content === false || content === undefined ? '' : escaped(String(content));
}

export const html = (parts: TemplateStringsArray, ...values: Content[]): Markup =>
  new Markup(parts.reduce((text, part, index) => text + textOf(values[index - 1]) + part));

/** For the page's own style and script. */
export const trusted = (text: string): Markup => new Markup(text);

export const image = (webp: Uint8Array, description: string): Markup =>
  html`<img alt="${description}" src="data:image/webp;base64,${trusted(Buffer.from(webp).toString('base64'))}">`;
