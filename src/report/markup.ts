// HTML and SVG in which every value is text unless it was itself built here.

import { printable } from '../print/text.js';

export class Markup {
  constructor(readonly text: string) {}
}

type Value = Markup | string | number | false | undefined | readonly Value[];

function render(value: Value): string {
  if (value instanceof Markup) return value.text;
  if (typeof value === 'object') return value.map(render).join('');
  if (typeof value === 'number') return String(Math.round(value * 10) / 10);
  // XML has no way to write U+FFFE, U+FFFF or half a surrogate pair.
  const text = printable(value || '').replace(/[\ufffe\uffff\p{Cs}]/gu, '\ufffd');
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function markup(parts: TemplateStringsArray, ...values: readonly Value[]): Markup {
  return new Markup(parts.map((part, index) => part + render(values[index])).join(''));
}
