// SWI-Prolog runs the clauses as they are written, and the model runs what they were unfolded to.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { explore } from '../../src/sampling/explore.js';
import { pairOff } from '../../src/trusted/chr/concrete/equivalence.js';
import { Budget } from '../../src/trusted/chr/concrete/limits.js';
import { stateOf } from '../../src/trusted/chr/concrete/state.js';
import { VALUES, ruleWithPredicates } from '../soundness/predicates.js';
import { times } from '../soundness/tally.js';
import { SEED, caseCount, random } from '../support/cases.js';
import { loadText, programText, state } from './support.js';
import { consult } from './swipl.js';

const PROGRAMS_PER_FILE = 30;
const QUERIES_PER_PROGRAM = 10;

/** A line for each solution, so that a choice point which the model has lost shows as a further result. */
const REPORT = `
  report(Query) :- b_setval(kept, []), catch(forall(Query, solution), error(_, _), writeln(error)).
  solution :- b_getval(kept, Kept), forall((member(C, Kept) ; find_chr_constraint(C)), format('~q, ', [C])), writeln(end).
  keep(C) :- b_getval(kept, Kept), b_setval(kept, [C|Kept]).`;

/** CHR cannot store a variable under the occurs check. These two are in no head, so a list does as well. */
const keepers = (suffix: number) => ['p', 'q'].map((name) => `${name}_${suffix}(X) :- keep(${name}_${suffix}(X)).`);

const constraintsOf = (suffix: number) => `p_${suffix}/1, q_${suffix}/1, r_${suffix}/2`;

const storeOf = (end) => (typeof end === 'string' ? end : stateOf(end.store));

const resultOf = (line: string) =>
  line === 'error' || line === 'failure' ? line : stateOf(state(line).store.slice(0, -1));

test('each result of SWI-Prolog, on backtracking too, is a final state of the unfolded rule', async (t) => {
  const draws = random(SEED);
  const seen = { compared: 0, fired: 0, skipped: 0 };
  while (seen.compared < caseCount(300)) {
    const programs = times(PROGRAMS_PER_FILE, (suffix) => ruleWithPredicates(draws, `_${suffix}`));
    const whole = programText(
      times(PROGRAMS_PER_FILE, (suffix) => `r_${suffix}/2`).join(', '),
      [':- chr_option(debug, off).', ...programs.flatMap(({ text }, suffix) => [text, ...keepers(suffix)])].join('\n'),
    );
    const swipl = await consult(`${whole}\n${REPORT}`);
    swipl('set_prolog_flag(occurs_check, true)');
    for (const [suffix, { text, hasGuard }] of programs.entries()) {
      const { statement } = loadText(constraintsOf(suffix), text);
      for (let index = 0; index < QUERIES_PER_PROGRAM; index++) {
        // A guard that errs, or binds a head's variable, is a difference of its own.
        const value = () => (!hasGuard && draws.chance(0.15) ? 'V' : draws.pick(VALUES));
        const query = `p_${suffix}(V), r_${suffix}(${value()}, ${value()})`;
        const lines = (swipl(`report((${query}))`).trim() || 'failure').split('\n');
        const { finals, complete } = explore(statement, state(query), new Budget(50_000));
        if (!complete || (hasGuard && lines.includes('error'))) {
          seen.skipped++;
          continue;
        }
        for (const line of lines)
          assert.ok(
            finals.some((final) => pairOff(statement, storeOf(final.state), resultOf(line))),
            `${text}\n?- ${query}.\nSWI-Prolog gives ${lines.join(' or ')}`,
          );
        seen.compared++;
        seen.fired += Number(lines[0]!.includes(`q_${suffix}(`));
      }
    }
  }
  t.diagnostic(JSON.stringify(seen));
  assert.ok(seen.fired > seen.compared / 6 && seen.skipped < 2 * seen.compared, JSON.stringify(seen));
});
