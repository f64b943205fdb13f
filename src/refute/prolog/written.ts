// The queries that a program's author has written down in its comments.

import type { LoadedProgram } from '../../prolog/index.js';
import { conjunctsOf } from '../../prolog/tokens.js';
import { isCallable } from '../../trusted/chr/term.js';
import type { Callable } from '../../trusted/chr/term.js';

export interface CommentedQuery {
  readonly goals: readonly Callable[];
  /** It follows `?-` or `Q:`. Any other was found in prose, where a variable may stand for any value. */
  readonly isPrompted: boolean;
}

const MOST_PASSAGES = 150;
const MOST_ENDINGS = 16;
const LONGEST_QUERY = 2000;

/** A comment, or what could hide the start of one. */
const COMMENT = /((?:%.*\n?[ \t]*)+)|\/\*([^]*?)\*\/|0'.|'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"/g;

const commentsIn = (text: string): string[] =>
  [...text.matchAll(COMMENT)].flatMap(([, lines, block]) => lines?.replace(/^[ \t]*%+/gm, '') ?? block ?? []);

/** The starts of a line that could be a term, the longest first: each ends outside brackets, before a gap. */
function startsOf(line: string): string[] {
  const starts: string[] = [];
  let depth = 0;
  for (let end = 0; end < line.length && starts.length < MOST_ENDINGS; end++) {
    const character = line[end]!;
    depth += Number('([{'.includes(character)) - Number(')]}'.includes(character));
    if (depth < 0) break;
    if (depth === 0 && /[\w)\]']/.test(character) && /^[\s,.:;`]?$/.test(line[end + 1] ?? ''))
      starts.unshift(line.slice(0, end + 1));
  }
  return starts;
}

/** The places in comments that may hold a query, each with its readings. One in prose starts with one of the `names`. */
export function passagesIn(
  sources: readonly string[],
  names: ReadonlySet<string>,
): { isPrompted: boolean; texts: string[] }[] {
  const comments = sources.flatMap(commentsIn);
  const prompted = comments
    .flatMap((comment) => [...comment.matchAll(/(?:\?-|^[ \t]*Q:)([^]*?)(?:\.(?!\S)|\n\s*\n|(?=\?-)|(?![^]))/gm)])
    .map(([, query]) => ({ isPrompted: true, texts: [query!, query!.split('\n')[0]!] }));
  const inProse = comments
    .flatMap((comment) => comment.split('\n'))
    .filter((line) => !/<=>|==>|:-|\?-/.test(line))
    .flatMap((line) =>
      [...line.matchAll(/(?<![\w(,] ?\(|\w|, )[a-z]\w*/g)]
        .filter(([word]) => names.has(word))
        .map(({ index }) => ({ isPrompted: false, texts: startsOf(line.slice(index)) })),
    );
  return [...prompted, ...inProse].slice(0, MOST_PASSAGES);
}

/** `isPosted` tells the goals that a query in prose may hold, and `names` are theirs. */
export async function commentedQueries(
  program: LoadedProgram,
  names: ReadonlySet<string>,
  isPosted: (goal: Callable) => boolean,
): Promise<CommentedQuery[]> {
  const sources = program.sources.map(({ text }) => text);
  const found: CommentedQuery[] = [];
  for (const { isPrompted, texts } of passagesIn(sources, names)) {
    const terms = await program.read(texts.filter((text) => text.trim() !== '' && text.length < LONGEST_QUERY));
    const goals = terms
      .map((term) => (term ? conjunctsOf(term) : []))
      .find((parts) => parts.length > 0 && parts.every((part) => isCallable(part) && (isPrompted || isPosted(part))));
    if (goals) found.push({ goals: goals as Callable[], isPrompted });
  }
  return found;
}
