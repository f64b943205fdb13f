// The items that bring the model nearer to Prolog leave out runs. They must leave out none that SWI-Prolog takes.

import { explore } from '../../src/sampling/explore.js';
import { pairOff } from '../../src/trusted/chr/concrete/equivalence.js';
import { Budget } from '../../src/trusted/chr/concrete/limits.js';
import { answerVariables, queryState } from '../../src/trusted/chr/concrete/state.js';
import { candidateSteps, take } from '../../src/trusted/chr/concrete/step.js';
import { listParts } from '../../src/trusted/chr/term.js';
import { demand, generated, oneOf, times } from '../soundness/tally.js';
import type { Random } from '../support/cases.js';
import { goals, loadText, programText } from './support.js';
import { consult } from './swipl.js';

const LEVELS = ['a', 'b', 'c', 'd'];
const CONSTRAINTS = `${LEVELS.map((name) => `${name}/1`).join(', ')}, log/1`;
const QUERIES_PER_PROGRAM = 15;

/** A body adds only constraints of a later level than its lowest head's, so that a run seldom goes on for long. */
function randomRule(random: Random, place: number, binds: boolean) {
  const levels = times(random.pick([1, 1, 2, 2, 3]), () => random.pick([0, 0, 1, 1, 2]));
  const args = levels.map((_, position) => random.pick([...times(3, () => 'XYW'[position]), 'X', '0', '1']));
  const heads = levels.map((level, position) => `${LEVELS[level]}(${args[position]})`);
  const value = () => random.pick([...args, '0', '1']);
  // No guard can err or bind, as those differences are caveats.
  const positive = (term: string) => `integer(${term}), ${term} > 0`;
  const guard = random.pick(['true', 'true', `${value()} == ${value()}`, `nonvar(${value()})`, positive(value())]);
  const added = (arg = value()) => `${random.pick(LEVELS.slice(Math.min(...levels) + 1))}(${arg})`;
  const goal = () =>
    oneOf(
      random,
      [4, added],
      [1, () => `${value()} =< ${random.pick([value(), `1 // ${value()}`])}`],
      [binds ? 2 : 0, () => `${value()} = ${value()}`],
      [binds ? 1 : 0, () => `${added('U')}, Z is ${random.pick(['U', value()])} + 1, ${added('Z')}`],
    );
  const body = random.chance(0.15) ? 'true' : [`log(${place})`, ...times(random.below(3), goal)].join(', ');
  const arrow = random.pick(['<=>', '<=>', '==>']);
  const [first, ...others] = heads;
  const kept = arrow === '<=>' && others.length > 0 && random.chance(0.5) ? `${first} \\ ${others.join(', ')}` : heads;
  return `${kept} ${arrow} ${guard} | ${body}.`;
}

/** Rules in which a later one may find a partner that is still active, or not yet woken. Chance seldom brings that. */
const OVERTAKING = [
  ['a(X) ==> b(X).', 'a(_) <=> log(early).', 'a(_), b(_) <=> log(late).'],
  ['a(X) \\ c(_) <=> b(X).', 'a(_) <=> log(early).', 'a(_), b(_) <=> log(late).'],
  ['a(X) \\ a(X) <=> true.', 'a(1) <=> log(early).', 'a(_), b(_) <=> log(late).'],
  ['a(X) ==> b(X).', 'a(X), b(X) <=> log(early).', 'a(_), b(_) <=> log(late).'],
  ['a(1) <=> log(early).', 'a(1), b(1) <=> log(late).'],
];

/** `take/1` empties the store into a list, which keeps the variables that the constraints share. */
const REPORT = `
  :- chr_constraint take/1.
  ${[...LEVELS, 'log'].map((name) => `take(L), ${name}(X) <=> L = [${name}(X)|R], take(R).`).join('\n')}
  take(L) <=> L = [].
  run(Query, Answer) :- call_with_inference_limit(Query, 20000, End), End \\== inference_limit_exceeded -> take(Store),
    copy_term_nat(ended(Answer, Store), Copy), numbervars(Copy, 0, _), print(Copy).
  report(Query, Answer) :- \\+ \\+ catch((run(Query, Answer) -> true ; stopped(Query)), error(Error, _), erred(Error)).
  stopped(Query) :- call_with_inference_limit(Query, 20000, _) -> write(endless) ; write(failure).
  erred(instantiation_error) :- !, write(unbound).
  erred(_) :- write(error).`;

function stateFrom(text: string, errorsFail: boolean) {
  if (text === 'failure' || text === 'error') return errorsFail ? 'failure' : text;
  const [answer, store] = goals(text)[0].args.map((part) => listParts(part).items);
  return queryState(store, answer);
}

const FLOORS = { compared: 8, 'runs with a rule overridden': 1, 'runs with two rules or more': 0.5 };

generated('each run of SWI-Prolog that the items speak of is a run of the model', 20, FLOORS, async (random, count) => {
  const binds = random.chance(0.5);
  const start = random.chance(0.5) ? random.pick(OVERTAKING) : [];
  const others = times((start.length > 0 ? 0 : 3) + random.below(4), (place) => randomRule(random, place, binds));
  const rules = [...start, ...others].join('\n');
  const items = ['arithmetic waits.', 'errors count as failure.'].filter(() => random.chance(0.6));
  const only = binds ? '' : `invariant { only ${CONSTRAINTS}, (=<)/2. }`;
  const { statement } = loadText(CONSTRAINTS, rules, `rules in order. ${items.join(' ')} ${only}`);
  const swipl = await consult(programText(CONSTRAINTS, rules) + REPORT);
  for (let index = 0; index < QUERIES_PER_PROGRAM; index++) {
    const arg = () => random.pick(binds ? ['0', '1', 'A', 'B'] : ['0', '1', '2']);
    const constraints = times(1 + random.below(3), () => `${random.pick(['a', 'a', 'b', 'c'])}(${arg()})`);
    const text = [...constraints, ...(binds && random.chance(0.6) ? [`f(A, B) = f(${arg()}, ${arg()})`] : [])].join();
    const query = goals(text);
    const variables = answerVariables(query);
    const output = swipl(`report((${text}), [${variables.map(({ name }) => name)}])`);
    if (output === 'endless' || (output === 'unbound' && statement.arithmeticWaits)) continue;
    const result = stateFrom(output === 'unbound' ? 'error' : output, statement.errorsCountAsFailure);
    const isResult = ({ state }) =>
      pairOff(statement, typeof state === 'string' ? state : { ...state, history: new Map() }, result);
    const { reached, finals, complete } = explore(
      statement,
      queryState(query, variables),
      new Budget(60_000),
      isResult,
    );
    const isFound = finals.some(isResult);
    demand(isFound || !complete, () => `${rules}\n${items}\n?- ${text}.\nSWI-Prolog gives ${output}`);
    if (!isFound) continue;
    const overrides = ({ state }) =>
      typeof state !== 'string' &&
      [...candidateSteps(statement, state)].some((step) => take(statement, state, step) === 'overridden');
    count('compared');
    count('runs with a rule overridden', Number(reached.slice(0, 20).some(overrides)));
    count('runs with two rules or more', Number(output.split('log(').length > 2));
  }
});
