// Makes a sample small enough to read.

import { Shrinker, distinctParts, plainerThan, replaced, replacedInArguments } from '../../sampling/shrinker.js';
import type { Variation } from '../../sampling/shrinker.js';
import { weightOf } from '../../sampling/values.js';
import { argsOf, keyOf } from '../../trusted/chr/term.js';
import type { Term } from '../../trusted/chr/term.js';
import { idInState } from './samples.js';
import type { Particulars, Sample } from './samples.js';

const MAX_TRIES = 1500;

const termsIn = ({ valuation, rest }: Particulars): Term[] => [
  ...valuation.values(),
  ...rest.flatMap(({ term }) => argsOf(term)),
];

/** A constraint or a record goes alone, or together with its counterpart. */
function* withFewerParts(particulars: Particulars): Generator<Particulars> {
  const { rest, records } = particulars;
  for (const gone of rest) {
    yield { ...particulars, rest: rest.filter(({ id }) => idInState(id) !== idInState(gone.id)) };
    yield { ...particulars, rest: rest.filter((item) => item !== gone) };
  }
  const keys = records.map(({ rule, ids }) => `${ids.map(idInState).join()} ${rule}`);
  for (const [gone, key] of keys.entries()) {
    yield { ...particulars, records: records.filter((_, index) => keys[index] !== key) };
    yield { ...particulars, records: records.toSpliced(gone, 1) };
  }
}

/** Replaces a term by a plainer one: everywhere, or as the value of one variable. */
function* withPlainerTerms(particulars: Particulars): Generator<Particulars> {
  const { valuation, rest } = particulars;
  const heaviestFirst = distinctParts(termsIn(particulars)).sort((a, b) => weightOf([b]) - weightOf([a]));
  for (const old of heaviestFirst) {
    for (const plainer of plainerThan(old)) {
      yield {
        ...particulars,
        valuation: new Map([...valuation].map(([id, value]) => [id, replaced(value, old, plainer)])),
        rest: rest.map(({ id, term }) => ({ id, term: replacedInArguments(term, old, plainer) })),
      };
    }
  }
  for (const [id, value] of valuation)
    for (const plainer of plainerThan(value)) yield { ...particulars, valuation: new Map(valuation).set(id, plainer) };
}

const SMALLER_SAMPLES: Variation<Particulars> = {
  *variantsOf(particulars) {
    yield* withFewerParts(particulars);
    yield* withPlainerTerms(particulars);
  },
  weigh: (particulars) => weightOf(termsIn(particulars)) + particulars.rest.length + particulars.records.length,
  keyOf: (particulars) =>
    JSON.stringify([termsIn(particulars).map(keyOf), particulars.rest.map(({ id }) => id), particulars.records]),
};

/** `accepted` gives the sample with these particulars if it still shows what the first one does. */
export function shrunk(first: Sample, accepted: (particulars: Particulars) => Sample | undefined): Sample {
  const shrinker = new Shrinker(first, SMALLER_SAMPLES);
  let tries = 0;
  for (const particulars of shrinker.candidates()) {
    const sample = accepted(particulars);
    if (sample) shrinker.accept(sample);
    if (++tries === MAX_TRIES) break;
  }
  return shrinker.smallest;
}
