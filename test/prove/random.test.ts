import assert from 'node:assert/strict';
import { test } from 'node:test';
import { pairOff } from '../../src/trusted/chr/concrete/equivalence.js';
import { explore } from '../../src/sampling/explore.js';
import { Budget } from '../../src/trusted/chr/concrete/limits.js';
import { queryState } from '../../src/trusted/chr/concrete/state.js';
import { load } from '../../src/trusted/statement/load.js';
import { SEED, caseCount, random } from '../support/cases.js';
import type { Random } from '../support/cases.js';
import { randomProgram, randomQuery } from './programs.js';
import { PROOF, filesOf, prove } from './support.js';

const QUERIES = 40;

/** Runs every derivation of each query, and says for how many that was within the budget. */
function runExhaustively(program: string, queries: readonly string[]): number {
  const examples = queries.map((query) => `example ${query}.`);
  const { statement, examples: loaded } = load(
    PROOF,
    filesOf(program, ['program "it.chr".', ...examples].join('\n')),
  ).loaded!;
  return loaded.filter(({ query }, index) => {
    const { finals, complete } = explore(statement, queryState(query), new Budget(5_000));
    for (const { state } of finals)
      assert.notEqual(pairOff(statement, finals[0]!.state, state), false, `${program}?- ${queries[index]}`);
    return complete;
  }).length;
}

test('random terminating programs are decided, and execution contradicts no proof', (context) => {
  const cases = caseCount(20);
  const tally = new Map<string | undefined, number>();
  let exhausted = 0;
  for (let index = 0; index < cases; index++) {
    const draw = random(SEED * 1_000_000 + index);
    const program = randomProgram(draw);
    const { verdict } = prove(program.text);
    tally.set(verdict, (tally.get(verdict) ?? 0) + 1);
    if (verdict === 'not-confluent') continue;
    if (verdict !== 'confluent') context.diagnostic(`case ${index} is ${verdict}`);
    else
      exhausted += runExhaustively(
        program.text,
        Array.from({ length: QUERIES }, () => randomQuery(program, draw)),
      );
  }
  context.diagnostic([...tally].map(([verdict, count]) => `${verdict}: ${count}`).join(', '));
  context.diagnostic(`queries of confluent programs that were run to the end in every order: ${exhausted}`);
  const decided = (tally.get('confluent') ?? 0) + (tally.get('not-confluent') ?? 0);
  assert.ok(decided >= 0.9 * cases, `${decided} of ${cases}`);
});

/** The program after an edit: a rule is moved, dropped or added, or the rules lose their names. */
function changed(text: string, draw: Random): string {
  const [declaration, ...rules] = text.trimEnd().split('\n');
  const [taken] = rules.splice(draw.below(rules.length), 1);
  const back = draw.pick([[], [taken!], [taken!, taken!.replace(/^r/, 'new')], [taken!.replace(/^r/, 'renamed')]]);
  rules.splice(draw.below(rules.length + 1), 0, ...back);
  return [declaration, ...rules.map((rule) => (draw.chance(0.2) ? rule.replace(/^\w+ @ /, '') : rule)), ''].join('\n');
}

test('repair after a random edit loses no comment, and does as well as a fresh start', () => {
  for (let index = 0; index < caseCount(10); index++) {
    const draw = random(SEED * 2_000_000 + index);
    const { text: before } = randomProgram(draw);
    const comments: string[] = [];
    const comment = (end: string): string => ` ${comments[comments.push(`% note ${comments.length};`) - 1]}${end}`;
    const proof = prove(before)
      .text.replace(/^terminates[^]*?\n(\n|$)/m, '')
      .replace(/(?<=.)\n/g, comment);
    const after = changed(before, draw);
    const { text, verdict } = prove(after, proof);
    for (const kept of comments) assert.ok(text.includes(kept), `${after}${proof}`);
    assert.equal(verdict, prove(after).verdict, `${after}${proof}`);
  }
});
