// The modes that the kernel proves of recursive predicates, and of their mutants, against SWI-Prolog's runs of them.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { printTerm } from '../../src/print/term.js';
import { Evaluator } from '../../src/trusted/chr/concrete/evaluator.js';
import { attempt } from '../../src/trusted/chr/concrete/limits.js';
import { and } from '../../src/trusted/chr/formula.js';
import { inputsOf, outputsOf } from '../../src/trusted/chr/modes.js';
import { argsOf, compound, freshVariable, list, listParts } from '../../src/trusted/chr/term.js';
import { resolve, unify } from '../../src/trusted/chr/unify.js';
import { loadText, term } from '../concrete/support.js';
import { consult } from '../concrete/swipl.js';
import { SEED, random } from '../support/cases.js';
import { demand, generated, times } from './tally.js';

const swipl = await consult(`
  clause_in(Stream, Clause) :- repeat, read(Stream, Read), (Read == end_of_file -> !, fail ; Clause = Read).
  define(Module, Text) :- open_string(Text, Stream), forall(clause_in(Stream, Clause), assertz(Module:Clause)).
  ends(Goal) :- call_with_inference_limit(Goal, 200000, Result), Result \\== inference_limit_exceeded.
  agrees(Module, Goal, Expected) :-
    (catch(ends(setof(Goal, Module:Goal, Found) ; Found = []), error(Found, _), true) -> true ; Found = endless),
    (Found == Expected -> write(yes) ; writeq(Found)).
`);

const TEXTBOOK = readFileSync(new URL('textbook-predicates.txt', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => {
    const [, name, signs, clauses] = /^(\w+)\((.*?)\): (.*)$/.exec(line)!;
    return { name, signs: signs.split(', '), clauses };
  });

const VALUES = argsOf(
  term(`values(0, 0, 1, 2, 3, 6, -1, -2, 1.0, 0.5, a, [], [], [1], [2, 1], [1, 2, 2], [0, 3, -1], [1.0, 1], [a, b], [1|a],
    s(0), s(s(0)), [1-a, 1-b], [a-1], leaf, node(leaf, node(leaf, leaf)))`),
);

/** Each replaces one occurrence of its first text by its second. */
const EDITS = [
  [', !', ''],
  [' :- !.', '.'],
  [':- !, ', ':- '],
  [' :- ', ' :- !, '],
  ['T, R).', 'T, R), !.'],
  ['0).', '0) :- !.'],
  ['N > 1, ', ''],
  ['N > 0, ', ''],
  [' > ', ' >= '],
  [' =< ', ' < '],
  [' - 1', ' + 1'],
  [' - 1', ''],
  [' + ', ' // '],
  [' is ', ' = '],
  [' -> ', ', '],
  [' == ', ' = '],
  ['[]', '_'],
  ['[]', '[a]'],
  ['0', '_'],
  ['0', 'a'],
  ['[H|R]', 'R'],
  ['[H|R]', '[R|H]'],
  ['[H|R]', '[_|R]'],
  [', T', ', [H|T]'],
  ['(T', '([H|T]'],
  [' :- ', ' :- var(R), '],
  [' :- ', ' :- R = f(R), '],
  [' :- ', ' :- \\+ R = [], '],
];

function mutated(clauses: string, draws): string {
  const [from, to] = draws.pick(EDITS.filter(([text]) => clauses.includes(text)));
  const pieces = clauses.split(from);
  const place = 1 + draws.below(pieces.length - 1);
  return pieces.slice(0, place).join(from) + to + pieces.slice(place).join(from);
}

let modules = 0;

/** The number of calls that were compared. Nothing if the predicate got no mode. */
function compare({ name, signs, clauses }, draws): number | undefined {
  const names = signs.map((_, position) => 'ABC'[position]);
  const inputs = names.filter((_, position) => signs[position] === '+');
  const { statement } = loadText('p/1', `p([${inputs}]) <=> ${name}(${names}) | true.\n${clauses}`);
  const modes = statement.modes.get(`${name}/${signs.length}`);
  const module = `m${modules++}`;
  swipl(`define(${module}, ${JSON.stringify(clauses)})`);
  let compared = 0;
  for (const mode of modes?.flatMap((one) => times(150, () => one)) ?? []) {
    const evaluator = new Evaluator(statement);
    const args = signs.map((_, position) =>
      mode.outputs.includes(position) && (mode.accepts || draws.chance(0.6)) ? freshVariable() : draws.pick(VALUES),
    );
    const { domain, succeeds, values } = mode.on(...inputsOf(mode, args));
    if (!evaluator.holds(domain)) continue;
    const passes = evaluator.holds(succeeds);
    const found = passes ? attempt(() => evaluator.result(list(values))) : undefined;
    if (passes === undefined || (passes && !found)) continue;
    const [goal, bindings] = [compound(name, args), new Map()];
    const expected = found && unify(list(outputsOf(mode, args)), found, bindings) ? [resolve(goal, bindings)] : [];
    const answer = swipl(printTerm(compound('agrees', [term(module), goal, list(expected)])));
    demand(answer === 'yes', () => `${clauses}\n${printTerm(goal)} gives ${answer}, not ${printTerm(list(expected))}`);
    for (const value of values) {
      const { law, elementLaw } = statement.functions.get(value.name)!;
      const items = found ? listParts(evaluator.result(value)).items : [];
      const laws = and(law(value, ...value.args), ...items.map((item) => elementLaw(item, value, ...value.args)));
      demand(evaluator.holds(laws) !== false, () => `${clauses}\na law is false of ${printTerm(goal)}`);
    }
    compared++;
  }
  return modes && compared;
}

test('each textbook predicate gets a mode, and SWI-Prolog runs it so', () => {
  for (const predicate of TEXTBOOK) assert.ok(compare(predicate, random(SEED)) > 0, predicate.clauses);
});

generated('a mutant that gets a mode runs so too', 30, { accepted: 0.2, refused: 0.1, calls: 5 }, (draws, count) => {
  const predicate = draws.pick(TEXTBOOK);
  const once = mutated(predicate.clauses, draws);
  const compared = compare({ ...predicate, clauses: draws.chance(0.3) ? mutated(once, draws) : once }, draws);
  count(compared === undefined ? 'refused' : 'accepted');
  count('calls', compared ?? 0);
});
