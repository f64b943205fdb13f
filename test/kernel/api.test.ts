// Side conditions that no proof file can reach, because the checker does not ask for such things.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { mapGoals } from '../../src/trusted/chr/program.js';
import { meaningOf } from '../../src/trusted/kernel/goals/rule-meaning.js';
import { findCertificate } from '../../src/proposers/arithmetic/index.js';
import { PROPOSERS, proposersWith } from '../../src/proposers/index.js';
import { FALSE, TRUE, and, hole, identical, not, or, some, test as is } from '../../src/trusted/chr/formula.js';
import { afterUnifying, heightOf, sizeOf } from '../../src/trusted/chr/functions.js';
import { atom, compound, freshVariable, integer } from '../../src/trusted/chr/term.js';
import { refutes } from '../../src/trusted/kernel/arithmetic/certificate.js';
import { minus, negated, unknown, whole } from '../../src/trusted/kernel/arithmetic/polynomial.js';
import { rational } from '../../src/trusted/kernel/arithmetic/rational.js';
import { Knowledge, Prover } from '../../src/trusted/kernel/entailment/knowledge.js';
import { Theory } from '../../src/trusted/kernel/goals/theory.js';
import { Refusal, attempt } from '../../src/trusted/kernel/refusal.js';
import { Counterexample } from '../../src/trusted/kernel/rules/counterexample.js';
import { counterpartId } from '../../src/trusted/kernel/scenes/items.js';
import { load } from '../../src/trusted/statement/load.js';
import { PROOF_PATH, inlineFiles } from '../support/inline.js';

const statementOf = (program: string, proof = '') => load(PROOF_PATH, inlineFiles(program, proof)).loaded!.statement;
const theoryOf = (program: string, proof = '') => new Theory(statementOf(program, proof), PROPOSERS);
const fact = (formula, ...unknowns) => ({ formula, unknowns });

const assertRefused = (code: string, action: () => unknown) =>
  assert.throws(action, (thrown) => thrown instanceof Refusal && thrown.code === code);

const ALIKE = 'r1 @ p(X) <=> a. r2 @ p(X) <=> a.';
const join = (goal) => goal.join(goal.wing('left'), goal.wing('right'));

test('a theorem needs every lemma, obligation and corner', () => {
  for (const last of [0, 1, 2]) {
    const theory = theoryOf(ALIKE, 'terminates by count(p(_)). lemma l(X) shows true holds.');
    const proofs = [
      () => theory.lemmas[0].goal.holds(),
      () => theory.obligations.forEach(({ goal }) => goal.holds()),
      () => join(theory.corners[0].goal),
    ];
    proofs.filter((_, index) => index !== last).forEach((prove) => prove());
    assert.equal(theory.theorem(), undefined);
    proofs[last]();
    assert.equal(theory.theorem()?.claim, 'confluent');
  }
});

test('a theorem claims no termination that was not stated, and lists what it takes on trust', () => {
  const theorem = (proof: string) => theoryOf('r1 @ a <=> b.', proof).theorem()!;
  assert.deepEqual([theorem('').claim, theorem('').assumptions], ['locally-confluent', []]);
  const trusting = theorem('assume terminates. assume test odd(X). assume lemma l(X) shows odd(X).');
  assert.deepEqual(
    trusting.assumptions.map(({ kind }) => kind),
    ['terminates', 'contract', 'lemma'],
  );
});

test('a theorem’s constructor makes no other', () => {
  const theory = theoryOf('r1 @ a <=> b.');
  const forge = () => Reflect.construct(theory.theorem()!.constructor, [Symbol(), theory.setting.statement, []]);
  assert.throws(forge, /only proved goals/);
});

test('a goal is proved once all of its subgoals are', () => {
  const { goal } = theoryOf(ALIKE).corners[0];
  const cases = goal.split([fact(TRUE), fact(TRUE)], true);
  for (const one of cases) {
    assert.equal(goal.isProved, false);
    join(one.goal);
  }
  assert.equal(goal.isProved, true);
});

