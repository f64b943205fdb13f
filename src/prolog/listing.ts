// A program as SWI-Prolog read it, and what went wrong while it was loaded.

import type { Source, Span } from '../trusted/chr/span.js';
import { argsOf } from '../trusted/chr/term.js';
import type { Term } from '../trusted/chr/term.js';
import type { Diagnostic } from '../trusted/syntax/diagnostic.js';
import { declareOperator } from '../trusted/syntax/dialect.js';
import type { Dialect, OperatorType } from '../trusted/syntax/dialect.js';
import { notesNamed } from './outcome.js';
import type { Reply } from './protocol.js';
import type { Loss } from './thread.js';
import { countOf, itemsOf, termOf, textOf, withoutOperators } from './tokens.js';

export interface ListedRule {
  /** As written, or else from its place, as `rule3` is. */
  readonly name: string;
  readonly term: Term;
  readonly span: Span;
}

export interface Listing {
  /** The program's own file comes first. */
  readonly sources: readonly Source[];
  /** A rule's number is its place here. */
  readonly rules: readonly ListedRule[];
  /** Every other term of the files, directives too, but only the first of very many facts. */
  readonly clauses: readonly Term[];
  /** Indicators. Absent if the program is no module. */
  readonly exports?: ReadonlySet<string>;
  readonly dialect: Dialect;
  /** With an error among these, the program cannot be run. */
  readonly diagnostics: readonly Diagnostic[];
}

function lineOf(source: Source, line: number): Span {
  const lines = source.text.split('\n');
  const start = lines.slice(0, Math.max(line - 1, 0)).reduce((sum, text) => sum + text.length + 1, 0);
  return { source, start: Math.min(start, source.text.length), end: start + (lines[line - 1]?.length ?? 0) };
}

/** One line, without the place that SWI-Prolog puts first. */
const oneLine = (text: string): string =>
  text
    .replace(/^\/.*?:\d+:(\d+:)?/, '')
    .replace(/\s+/g, ' ')
    .trim();

const LOAD_CHR = { title: 'help', text: 'CHR rules need `:- use_module(library(chr)).` before them' };

const lacksChr = ({ text }: Source): boolean => /<=>|==>/.test(text) && !/library\(\s*chr\s*\)/.test(text);

function problemOf(kind: string, text: string, span: Span): Diagnostic {
  const says = `SWI-Prolog says: ${oneLine(text)}`;
  switch (kind) {
    case 'syntax':
      return { code: 'syntax-error', message: says, span, notes: lacksChr(span.source) ? [LOAD_CHR] : [] };
    case 'missing':
      return { code: 'unreadable-file', message: says, span };
    case 'compiler':
      return { code: 'malformed-rule', message: says, span };
    case 'early':
      return { code: 'limit-exceeded', message: 'this directive did not end within its bounds', span };
    case 'late':
      return { code: 'load-problem', message: 'this goal did not end within its bounds, and was stopped', span };
    case 'halted':
      return { code: 'load-problem', message: 'this goal calls halt, which was passed over', span };
    default:
      return { code: 'load-problem', message: says, span };
  }
}

/** The CHR compiler prints its errors itself, between two rules of `=`. */
function compilerErrors(errors: string, spanAt: (file: string, line: number) => Span): Diagnostic[] {
  return [...errors.matchAll(/CHR compiler ERROR.*?(?=\n={8}|$)/gs)].map(([text]) => {
    const [place = '', file = '', line = 0] = / at (\/.*?):(\d+)/.exec(text) ?? [];
    return problemOf('compiler', text.replace(place, '').replace('`-->', ''), spanAt(file, Number(line)));
  });
}

/** `sources` are by their paths in the sandbox. */
export function listingOf(reply: Reply | Loss, sources: ReadonlyMap<string, Source>): Listing {
  const [main] = sources.values();
  const spanAt = (file: string, line: number): Span => lineOf(sources.get(file) ?? main!, sources.has(file) ? line : 0);
  const empty = { sources: [...sources.values()], rules: [], clauses: [], dialect: withoutOperators() };
  if (typeof reply === 'string' || !reply.tokens) {
    const cause = typeof reply === 'string' ? `it ran out of ${reply}` : 'a directive aborted it';
    const message = `SWI-Prolog did not finish loading the program: ${cause}`;
    return { ...empty, diagnostics: [{ code: 'limit-exceeded', message, span: spanAt('', 0) }] };
  }
  const [module, exports, operators, notes] = argsOf(termOf(reply.tokens));
  for (const [priority, type, name] of itemsOf(operators).map(argsOf))
    declareOperator(empty.dialect, {
      priority: countOf(priority),
      type: textOf(type) as OperatorType,
      name: textOf(name),
    });
  const indicators = itemsOf(exports).map((term) => `${textOf(argsOf(term)[0])}/${countOf(argsOf(term)[1])}`);
  const problems = notesNamed('problem', notes).map(([kind, text, file, line]) =>
    problemOf(textOf(kind), textOf(text), spanAt(textOf(file), countOf(line))),
  );
  return {
    ...empty,
    rules: notesNamed('rule', notes).map(([term, file, line], index) => ({
      name: (textOf(term) === '@' && textOf(argsOf(term!)[0])) || `rule${index + 1}`,
      term: term!,
      span: spanAt(textOf(file), countOf(line)),
    })),
    clauses: notesNamed('clause', notes).map(([term]) => term!),
    exports: textOf(module) === 'user' ? undefined : new Set(indicators),
    diagnostics: [...problems, ...compilerErrors(reply.errors, spanAt)],
  };
}
