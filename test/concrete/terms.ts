// Random terms and goals that sit on the edges of the built-ins.

import { BUILTINS } from '../../src/trusted/chr/builtins.js';
import { compound, list, mostGeneral, argsOf } from '../../src/trusted/chr/term.js';
import type { Callable, Term } from '../../src/trusted/chr/term.js';
import type { Random } from '../support/cases.js';
import { goals } from './support.js';

const SMALL = goals('0, 1, 2, 3, -1, -2, -7, 7, 12, 0.0, -0.0, 1.0, 2.0, -1.0, 0.5, 0.1, -2.5, 1r2, 1r3, -7r2');
const EXTREME = goals(`1.0e308, -1.0e308, 5.0e-324, 1.0e20, 0.3333333333333333, 9007199254740992.0, 9007199254740993,
  9007199254740995, 9223372036854775807, -9223372036854775808, 18446744073709551617, 100000000000000000000,
  ${'9'.repeat(320)}`);
const OTHERS = goals(`a, b, 'B', '', [], '[]', '{}', "", "a", "ab", 'é', '\\xFFFF\\', '\\x10000\\', <, =, >, pi, e, inf,
  [a], [1], [ab], f(a), f(a, b), g(a), sin(1), sin(a), foo(pi)`);
const VARIABLES = goals('X, Y, Z');

const UNARY = ['-', '+', 'abs', 'truncate', 'floor', 'ceiling', 'float'];
const BINARY = ['+', '-', '*', '/', '/', '//', 'mod', 'rem', 'div', 'min', 'max', 'gcd', '/\\', '\\/', 'xor'];

/** swipl-wasm mishandles some small results of big operands, so those only meet the outermost operation. */
export function expression(random: Random, depth: number, extreme = depth <= 1): Term {
  if (depth === 0 || random.chance(0.3)) {
    return random.pick(
      random.chance(extreme ? 0.6 : 0.95) ? SMALL : extreme && random.chance(0.8) ? EXTREME : [...OTHERS, ...VARIABLES],
    );
  }
  if (random.chance(0.2)) return compound(random.pick(UNARY), [expression(random, depth - 1, extreme)]);
  if (random.chance(0.1))
    return compound(random.pick(['**', '^', '<<', '>>']), [expression(random, 0, extreme), random.pick(SMALL)]);
  return compound(random.pick(BINARY), [
    expression(random, depth - 1, extreme),
    expression(random, depth - 1, extreme),
  ]);
}

export function anyTerm(random: Random, depth = 2): Term {
  if (depth === 0 || random.chance(0.6))
    return random.pick(random.pick([SMALL, SMALL, EXTREME, OTHERS, OTHERS, VARIABLES]));
  const parts = Array.from({ length: 1 + random.below(3) }, () => anyTerm(random, depth - 1));
  if (random.chance(0.5)) return compound(random.pick(['f', 'g']), parts);
  return random.chance(0.85) ? list(parts) : list(parts, anyTerm(random, 0));
}

export function builtinGoal(random: Random): Callable {
  const indicator = random.pick([...BUILTINS.keys()]);
  const general = mostGeneral(indicator);
  const draw = BUILTINS.get(indicator)!.evaluates ? () => expression(random, 1) : () => anyTerm(random);
  const first = draw();
  const args = argsOf(general).map(() => (random.chance(0.4) ? first : draw()));
  if (random.chance(0.7)) {
    if (indicator === 'is/2') args[0] = VARIABLES[0]!;
    if (indicator === 'compare/3') args[0] = random.pick(goals('<, =, >, Order'));
    if (indicator === 'length/2') args.splice(0, 2, list([first, draw()]), random.pick(goals('1, 2, N')));
    if (indicator.startsWith('member')) args[1] = list([draw(), first]);
  }
  return args.length === 0 ? general : compound(general.name, args);
}
