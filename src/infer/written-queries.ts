// The queries that people wrote: those given on the command line, and those in the program's comments and clauses.

import { goalOf, isGoal } from '../check/concrete/query.js';
import { readQuery } from '../check/concrete/read-query.js';
import { Calls } from '../refute/prolog/calls.js';
import { passagesIn } from '../refute/prolog/written.js';
import type { Source } from '../trusted/chr/span.js';
import { indicatorOf, isCallable, variablesOf } from '../trusted/chr/term.js';
import type { Callable, Variable } from '../trusted/chr/term.js';
import type { Loaded } from '../trusted/statement/load.js';
import { DiagnosticError } from '../trusted/syntax/diagnostic.js';
import { toTerm } from '../trusted/syntax/terms.js';
import type { Query } from './proposal.js';
import type { Subject } from './subject.js';
import { outlineOf } from './usage.js';

const MAX_QUERIES = 24;
const MAX_GOALS = 24;

/** Throws a `DiagnosticError`. */
export function givenQuery(source: Source, { statement, dialect }: Loaded): Query {
  const variables = new Map<string, Variable>();
  return readQuery(source, dialect)
    .filter(isGoal)
    .map((node) => goalOf(statement, node, variables));
}

function goalsInText(text: string, { dialect }: Loaded): Callable[] | undefined {
  const variables = new Map<string, Variable>();
  try {
    return readQuery({ path: '', text }, dialect)
      .map((node) => toTerm(node, variables))
      .filter(isCallable);
  } catch (error) {
    if (error instanceof DiagnosticError) return undefined;
    throw error;
  }
}

/** The part of a query that a store can hold, unless a Prolog goal computes some argument of it. */
function postedPart(goals: Query, { heads, footing }: Subject): Query[] {
  const isPosted = (goal: Callable): boolean => heads.has(indicatorOf(goal)) || indicatorOf(goal) === '=/2';
  const posted = goals.filter(isPosted);
  const last = goals.findLastIndex(isPosted);
  const before = goals.filter((goal, place) => place < last && !isPosted(goal));
  const computed = variablesOf(before.filter((goal) => !footing.excluded.has(indicatorOf(goal))));
  const isWhole = !variablesOf(posted).some((variable) => computed.includes(variable));
  return isWhole && posted.length <= MAX_GOALS && posted.some((goal) => heads.has(indicatorOf(goal))) ? [posted] : [];
}

export function authorsQueries(subject: Subject): Query[] {
  const { loaded } = subject;
  const { program } = loaded.statement;
  const texts = [...new Set(program.rules.map(({ span }) => span.source.text))];
  const commented = passagesIn(texts, new Set()).map((passage) =>
    passage.texts.map((text) => goalsInText(text, loaded)).find((goals) => goals !== undefined),
  );
  const tests = new Calls(outlineOf(program)).drivers
    .filter(({ heads }) => heads[0]!.kind === 'atom')
    .map(({ body }) => body);
  return [...commented, ...tests].flatMap((goals) => postedPart(goals ?? [], subject)).slice(0, MAX_QUERIES);
}
