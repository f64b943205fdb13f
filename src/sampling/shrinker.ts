// Makes a found example small enough to read, by trying lighter variants of it until none will do.

import { NIL, argsOf, atom, compound, integer, isCons, keyOf, sameTerm } from '../trusted/chr/term.js';
import type { Term } from '../trusted/chr/term.js';
import { subterms, weightOf } from './values.js';

/** How examples of one kind get smaller. */
export interface Variation<Example> {
  /** The boldest changes should come first. A variant that is no lighter is passed over. */
  readonly variantsOf: (example: Example) => Iterable<Example>;
  readonly weigh: (example: Example) => number;
  /** Of the variants with one key, only the first is offered. */
  readonly keyOf: (example: Example) => string;
}

/**
 * The caller runs the test in a loop of its own, so it may await the test, and stop when it has spent enough:
 *
 *     for (const candidate of shrinker.candidates()) if (await stillFails(candidate)) shrinker.accept(candidate);
 *
 * `Found` is an example together with whatever the test learnt about it.
 */
export class Shrinker<Example, Found extends Example = Example> {
  #smallest: Found;

  constructor(
    first: Found,
    private readonly variation: Variation<Example>,
  ) {
    this.#smallest = first;
  }

  get smallest(): Found {
    return this.#smallest;
  }

  accept(found: Found): void {
    this.#smallest = found;
  }

  /** Lighter variants of the smallest example so far. They end when no variant of that one was accepted. */
  *candidates(): Generator<Example> {
    const { variantsOf, weigh, keyOf } = this.variation;
    const offered = new Set<string>();
    let varied: Found | undefined;
    while (varied !== this.#smallest) {
      varied = this.#smallest;
      const weight = weigh(varied);
      for (const variant of variantsOf(varied)) {
        if (weigh(variant) >= weight) continue;
        const key = keyOf(variant);
        if (offered.has(key)) continue;
        offered.add(key);
        yield variant;
        if (varied !== this.#smallest) break;
      }
    }
  }
}

const PLAINEST: readonly Term[] = [atom('a'), atom('b'), NIL, ...[0, 1, 2, 3, -1].map(integer)];

const looksLikeList = (term: Term): boolean => term.kind === 'nil' || isCons(term);

/**
 * What could stand in a term's place: a plain constant, or one of its own arguments. A list stays a list, since a
 * reader would take an atom there for the fault.
 */
export const plainerThan = (old: Term): Term[] =>
  [...PLAINEST, ...argsOf(old)].filter(
    (term) => weightOf([term]) < weightOf([old]) && (looksLikeList(term) || !looksLikeList(old)),
  );

/** The different parts of the terms, in the order in which they first occur. */
export function distinctParts(terms: readonly Term[]): Term[] {
  const parts = new Map(terms.flatMap((term) => subterms(term)).map((part) => [keyOf(part), part]));
  return [...parts.values()];
}

/** The term with `by` for every occurrence of `old`. */
export const replaced = (term: Term, old: Term, by: Term): Term =>
  sameTerm(term, old) ? by : replacedInArguments(term, old, by);

/** Like `replaced`, but the outermost symbol stays, as that of a goal must. */
export function replacedInArguments<Whole extends Term>(term: Whole, old: Term, by: Term): Whole {
  if (term.kind !== 'compound') return term;
  const args = term.args.map((arg) => replaced(arg, old, by));
  return compound(term.name, args) as Whole;
}