test('a goal waits for each place where an obtained constraint may be', () => {
  const pattern = compound('p', [freshVariable()]);
  const stored = { kind: 'stored', id: 9, pattern, variables: pattern.args, where: TRUE };
  for (const placesIn of [
    (goal) => goal.obtainCounted(pattern, false),
    (goal) => goal.split([fact(stored)], false)[0].places,
  ]) {
    const { goal } = theoryOf(ALIKE, 'invariant { count(p(_)) >= 0. }').corners[0];
    const [rest, alias] = placesIn(goal);
    join(rest.goal);
    assert.equal(goal.isProved, false);
    join(alias.goal);
    assert.equal(goal.isProved, true);
  }
});

test('only the goal’s own wings can be joined', () => {
  const { goal } = theoryOf('r1 @ a <=> b. r2 @ a <=> c.').corners[0];
  const [left, right] = [goal.wing('left'), goal.wing('right')];
  const absurd = goal.split([fact(FALSE)], true)[0].goal;
  assertRefused('bad-reference', () => goal.join(left, left));
  assertRefused('bad-reference', () => goal.join(right, right));
  assertRefused('bad-reference', () => goal.join(left, absurd.wing('right')));
  assertRefused('bad-reference', () => goal.join(left, { end: left.end, startsAt: () => true }));
  assert.equal(goal.isProved, false);
});

test('a derivation proves only the goal that it starts from', () => {
  const theory = theoryOf(ALIKE, 'lemma l(x: a) reaches { x } nothing. lemma m(x: b) reaches { x } nothing.');
  const [first, second, corner] = [...theory.lemmas, theory.corners[0]].map(({ goal }) => goal);
  assertRefused('bad-reference', () => second.reach(first.start()));
  assertRefused('wrong-proof-form', () => corner.reach(corner.wing('left')));
  assertRefused('wrong-proof-form', () => corner.start());
  assertRefused('wrong-proof-form', () => first.wing('left'));
  assertRefused('wrong-proof-form', () => first.join(first.start(), first.start()));
});

test('rules, lemmas and clauses of another statement are refused', () => {
  const proof = 'invariant { forall p(X) => exists a. } lemma l(X) shows true holds.';
  const { goal } = theoryOf(ALIKE, proof).corners[0];
  const foreign = statementOf(
    'r1 @ a <=> b.',
    'invariant { forall p(X) => exists b. forall p(X) => false. } assume lemma l(X) shows false.',
  );
  const left = goal.wing('left');
  assertRefused('bad-reference', () => left.apply(foreign.program.rules[0], [left.added[0].id]));
  assertRefused('bad-reference', () => goal.have(fact(FALSE), [{ lemma: foreign.lemmas[0], args: [atom('a')] }]));
  assertRefused('bad-reference', () => goal.obtainRequired(foreign.invariant.clauses[0], [0], () => true));
  assertRefused('not-inconsistent', () => goal.inconsistent(foreign.invariant.clauses));
});

test('a step takes constraints of the store, one for each head', () => {
  const theory = theoryOf('r1 @ a <=> b, b, c. r2 @ a <=> c. r3 @ b, b <=> c.');
  const left = theory.corners[0].goal.wing('left');
  const [x, y, z] = left.added.map(({ id }) => id);
  const rule = theory.setting.statement.program.rules[2];
  for (const ids of [[x, 0], [x, x], [x], [x, y, z], [x, z]])
    assertRefused('unsound-step', () => left.apply(rule, ids));
  assertRefused('unsound-step', () => left.exec(0));
  assertRefused('unsound-step', () => left.exec(x));
  assert.equal(left.apply(rule, [x, y]).end.store.length, 2);
});

test('a fact speaks only of what is in the scene', () => {
  const { goal } = theoryOf(ALIKE, 'invariant { count(p(_)) >= 0. }').corners[0];
  const x = freshVariable();
  const stored = { kind: 'stored', id: 9, pattern: atom('a'), variables: [], where: TRUE };
  assertRefused('bad-reference', () => goal.split([fact({ kind: 'fired', rule: 'r1', ids: [7] })], true));
  const unseen = some([x], and(is('atom', x), { kind: 'fired', rule: 'r1', ids: [7] }));
  assertRefused('bad-reference', () => goal.split([fact(unseen)], true));
  assertRefused('wrong-proof-form', () => goal.split([fact(not(stored))], true));
  assertRefused('cannot-obtain', () => goal.split([{ ...fact(stored), otherState: true }], true));
  assertRefused('cannot-obtain', () => goal.obtainCounted(compound('p', [freshVariable()]), true));
  assertRefused('cannot-obtain', () => goal.obtainCounted(compound('p', [integer(1)]), false));
});

