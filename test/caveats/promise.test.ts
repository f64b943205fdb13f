// A program that is confluent with no assumption and no caveat gives one answer in SWI-Prolog, whatever the order.

import { goalOf } from '../../src/check/concrete/query.js';
import { readQuery } from '../../src/check/concrete/read-query.js';
import { PROPOSERS } from '../../src/proposers/index.js';
import { proveFile } from '../../src/prove/index.js';
import { caveatsOf } from '../../src/trusted/caveats/index.js';
import { checkInvariant } from '../../src/trusted/chr/concrete/invariant.js';
import { queryState } from '../../src/trusted/chr/concrete/state.js';
import { LIBRARY } from '../../src/trusted/chr/library/table.js';
import { callsOf } from '../../src/trusted/chr/program.js';
import { indicatorOf } from '../../src/trusted/chr/term.js';
import { attempt } from '../../src/trusted/kernel/index.js';
import { load } from '../../src/trusted/statement/load.js';
import type { Loaded } from '../../src/trusted/statement/load.js';
import { demand, generated, times } from '../soundness/tally.js';
import { PROOF_PATH, inlineFiles } from '../support/inline.js';
import { compareOrders } from './orders.js';
import { randomSubject } from './programs.js';

const MAX_QUERIES = 12;

function isWithinInvariant(goals: readonly string[], { statement, dialect }: Loaded) {
  const variables = new Map();
  const nodes = readQuery({ path: 'query', text: goals.join(', ') }, dialect);
  return checkInvariant(statement, queryState(nodes.map((node) => goalOf(statement, node, variables)))).holds === true;
}

const FLOORS = { 'programs run': 0.15, 'that call the library': 0.05, runs: 30, 'queries that change the store': 0.5 };

generated('no order of goals or rules changes an answer without a caveat', 40, FLOORS, async (random, count) => {
  const { preamble, rules, statement, keys, query } = randomSubject(random);
  const program = [preamble, ...rules].join('\n');
  const files = inlineFiles(program, statement);
  const { loaded } = load(PROOF_PATH, files);
  if (!loaded || loaded.unsupported.length > 0) return count('refused');
  // This only spares the search for a proof. What counts is the list in the conclusion.
  const expected = attempt(() => caveatsOf(loaded, PROPOSERS));
  if (!Array.isArray(expected) || expected.length > 0) return count('with a caveat');
  const { verdict, conclusion } = proveFile(PROOF_PATH, files, { budget: 300 });
  if (verdict !== 'confluent' || conclusion!.assumptions.length + conclusion!.caveats!.length > 0)
    return count('not proved outright');
  // With `decreasing by` a run need not end, and then has no answer to compare.
  if (conclusion!.statement.labelling) return count('not proved outright');
  const queries = times(3 * MAX_QUERIES, query)
    .filter((goals) => isWithinInvariant(goals, loaded))
    .slice(0, MAX_QUERIES);
  const comparison = await compareOrders(`${preamble}\n${keys}`, rules, queries);
  demand(comparison.outcome !== 'differ', () => `${program}\n${statement}\n${'runs' in comparison && comparison.runs}`);
  if (comparison.outcome === 'unloaded') return count('rejected by SWI-Prolog');
  count('programs run');
  const called = loaded.statement.program.rules
    .flatMap(({ guard, body }) => [...callsOf(guard), ...callsOf(body)])
    .map(({ term }) => indicatorOf(term));
  if (called.some((indicator) => LIBRARY.has(indicator))) count('that call the library');
  if (called.some((indicator) => loaded.statement.program.definitions.has(indicator))) count('that call a recursion');
  count('queries', queries.length);
  count('queries that change the store', comparison.changed);
  count('runs', comparison.runs);
});
