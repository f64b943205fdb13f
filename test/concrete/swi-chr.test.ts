// SWI-Prolog picks one derivation of the many that the model allows, so its result must be among the model's.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { pairOff } from '../../src/trusted/chr/concrete/equivalence.js';
import { explore } from '../../src/sampling/explore.js';
import { Budget } from '../../src/trusted/chr/concrete/limits.js';
import { stateOf } from '../../src/trusted/chr/concrete/state.js';
import { SEED, caseCount, random } from '../support/cases.js';
import type { Random } from '../support/cases.js';
import { loadText, programText, state } from './support.js';
import { consult } from './swipl.js';

const LEVELS = ['a', 'b', 'c', 'd'];
const QUERIES_PER_PROGRAM = 12;
const PROGRAMS_PER_FILE = 12;

/** A body only adds constraints of a later level than its heads have, so every program terminates. */
function randomRule(draws: Random, suffix: number) {
  const levels = Array.from({ length: 1 + draws.below(2) }, () => draws.below(3));
  const args = levels.map((_, place) => (place === 0 ? 'X' : draws.pick(['Y', 'Y', 'X', '1'])));
  const heads = levels.map((level, place) => `${LEVELS[level]}${suffix}(${args[place]})`);
  const value = () => draws.pick([...args, '0', '2']);
  const check = () => `${value()} ${draws.pick(['<', '=<', '=:=', '=\\=', '==', '\\==', '@<', '\\='])} ${value()}`;
  const guard = draws.pick(['true', check(), `(${check()} ; ${check()})`, `\\+ ${check()}`, `G is X mod 2, G =:= 0`]);
  const added = (arg: string) => `${draws.pick(LEVELS.slice(Math.max(...levels) + 1))}${suffix}(${arg})`;
  const body = draws.pick([
    'true',
    added(value()),
    `${added(value())}, ${added(value())}`,
    `Z is ${value()} ${draws.pick(['+', '-', '*', '//', 'mod'])} ${value()}, ${added('Z')}`,
    `(${check()} -> ${added(value())} ; ${added(value())})`,
    `${check()}, ${added(value())}`,
    `length([X, X], Z), ${added('Z')}`,
  ]);
  const arrow = draws.pick(['<=>', '<=>', '==>']);
  return `${heads.join(arrow === '<=>' && draws.chance(0.5) ? ' \\ ' : ', ')} ${arrow} ${guard} | ${body}.`;
}

const REPORT = `
  report(Query) :-
    \\+ \\+ catch((Query -> forall(find_chr_constraint(C), format('~q, ', [C])), write(end) ; write(failure)),
      error(_, _), write(error)).`;

test("on ground queries, SWI-Prolog's result is among the final states", async () => {
  const draws = random(SEED);
  const wanted = caseCount(100);
  const seen = { compared: 0, changed: 0 };
  while (seen.compared < wanted) {
    const programs = Array.from({ length: PROGRAMS_PER_FILE }, (_, suffix) => ({
      constraints: LEVELS.map((level) => `${level}${suffix}/1`).join(', '),
      rules: Array.from({ length: 2 + draws.below(3) }, () => randomRule(draws, suffix)).join('\n'),
    }));
    const whole = programText(
      programs.map((one) => one.constraints).join(', '),
      programs.map((one) => one.rules).join('\n'),
    );
    const swipl = await consult(`${whole}\n:- chr_option(debug, off).\n${REPORT}`);
    for (const [suffix, { constraints, rules }] of programs.entries()) {
      const statements = ['', 'evaluate body arithmetic.'].map(
        (items) => loadText(constraints, rules, items).statement,
      );
      for (let index = 0; index < QUERIES_PER_PROGRAM; index++) {
        const goal = () => `${draws.pick(LEVELS.slice(0, 3))}${suffix}(${draws.below(4)})`;
        const query = Array.from({ length: 1 + draws.below(3) }, goal).join(', ');
        const answer = swipl(`report((${query}))`);
        const result = answer === 'failure' || answer === 'error' ? answer : stateOf(state(answer).store.slice(0, -1));
        const statement = draws.pick(statements);
        const { finals, complete } = explore(statement, state(query), new Budget(50_000));
        const found = finals.some((final) =>
          pairOff(statement, typeof final.state === 'string' ? final.state : stateOf(final.state.store), result),
        );
        assert.ok(found || !complete, `${rules}\n?- ${query}.\nSWI-Prolog gives ${answer}`);
        seen.compared += Number(found);
        seen.changed += Number(found && !pairOff(statement, state(query), result));
      }
    }
  }
  assert.ok(seen.changed > seen.compared / 4, 'too few queries fire a rule');
});
