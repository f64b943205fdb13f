// Makes a sample small enough to read.

import { NIL, argsOf, atom, compound, integer, keyOf, sameTerm } from '../../trusted/chr/term.js';
import type { Callable, Term } from '../../trusted/chr/term.js';
import { subterms, weightOf } from '../../sampling/values.js';
import { idInState } from './samples.js';
import type { Outline, Sample } from './samples.js';

const MAX_TRIES = 1500;
const PLAINEST: readonly Term[] = [atom('a'), atom('b'), NIL, ...[0, 1, 2, -1].map(integer)];

const termsIn = ({ valuation, rest }: Outline): Term[] => [
  ...valuation.values(),
  ...rest.flatMap(({ term }) => argsOf(term)),
];

const weigh = (outline: Outline): number => weightOf(termsIn(outline)) + outline.rest.length + outline.records.length;

/** A constraint or a record goes alone, or together with its counterpart. */
function* withFewerParts(outline: Outline): Generator<Outline> {
  const { rest, records } = outline;
  for (const gone of rest) {
    yield { ...outline, rest: rest.filter(({ id }) => idInState(id) !== idInState(gone.id)) };
    yield { ...outline, rest: rest.filter((item) => item !== gone) };
  }
  const keys = records.map(({ rule, ids }) => `${ids.map(idInState).join()} ${rule}`);
  for (const [gone, key] of keys.entries()) {
    yield { ...outline, records: records.filter((_, index) => keys[index] !== key) };
    yield { ...outline, records: records.toSpliced(gone, 1) };
  }
}

/** A term gives way to a plainer one: everywhere, or as the value of one variable. The largest terms come first. */
function* withPlainerTerms(outline: Outline): Generator<Outline> {
  const { valuation, rest } = outline;
  const plainerThan = (old: Term): Term[] =>
    [...PLAINEST, ...argsOf(old)].filter((term) => weightOf([term]) < weightOf([old]));
  const parts = new Map(termsIn(outline).flatMap((term) => subterms(term).map((part) => [keyOf(part), part])));
  for (const old of [...parts.values()].sort((a, b) => weightOf([b]) - weightOf([a]))) {
    for (const plainer of plainerThan(old)) {
      const within = (term: Term): Term => (term.kind === 'compound' ? compound(term.name, term.args.map(at)) : term);
      const at = (term: Term): Term => (sameTerm(term, old) ? plainer : within(term));
      yield {
        ...outline,
        valuation: new Map([...valuation].map(([id, value]) => [id, at(value)])),
        rest: rest.map(({ id, term }) => ({ id, term: within(term) as Callable })),
      };
    }
  }
  for (const [id, value] of valuation)
    for (const plainer of plainerThan(value)) yield { ...outline, valuation: new Map(valuation).set(id, plainer) };
}

/** `accepted` gives the sample of an outline if that still shows what the first one does. */
export function shrunk(first: Sample, accepted: (outline: Outline) => Sample | undefined): Sample {
  let [best, tries] = [first, 0];
  const improves = (outlines: Iterable<Outline>): boolean => {
    for (const outline of outlines) {
      if (++tries > MAX_TRIES) break;
      const sample = weigh(outline) < weigh(best) && accepted(outline);
      if (!sample) continue;
      best = sample;
      return true;
    }
    return false;
  };
  while (improves(withFewerParts(best)) || improves(withPlainerTerms(best)));
  return best;
}