test('an unknown that is named like a variable of the scene says nothing of that variable', () => {
  const { corner, goal } = theoryOf(ALIKE).corners[0];
  const [variable] = corner.ancestor[0].args;
  const isA = identical(variable, atom('a'));
  const inner = goal.have(fact(isA, variable), []).goal;
  assertRefused('fact-not-shown', () => inner.have(fact(isA), []));
});

test('a hole is no term', () => {
  const theory = theoryOf(ALIKE, 'assume lemma l(X) shows X = a.');
  const { goal } = theory.corners[0];
  const [lemma] = theory.setting.statement.lemmas;
  assertRefused('lemma-not-applicable', () => goal.have(fact(TRUE), [{ lemma, args: [hole(0)] }]));
  assertRefused('lemma-not-applicable', () => goal.have(fact(TRUE), [{ lemma, args: [] }]));
  assert.throws(() => goal.have(fact(is('ground', hole(0))), []), /hole/);
});

test('a repeated hole stands for one variable', () => {
  const { prover } = theoryOf('').setting;
  const x = freshVariable();
  const fits = is('unifiable', x, compound('f', [hole(0), hole(0)]));
  assert.equal(new Knowledge(prover, not(fits)).entails(not(is('functor', x, atom('f'), integer(2)))), false);
});

test('a denied `some` is not a denial of one instance, nor the other way round', () => {
  const { prover } = theoryOf('').setting;
  const x = freshVariable();
  assert.equal(new Knowledge(prover, and(some([x], is('atom', x)), is('var', x))).isContradictory, false);
  assert.equal(new Knowledge(prover, is('var', x)).entails(not(some([x], is('atom', x)))), false);
});

test('the theory checks definitions itself', () => {
  const statement = statementOf('');
  const liar = {
    name: 'liar',
    clauses: [{ patterns: [], body: not({ kind: 'predicate', predicate: 'liar/0', args: [] }) }],
  };
  const predicates = new Map([...statement.predicates, ['liar/0', liar]]);
  assertRefused('ill-founded-definition', () => new Theory({ ...statement, predicates }, PROPOSERS));
});

test('a certificate is checked, whatever found it', () => {
  const statement = statementOf('', 'lemma l(X) where X > 0 shows X > 1 holds.');
  const { goal } = new Theory(
    statement,
    proposersWith(() => ({ kind: 'sum', products: [] })),
  ).lemmas[0];
  assertRefused('fact-not-shown', () => goal.holds());
});

test('a predicate is not defined by the height of its own derivations', () => {
  const statement = statementOf('');
  const body = is('less', heightOf('low/0', []), integer(1));
  const predicates = new Map([...statement.predicates, ['low/0', { name: 'low', clauses: [{ patterns: [], body }] }]]);
  assertRefused('ill-founded-definition', () => new Theory({ ...statement, predicates }, PROPOSERS));
});

test('a goal with no meaning is refused, unless the loader has marked it as one that no run may reach', () => {
  for (const rule of ['p(X) <=> odd(X) | a.', 'p(X) <=> member(X, []) | a. :- dynamic member/2.', 'p(_) <=> a ; b.']) {
    const { setting, obligations } = theoryOf(`r1 @ ${rule}`);
    assertRefused('fact-not-shown', () => obligations[0].goal.holds());
    const [marked] = setting.statement.program.rules;
    const unmarked = (whole) => mapGoals(whole, ({ unmodelled, ...goal }) => goal);
    const plain = { ...marked, guard: unmarked(marked.guard), body: unmarked(marked.body) };
    assertRefused('unsupported-feature', () => meaningOf(plain, setting.statement));
  }
});

test('both cases of a certificate are checked', () => {
  const problem = { hypotheses: [{ polynomial: negated(unknown(0)), relation: '>=' }], integers: new Set() };
  const above = { kind: 'sum', products: [0, 1].map((index) => ({ factor: whole(1), hypotheses: [index] })) };
  const below = { kind: 'sum', products: [] };
  assert.equal(refutes({ kind: 'split', on: unknown(0), below, above }, problem), false);
});

