// From Prolog's arithmetic to the kernel's verdict, judged by z3 over all integers and reals.

import { after } from 'node:test';
import { Z3_lbool, init, killThreads } from 'z3-solver';
import { PROPOSERS } from '../../src/proposers/index.js';
import { BUILTINS } from '../../src/trusted/chr/builtins.js';
import { all, test } from '../../src/trusted/chr/formula.js';
import { compound, float, freshVariable, integer } from '../../src/trusted/chr/term.js';
import type { Term } from '../../src/trusted/chr/term.js';
import { Knowledge, Prover } from '../../src/trusted/kernel/entailment/knowledge.js';
import { definitions } from './formulas.js';
import { demand, generated, oneOf, times } from './tally.js';

const { Z3, em } = await init();
after(() => killThreads(em));
Z3.global_param_set('rlimit', '100000');
const context = Z3.mk_context(Z3.mk_config());

// SMT-LIB's own div and mod are Euclidean, which is neither of Prolog's.
const PRELUDE = `
  (define-fun floored ((a Int) (b Int)) Int (ite (> b 0) (div a b) (div (- a) (- b))))
  (define-fun truncated ((a Int) (b Int)) Int (ite (>= a 0) (div a b) (- (div (- a) b))))
  (declare-const I Int) (declare-const J Int) (declare-const K Int) (declare-const R Real) (declare-const S Real)`;

async function answerTo(assertions: readonly string[]) {
  const solver = Z3.mk_simple_solver(context);
  Z3.solver_inc_ref(context, solver);
  Z3.solver_from_string(context, solver, `${PRELUDE} (assert (and ${assertions.join(' ')}))`);
  const answer = await Z3.solver_check(context, solver);
  Z3.solver_dec_ref(context, solver);
  return answer;
}

/** One expression in both languages. `defined` says that it divides by no zero. */
interface Expression {
  readonly term: Term;
  readonly smt: string;
  readonly isInteger: boolean;
  readonly defined: readonly string[];
}

const VARIABLES: Expression[] = [...'IJKRS'].map((smt) => ({
  term: freshVariable(smt),
  smt,
  isInteger: smt < 'R',
  defined: [],
}));

const OPERATIONS: Record<string, (a: string, b: string) => string> = {
  '+': (a, b) => `(+ ${a} ${b})`,
  '-': (a, b) => `(- ${a} ${b})`,
  '*': (a, b) => `(* ${a} ${b})`,
  min: (a, b) => `(ite (< ${a} ${b}) ${a} ${b})`,
  max: (a, b) => `(ite (> ${a} ${b}) ${a} ${b})`,
  '/': (a, b) => `(/ ${a} ${b})`,
  div: (a, b) => `(floored ${a} ${b})`,
  mod: (a, b) => `(- ${a} (* ${b} (floored ${a} ${b})))`,
  '//': (a, b) => `(truncated ${a} ${b})`,
  rem: (a, b) => `(- ${a} (* ${b} (truncated ${a} ${b})))`,
};
const INTEGRAL = ['div', 'mod', '//', 'rem'];
const RELATIONS = { '</2': '<', '=</2': '<=', '>/2': '>', '>=/2': '>=', '=:=/2': '=', '=\\=/2': 'distinct' };

const asReal = ({ smt, isInteger }: Expression) => (isInteger ? `(to_real ${smt})` : smt);

function constant(value: number): Expression {
  const isInteger = Number.isInteger(value);
  return {
    term: isInteger ? integer(value) : float(value),
    smt: value < 0 ? `(- ${-value})` : `${value}`,
    isInteger,
    defined: [],
  };
}

function operation(name: string, a: Expression, b: Expression): Expression {
  const isInteger = a.isInteger && b.isInteger && name !== '/';
  const divides = name === '/' || INTEGRAL.includes(name);
  return {
    term: compound(name, [a.term, b.term]),
    smt: isInteger ? OPERATIONS[name]!(a.smt, b.smt) : OPERATIONS[name]!(asReal(a), asReal(b)),
    isInteger,
    defined: [...a.defined, ...b.defined, ...(divides ? [`(distinct ${asReal(b)} 0.0)`] : [])],
  };
}

function expressions(random): Expression[] {
  const pool = times(2 + random.below(2), () => random.pick(random.chance(0.6) ? VARIABLES.slice(0, 3) : VARIABLES));
  const whole = () => constant(random.pick([2, 3, -2, -3, 1, 4]));
  const any = () => (random.chance(0.75) ? random.pick(pool) : whole());
  const integral = () => [any(), any()].find(({ isInteger }) => isInteger) ?? whole();
  const absolute = (a: Expression) => ({
    ...operation('max', a, operation('-', constant(0), a)),
    term: compound('abs', [a.term]),
  });
  for (let size = 1 + random.below(4); size > 0; size--) {
    pool.push(
      oneOf(
        random,
        [4, () => operation(random.pick(['+', '-', 'min', 'max']), any(), any())],
        [
          2,
          () =>
            operation(
              random.pick(['*', '*', '/']),
              any(),
              random.chance(0.5) ? any() : constant(random.pick([2, -1, 0.5])),
            ),
        ],
        [4, () => operation(random.pick(INTEGRAL), integral(), random.chance(0.7) ? whole() : integral())],
        [1, () => absolute(any())],
      ),
    );
  }
  return pool;
}

generated(
  'comparisons that the kernel refutes have no solution',
  100,
  { 'confirmed by z3': 0.15 },
  async (random, count) => {
    const pool = expressions(random);
    const comparisons = times(2 + random.below(4), () => {
      const a = random.pick(pool);
      const others = pool.filter(({ smt }) => smt !== a.smt);
      const b =
        others.length > 0 && random.chance(0.55) ? random.pick(others) : constant(random.pick([0, 0, 1, -1, 2, 0.5]));
      const name = random.pick(Object.keys(RELATIONS));
      const smt = [`(${RELATIONS[name]} ${asReal(a)} ${asReal(b)})`, ...a.defined, ...b.defined];
      return { formula: BUILTINS.get(name)!.outcome(a.term, b.term).succeeds, smt };
    });
    const kinds = VARIABLES.map(({ term, isInteger }) => test(isInteger ? 'integer' : 'number', term));
    const facts = all([...kinds, ...comparisons.map(({ formula }) => formula)]);
    if (!new Knowledge(new Prover(definitions, PROPOSERS), facts).isContradictory) return;
    count('accepted');
    const assertions = comparisons.flatMap(({ smt }) => smt);
    const answer = await answerTo(assertions);
    demand(answer !== Z3_lbool.Z3_L_TRUE, () => `refuted, but z3 solves ${assertions.join(' ')}`);
    count(answer === Z3_lbool.Z3_L_FALSE ? 'confirmed by z3' : 'too hard for z3');
  },
);
