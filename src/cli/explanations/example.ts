// How an explanation holds its failing and its mended example in one text.

export interface Explanation {
  /** One line, for the list of codes. */
  readonly summary: string;
  readonly details: string;
  /** The lines of `p.chr`, after those that declare the constraints. */
  readonly program?: readonly [constraints: string, ...lines: string[]];
  /** The lines of `p.cproof`, after the one that names the program. */
  readonly proof?: readonly string[];
  /** Other files, or those two in full. */
  readonly files?: Readonly<Record<string, readonly string[]>>;
  /** By default `check p.cproof`. */
  readonly commands?: readonly [failing: string, mended: string];
}

export interface Example {
  readonly command: string;
  readonly files: Readonly<Record<string, string>>;
}

/** As in a diff, a line that starts with `- ` is only in the failing example, and one with `+ ` only in the mended. */
export function exampleOf({ program, proof = [], files, commands }: Explanation, side: 'failing' | 'mended'): Example {
  const [constraints, ...rules] = program ?? [];
  const usual = program && {
    'p.chr': [':- use_module(library(chr)).', `:- chr_constraint ${constraints}.`, ...rules],
    'p.cproof': ['program "p.chr".', ...proof],
  };
  const other = side === 'failing' ? '+ ' : '- ';
  const textOf = (lines: readonly string[]): string =>
    lines.flatMap((line) => (line.startsWith(other) ? [] : `${line.replace(/^[-+] /, '')}\n`)).join('');
  const texts = Object.entries({ ...usual, ...files }).map(([name, lines]) => [name, textOf(lines)] as const);
  return {
    command: commands?.[side === 'failing' ? 0 : 1] ?? 'check p.cproof',
    files: Object.fromEntries(texts.filter(([, text]) => text !== '')),
  };
}

/** A program without corners, for the examples that are about something else. */
export const TRIVIAL = ['a/0, b/0', 'step @ a <=> b.'] as const;

/** A program with one corner, which joins in a step. */
export const FORK = ['a/0, b/0, c/0', 'slow @ a <=> b.', 'fast @ a <=> c.', 'catch_up @ b <=> c.'] as const;

export const FORK_ENTRY = 'corner slow(x) vs fast(x) joinable by left: catch_up.';
