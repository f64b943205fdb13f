// The codes of a statement's other obligations, of the commands' own demands, and the warnings.

import { FORK, FORK_ENTRY, TRIVIAL } from './example.js';
import type { Explanation } from './example.js';

const NUMBERS = 'invariant { only n/1. forall n(N) => integer(N), N >= 0. }';

export const CLAIMS = {
  'invariant-not-preserved': {
    summary: 'a step may leave the invariant',
    details: 'Weaken the clause, or add one that rules the step out. If it is true but hard, prove it with `preserve`.',
    program: TRIVIAL,
    proof: ['- invariant { count(a) =:= 1. }', '+ invariant { count(a) + count(b) =:= 1. }', 'example a.'],
  },
  'example-violates-invariant': {
    summary: 'an example is outside the invariant',
    details: 'The theorem says nothing of that query. Either the example is wrong, or the invariant is too strong.',
    program: TRIVIAL,
    proof: ['invariant { count(a) =< 1. }', '- example a, a.', '+ example a, b.'],
  },
  'measure-not-decreasing': {
    summary: 'a rule does not lower the measures or ranks',
    details: 'Every rule must lower one measure and keep those before it. Give more weight to what comes earlier.',
    program: FORK,
    proof: ['- terminates by count(a) + count(b).', '+ terminates by 2 * count(a) + count(b).', FORK_ENTRY],
  },
  'measure-not-natural': {
    summary: 'a measure or rank may be no natural number',
    details:
      'What can be negative or fractional can fall for ever. The invariant or a `where` must rule that out, for a bound that a rank reads too.',
    program: ['n/1', 'drop @ n(N) <=> N > 0 | true.'],
    proof: [
      '- invariant { only n/1. forall n(N) => integer(N). }',
      `+ ${NUMBERS}`,
      'example n(3).',
      'terminates by sum(N for n(N)).',
    ],
  },
  'measure-grows-on-binding': {
    summary: 'a measure or rank may grow when a variable is bound',
    details: 'A pending `X = f(Y)` makes terms larger. Keep the measured terms ground, or keep `=` out with `only`.',
    program: ['n/1', 'down @ n(s(N)) <=> n(N).'],
    proof: ['+ invariant { only n/1. }', '+ example n(s(0)).', 'terminates by sum(size(N) for n(N)).'],
  },
  'unsafe-goal': {
    summary: "a goal inside a rule's step may err, or is outside its model",
    details: 'Evaluated arithmetic must have a value, and a contract or an order test needs ground arguments.',
    program: ['n/1', 'down @ n(N) <=> N \\== 0 | M is N - 1, n(M).'],
    proof: ['evaluate body arithmetic.', '- invariant { only n/1. }', `+ ${NUMBERS}`, 'example n(3).'],
  },
  'bad-counterexample': {
    summary: 'a `not confluent` claim does not replay',
    details:
      'The query must satisfy the invariant, and both derivations must end in final states that are not equivalent.',
    program: ['a/0, b/0, c/0, d/0', 'one @ a <=> b.', 'two @ a <=> c.', 'more @ c <=> d.'],
    proof: ['not confluent', '  query x: a', '  left: one(x);', '-   right: two(x).', '+   right: two(x), more.'],
  },
  'nothing-found': {
    summary: 'a search ended without a result',
    details: 'That proves nothing either way. Raise `--budget`, or settle the question with a proof.',
    program: FORK,
    files: { 'p.cproof': ['+ program "p.chr".', `+ ${FORK_ENTRY}`] },
    commands: ['refute p.chr', 'check p.cproof'],
  },
  'endless-run': {
    summary: 'a query does not end',
    details: 'If a state came back, the run can go on for ever. If only a bound was hit, it may just be long.',
    program: ['a/0, b/0, c/0', 'there @ a <=> b.', '- back @ b <=> a.', '+ on @ b <=> c.'],
    commands: ['run --all p.chr a', 'run --all p.chr a'],
  },
  'demand-not-met': {
    summary: 'the proof checks, but the build asks for more',
    details:
      '`--require-confluence` wants a termination argument. `--no-assumptions` wants nothing taken on trust. ' +
      '`--no-caveats` wants every difference from SWI-Prolog ruled out.',
    program: TRIVIAL,
    proof: ['- assume terminates.', '+ terminates by count(a).'],
    commands: ['check --no-assumptions p.cproof', 'check --no-assumptions p.cproof'],
  },
  'not-formatted': {
    summary: '`cproof fmt` would change the file',
    details: 'Run `cproof fmt` without `--check`. It keeps comments and meaning.',
    program: TRIVIAL,
    files: { 'p.cproof': ['- program    "p.chr"  .', '+ program "p.chr".'] },
    commands: ['fmt --check p.cproof', 'fmt --check p.cproof'],
  },
  'no-example': {
    summary: 'an invariant has no example',
    details:
      'An invariant that no state satisfies proves anything. An example shows that the theorem is about something.',
    program: TRIVIAL,
    proof: ['invariant { count(a) =< 1. }', '+ example a.'],
  },
  'vacuous-invariant': {
    summary: 'no rule can fire within the invariant',
    details: 'The theorem is true, and says nothing about the program.',
    program: TRIVIAL,
    proof: ['- invariant { only b/0. }', '+ invariant { only a/0, b/0. }', 'example b.'],
  },
  'unnamed-rule': {
    summary: 'a proof depends on the place of a rule',
    details: 'An unnamed rule is called `rule1`, `rule2` and so on, so moving it breaks the proof. Give it a name.',
    program: ['a/0, b/0', '- a <=> b.', '+ one @ a <=> b.', 'two @ a <=> b.'],
    proof: ['- corner rule1(x) vs two(x) joinable.', '+ corner one(x) vs two(x) joinable.'],
  },
  'unproved-lemma': {
    summary: 'a file with a counterexample has a lemma that does not check',
    details: 'The verdict stands, since no counterexample rests on a lemma. Mend the lemma, or delete it.',
    program: ['a/0, b/0, c/0', 'one @ a <=> b.', 'two @ a <=> c.'],
    proof: ['- lemma all(X) shows atom(X) holds.', 'not confluent query x: a left: one(x); right: two(x).'],
  },
  'not-modelled': {
    summary: 'the verdict leaves out a part of the program file',
    details: 'SWI-Prolog stops reading at `end_of_file`, and so does cproof. Rules after it are in no theorem.',
    program: ['a/0, b/0, c/0', 'one @ a <=> b.', '- end_of_file.', 'two @ b <=> c.'],
  },
  'load-problem': {
    summary: 'a directive went wrong in SWI-Prolog',
    details:
      'It raised an error, called `halt` or did not end. It was given up, and the rest of the program was loaded.',
    program: [...TRIVIAL, '- :- initialization((a, halt)).', '+ main :- a, halt.'],
    commands: ['run --prolog p.chr a', 'run --prolog p.chr a'],
  },
} satisfies Record<string, Explanation>;
