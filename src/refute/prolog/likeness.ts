// Keeps a query that is being shrunk one that the author could have meant.

import { placeOf, subterms } from '../../sampling/values.js';
import { argsOf, indicatorOf, isCons, isNumber, keyOf, listParts } from '../../trusted/chr/term.js';
import type { Callable, Term } from '../../trusted/chr/term.js';
import type { Query } from '../sample.js';
import type { Outline } from './outline.js';

/** The terms without arguments that the rules and the declared types mention, by key. */
export function constantsOf({ rules, types }: Outline): Map<string, Term> {
  const goals = rules.flatMap(({ heads, guard, body }) => [...heads, ...guard, ...body]);
  const terms = [...goals.flatMap(argsOf), ...[...types.values()].flatMap(({ cases }) => cases)];
  const leaves = terms.flatMap((term) => subterms(term)).filter((term) => term.kind === 'atom' || isNumber(term));
  return new Map(leaves.map((term) => [keyOf(term), term]));
}

/** What kind of term stands at each place. An atom among the `constants` is a kind of its own. */
function kindsIn(query: Query, constants: ReadonlyMap<string, Term>): string[] {
  const inArguments = (term: Callable): string[] =>
    argsOf(term).flatMap((arg, position) => kindsAt(placeOf(term, position), arg));
  const kindsAt = (place: string, term: Term): string[] => {
    if (term.kind === 'nil' || isCons(term))
      return [`${place} list`, ...listParts(term).items.flatMap((item) => kindsAt(`${place} item`, item))];
    if (term.kind === 'compound') return [`${place} ${indicatorOf(term)}`, ...inArguments(term)];
    if (term.kind === 'integer') return [`${place} sign ${Math.sign(Number(term.value))}`];
    return [`${place} ${term.kind === 'atom' && constants.has(keyOf(term)) ? keyOf(term) : term.kind}`];
  };
  return query.flatMap(inArguments);
}

/** Whether a query has, at each place, only the kinds of term that the original has there. */
export function likenessTo(original: Query, constants: ReadonlyMap<string, Term>): (query: Query) => boolean {
  const kinds = new Set(kindsIn(original, constants));
  return (query) => kindsIn(query, constants).every((kind) => kinds.has(kind));
}