test('an unsolvable unification makes no terms identical', () => {
  const { prover } = theoryOf('').setting;
  const image = afterUnifying(atom('a'), atom('b'), freshVariable());
  assert.equal(new Knowledge(prover, is('var', image)).isContradictory, false);
});

test('the laws of division say nothing where there is no value', () => {
  const { prover } = theoryOf('').setting;
  for (const name of ['mod', 'rem', '/']) {
    const knowledge = new Knowledge(prover, is('less', compound(name, [integer(1), integer(0)]), integer(1)));
    assert.equal(knowledge.isContradictory, false, name);
  }
});

test('a counterexample has no function call in its query, and no step after its end', () => {
  const statement = statementOf('');
  const clash = compound('=', [atom('a'), atom('b')]);
  const replay = (query, left) => Counterexample.replay(statement, { query, left, right: left }).reason;
  const withCall = [compound('p', [sizeOf(atom('a'))])];
  assert.equal(replay(withCall, []), 'outside-model');
  const second = { query: [atom('a')], equivalentQuery: withCall, left: [], right: [] };
  assert.equal(Counterexample.replay(statement, second).reason, 'outside-model');
  assert.equal(
    replay(
      [clash, clash],
      [0, 1].map((id) => ({ kind: 'exec', id })),
    ),
    'no-step',
  );
});

test('a sum with an unknown in it is no negative constant', () => {
  const problem = { hypotheses: [{ polynomial: minus(unknown(0), whole(1)), relation: '>=' }], integers: new Set() };
  assert.equal(refutes({ kind: 'sum', products: [{ factor: whole(1), hypotheses: [0] }] }, problem), false);
});

test('a fraction has its sign in its numerator', () => {
  assert.deepEqual(rational(2n, -4n), { numerator: -1n, denominator: 2n });
  assert.throws(() => rational(1n, 0n), RangeError);
});

test('a crash is no refusal', () => {
  assert.throws(() => attempt(() => assert.fail('a bug')), /a bug/);
});

test('a clause is not applied across two equivalent states', () => {
  const theory = theoryOf(
    'r1 @ p(X), p(Y) ==> true.',
    'invariant { forall p(X), p(Y) => exists a. } equivalence { ignore history. }',
  );
  const { goal } = theory.corners.find(({ corner }) => corner.kind === 'beta1')!;
  const obtain = (...ids: number[]) =>
    goal.obtainRequired(theory.setting.statement.invariant.clauses[0], ids, () => true);
  assert.equal(obtain(counterpartId(0), counterpartId(1)).length, 1);
  assertRefused('cannot-obtain', () => obtain(counterpartId(0), 0));
});

test('a fact is carried over a binding with all of its variables, or not at all', () => {
  const [x, z, left, right] = Array.from({ length: 4 }, () => freshVariable());
  const image = (term) => afterUnifying(left, right, term);
  const knowledge = new Knowledge(theoryOf('').setting.prover, not(is('unifiable', x, z)));
  assert.equal(knowledge.entails(not(is('unifiable', image(x), image(z)))), true);
  assert.equal(knowledge.entails(not(is('unifiable', image(x), z))), false);
});

test('what a hasty search postpones is asked again, and postponing proves nothing', () => {
  const [x, y] = [freshVariable(), freshVariable()];
  const ask = (search) => {
    const asked = [];
    const prover = new Prover(
      statementOf(''),
      proposersWith((problem, hasty) => (asked.push(hasty ?? false), search(problem, hasty))),
    );
    return [new Knowledge(prover, and(is('less', x, y), is('less', y, x))).isContradictory, asked];
  };
  assert.deepEqual(ask(findCertificate), [true, [true]]);
  assert.deepEqual(
    ask(() => undefined),
    [false, [true]],
  );
  assert.deepEqual(
    ask((problem, hasty) => (hasty ? 'postponed' : findCertificate(problem))),
    [true, [true, false]],
  );
  assert.deepEqual(
    ask(() => 'postponed'),
    [false, [true, false]],
  );
});

