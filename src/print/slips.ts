// Help for slips that come from a word processor, a terminal, another language or Windows. They show in the text alone.

import type { Span } from '../trusted/chr/span.js';
import type { Diagnostic } from '../trusted/syntax/diagnostic.js';
import { textOf } from './source-text.js';

const NOT_EQUAL = 'write `\\==` for different terms, or `=\\=` for different numbers';

const FOREIGN_OPERATORS: readonly (readonly [RegExp, string])[] = [
  [/^<=(?!>)/, 'Prolog writes "at most" as `=<`, and the arrow of a rule is `<=>`'],
  [/^≤/, 'write `=<`'],
  [/^≥/, 'write `>=`'],
  [/^(!=|<>|\/=|≠)/, NOT_EQUAL],
  [/^&&/, 'write `,` for "and"'],
  [/^[–—−]/, 'this is a typographic dash: write `-`'],
];

const SLASHES = 'write a path with `/`, which works on Windows too: in quotes, a backslash starts an escape';

/** The start of an item or directive that names a file, up to somewhere in the quoted name. */
const IN_PATH = /\b(?:(?:program|use)\s+|(?:include|use_module|ensure_loaded|consult)\(\s*)["'][^"']*$/;

const QUOTES_AND_COMMENTS = /"[^"]*"|'[^']*'|\/\*.*?\*\//g;

function syntaxHelp({ source: { text }, start, end }: Span): string | undefined {
  const lineStart = text.lastIndexOf('\n', start - 1) + 1;
  if (text[start] === '\\' && IN_PATH.test(text.slice(lineStart, start))) return SLASHES;
  if (text.startsWith('\x1b[', start)) return 'this is a colour code of a terminal: save the text without colours';
  // Prolog takes a curly quote for a symbol, so the error may come a token later.
  if (/[‘’‚“”„]/.test(text.slice(lineStart, end).replace(QUOTES_AND_COMMENTS, '')))
    return 'this line has typographic quotes: write `"` or `\'`';
  return FOREIGN_OPERATORS.find(([operator]) => operator.test(text.slice(start, start + 3)))?.[1];
}

/** The variable that stands where the rule's name should. */
export const variableNaming = (rule: Span): string | undefined =>
  /^([\p{Lu}_][\p{L}\p{N}_]*)\s*@(?![-#$&*+./:<=>?@\\^~])/u.exec(textOf(rule))?.[1];

export const variableNameHelp = (variable: string): string =>
  `\`${variable}\` is a variable, so \`${variable} @\` names no rule: start the name with a lower-case letter`;

function helpFor({ code, span, related = [] }: Diagnostic): string | undefined {
  if (code === 'syntax-error') return syntaxHelp(span);
  if (code === 'unreadable-file') return textOf(span).includes('\\') ? SLASHES : undefined;
  if (code !== 'unnamed-rule' && code !== 'missing-corner') return undefined;
  const variable = related.map((rule) => variableNaming(rule.span)).find(Boolean);
  return variable && variableNameHelp(variable);
}

/** The diagnostic, with help for the slip that caused it in place of any more general help. */
export function withSlipHelp(diagnostic: Diagnostic): Diagnostic {
  const text = helpFor(diagnostic);
  if (text === undefined) return diagnostic;
  const others = (diagnostic.notes ?? []).filter(({ title }) => title !== 'help');
  return { ...diagnostic, notes: [...others, { title: 'help', text }] };
}
