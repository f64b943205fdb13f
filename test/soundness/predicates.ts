// A random rule that calls predicates of its own file: with several clauses, cuts, meta-calls and output.

import type { Random } from '../support/cases.js';
import { oneOf, times } from './tally.js';

export const VALUES = ['0', '1', '2', 'a', 'f(0)', 'f(a)'];

const LEVELS = 3;

/** The rule's head is `r/2`, and it adds `p/1` and `q/1`. Each name ends in `suffix`. */
export function ruleWithPredicates(random: Random, suffix = '') {
  const termOver = (variables: readonly string[]) =>
    oneOf(
      random,
      [6, () => random.pick(variables)],
      [2, () => random.pick(VALUES)],
      [0.7, () => `f(${random.pick(variables)})`],
    );

  /** It calls only predicates above `level`, so nothing is recursive. */
  const goal = (variables: readonly string[], level: number, posts: boolean, depth = 1): string => {
    const [term, input] = [() => termOver(variables), () => random.pick(variables.slice(0, 2))];
    const inner = (mayPost = false) => goal(variables, level, mayPost, depth - 1);
    const callee = () =>
      `${posts && random.chance(0.6) ? 'post' : 'test'}${level + 1 + random.below(LEVELS - level)}${suffix}`;
    const calls = level === LEVELS ? 0 : level === 0 ? 20 : 2;
    return oneOf(
      random,
      [calls, () => `${callee()}(${input()}, ${term()})`],
      [calls / 10, () => `call(${callee()}(${input()}), ${term()})`],
      [3, () => `${input()} ${random.pick(['==', '\\==', '@<', '@>=', '\\='])} ${random.pick([input(), ...VALUES])}`],
      [1, () => `${random.pick(['integer', 'atom', 'compound', 'nonvar', 'var'])}(${input()})`],
      [0.4, () => `${input()} ${random.pick(['<', '>='])} 1`],
      [1.5, () => `${random.pick(variables)} = ${term()}`],
      [0.3, () => random.pick(['fail', 'true', `write(user_error, '')`])],
      [posts ? 5 : 0, () => `${random.pick(['p', 'q'])}${suffix}(${term()})`],
      [depth, () => `${random.pick(['once', 'call', 'user:once'])}((${inner(posts)}, ${inner(posts)}))`],
      [depth, () => `${random.pick(['not', 'ignore', '\\+'])}((${inner()}))`],
      [depth / 2, () => `${random.pick(['', 'once'])}((${inner()} ; ${inner()}))`],
      [depth / 2, () => `(${inner()} -> ${inner(posts)} ; ${inner(posts)})`],
    );
  };

  const predicate = (name: string, level: number) => {
    const [cuts, patterns] = [random.pick([0, 0.5, 1]), random.pick([0, 0.4, 1])];
    return times(random.pick([1, 2, 2, 3]), () => {
      const first = random.chance(patterns) ? random.pick([...VALUES, 'f(A)']) : 'A';
      const second = random.chance(0.6) ? 'B' : termOver(['A', 'C']);
      const inputs = first.includes('A') ? ['A', 'A'] : ['B', 'B'];
      const goals = (posts: boolean) => times(random.below(3), () => goal([...inputs, 'B', 'C'], level, posts));
      const body = [...goals(false), ...(random.chance(cuts) ? ['!'] : []), ...goals(name === 'post')];
      if (random.chance(0.1)) body.push('!');
      return `${name}${level}${suffix}(${first}, ${second}) :- ${body.join(', ') || 'true'}.`;
    });
  };

  const clauses = times(LEVELS, (index) => [...predicate('test', index + 1), ...predicate('post', index + 1)]).flat();
  const variables = ['X', 'Y', 'L', 'L', 'M'];
  const hasGuard = random.chance(0.4);
  const guard = hasGuard ? `${times(1 + random.below(2), () => goal(variables, 0, false)).join(', ')} | ` : '';
  const body = times(random.below(2) + Number(!hasGuard), () => goal(variables, 0, true));
  const rule = `r${suffix}(X, Y) <=> ${guard}${[...body, `q${suffix}(L)`].join(', ')}.`;
  return { text: [rule, ...clauses].join('\n'), hasGuard };
}