test('an order chooses the first split, and the usual order follows if it differs', () => {
  const [x, y, z] = [freshVariable(), freshVariable(), freshVariable()];
  const asserting = or(is('less', x, y), is('less', y, x));
  const denying = or(not(is('less', x, z)), not(is('less', z, y)));
  const firstSplits = (facts, order, goal = FALSE) => {
    const splits = [];
    const prover = new Prover(
      statementOf(''),
      proposersWith(({ hypotheses }) => {
        if (hypotheses.length === 1) splits.push(hypotheses[0].relation === '>' ? 'asserting' : 'denying');
        return undefined;
      }),
    );
    assert.equal(new Knowledge(prover, facts).unshown(goal, order), goal);
    return splits;
  };
  assert.deepEqual(firstSplits(and(asserting, denying), 'claim'), ['asserting', 'denying']);
  assert.deepEqual(firstSplits(and(denying, asserting), 'claim'), ['asserting']);
  assert.deepEqual(firstSplits(and(asserting, denying), undefined), ['denying']);
  assert.deepEqual(firstSplits(and(denying, asserting), 'fact', is('atom', z)), ['denying', 'asserting']);
  assert.deepEqual(firstSplits(and(asserting, denying), 'fact', is('atom', z)), ['denying']);
  const multiplying = and(denying, asserting, is('precedes', compound('*', [x, y]), z));
  assert.deepEqual(firstSplits(multiplying, 'fact', is('atom', z)), ['asserting']);
});

test('the background is asked only when the facts fall short, and is told of the facts and the goal', () => {
  const [x, y, z] = [freshVariable(), freshVariable(), freshVariable()];
  const asked = [];
  const background = (formulas) => (asked.push(formulas.length), is('atom', y));
  const knowledge = new Knowledge(new Prover(statementOf(''), PROPOSERS), is('atom', x), background);
  assert.deepEqual([knowledge.entails(is('atomic', x)), asked], [true, []]);
  assert.deepEqual([knowledge.assuming(identical(y, z)).entails(is('atom', z)), asked], [true, [3]]);
  assert.deepEqual([knowledge.entails(is('atom', z)), asked], [false, [3, 2]]);
});

test('a proposed witness gives values to the bound variables alone, and never a hole', () => {
  const [x, bound] = [freshVariable(), freshVariable()];
  const shows = (goal, ...values) => {
    const prover = new Prover(statementOf(''), { ...PROPOSERS, witnesses: () => [new Map(values)] });
    return new Knowledge(prover, TRUE).entails(some([bound], goal));
  };
  assert.equal(shows(is('atom', bound), [bound.id, atom('a')]), true);
  assert.equal(shows(and(is('atom', bound), is('atom', x)), [bound.id, atom('a')], [x.id, atom('a')]), false);
  assert.equal(shows(is('unifiable', bound, atom('a')), [bound.id, hole(0)]), false);
});

test('a proposed pairing must be one-to-one, and may rename only created variables', () => {
  const joinWith = (pairingsOfEnds) => {
    const statement = statementOf('r1 @ s(X, Y) <=> p(X), p(Y). r2 @ s(X, Y) <=> p(X), p(X).');
    const { goal } = new Theory(statement, { ...PROPOSERS, pairingsOfEnds }).corners[0];
    goal.join(goal.wing('left'), goal.wing('right'));
  };
  const twice = ({ store: [first] }, right) => [
    { pairs: right.store.map((item) => [first, item]), renaming: new Map() },
  ];
  assert.throws(() => joinWith(twice), /one-to-one/);
  const renames = (left, right) => [
    {
      pairs: left.store.map((item, index) => [item, right.store[index]]),
      renaming: new Map([[left.store[1].term.args[0].id, left.store[0].term.args[0]]]),
    },
  ];
  assert.throws(() => joinWith(renames), /only created variables/);
  assertRefused('ends-differ', () => joinWith(() => [{ renaming: new Map() }]));
  assertRefused('ends-differ', () => joinWith(() => []));
});

test('a goal that is proved stays proved', () => {
  const { goal } = theoryOf('', 'lemma l(X) shows true holds.').lemmas[0];
  goal.holds();
  goal.split([], true);
  assert.equal(goal.isProved, true);
});

test('a proposed pairing of a lemma’s results must cover them', () => {
  const statement = statementOf('', 'lemma l(x: a) reaches { b } nothing.');
  const { goal } = new Theory(statement, { ...PROPOSERS, pairingsOfResults: () => [[]] }).lemmas[0];
  assert.throws(() => goal.reach(goal.start()), /one-to-one/);
});
