// The meaning of one goal in a formula: a built-in, a defined predicate or a predicate with a contract.

import { BUILTINS, IS_LIST } from '../chr/builtins.js';
import { TRUE, all, and, identical, not, predicate, test } from '../chr/formula.js';
import type { Formula } from '../chr/formula.js';
import { evalOf, lengthOf, outputOf } from '../chr/functions.js';
import { byOutputs, inputsOf, outputsOf } from '../chr/modes.js';
import type { Mode } from '../chr/modes.js';
import type { Term } from '../chr/term.js';
import type { TermNode } from '../syntax/tree.js';
import type { Conjunction } from './conjunction.js';
import { evaluatedArgs } from './evaluables.js';
import { shapeOf } from './nodes.js';
import type { Shape } from './nodes.js';
import { malformed, refuse } from './problems.js';
import type { Signature } from './symbols.js';
import { requireExpression } from './terms.js';

/** `bag(L)` or `set(L)`: the list, and the test that compares two of them. */
export function collectionOf(node: TermNode): { test: 'sameBag' | 'sameSet'; items: TermNode } | undefined {
  const shape = shapeOf(node);
  if (shape?.indicator !== 'bag/1' && shape?.indicator !== 'set/1') return undefined;
  return { test: shape.name === 'bag' ? 'sameBag' : 'sameSet', items: shape.args[0]! };
}

function sameCollection(left: TermNode, right: TermNode, here: Conjunction): Formula | undefined {
  const [a, b] = [collectionOf(left), collectionOf(right)];
  if (a && a.test === b?.test) return test(a.test, here.term(a.items), here.term(b.items));
  if ((a && right.kind !== 'variable') || (b && left.kind !== 'variable')) {
    const help = 'write `bag` or `set` on both sides, or `quote(...)` around one that is data';
    malformed('a bag is compared with a bag, and a set with a set', (a ? right : left).span, help);
  }
  return undefined;
}

/** `left == right`. One side may be a pattern, whose new names are brought in if `bringsIn` is set. */
function identity(left: TermNode, right: TermNode, here: Conjunction, bringsIn: boolean): Formula {
  const collections = sameCollection(left, right, here);
  if (collections) return collections;
  if (!bringsIn)
    for (const side of [left, right]) for (const open of here.openIn(side)) if (open.name !== '_') here.variable(open);
  const [inRight, inLeft] = [here.openIn(right), here.openIn(left)];
  if (inLeft.length === 0 && inRight.length === 0) return identical(here.term(left), here.term(right));
  const [wildLeft, wildRight] = [inLeft, inRight].map((open) => open.find(({ name }) => name === '_'));
  if (wildLeft && wildRight) malformed('`_` may stand on one side only', wildRight.span);
  const leftIsPattern =
    wildLeft || (!wildRight && inLeft.length > 0 && (inRight.length === 0 || left.kind === 'variable'));
  return leftIsPattern ? here.match(left, here.term(right)) : here.match(right, here.term(left));
}

function builtinAtom({ indicator, args }: Shape, here: Conjunction): Formula {
  const [first, second] = args as [TermNode, TermNode];
  const isNew = (node: TermNode): boolean => node.kind === 'variable' && !here.names.has(node.name);
  for (const arg of evaluatedArgs(indicator, args)) requireExpression(arg, here.scope);
  if (indicator === '==/2') return identity(first, second, here, true);
  if (indicator === '\\==/2') return not(identity(first, second, here, false));
  if (indicator === 'is/2' && isNew(first)) {
    const expression = here.term(second);
    return and(test('evaluable', expression), here.match(first, evalOf(expression)));
  }
  if (indicator === 'length/2' && isNew(second)) {
    const items = here.term(first);
    return and(predicate(IS_LIST, [items]), here.match(second, lengthOf(items)));
  }
  const terms = indicator === '=/2' || indicator === '\\=/2' ? here.withHoles(args) : args.map((arg) => here.term(arg));
  const { domain, outcome } = BUILTINS.get(indicator)!;
  return and(domain?.(...terms) ?? TRUE, outcome(...terms).succeeds);
}

function contractAtom({ indicator, args }: Shape, { kind, outputs }: Signature, here: Conjunction): Formula {
  const inputs: Term[] = args.filter((_, position) => !outputs.includes(position)).map((arg) => here.term(arg));
  const ground = all(inputs.map((input) => test('ground', input)));
  if (kind === 'test') return and(ground, predicate(indicator, inputs));
  return and(ground, ...outputs.map((position) => here.match(args[position]!, outputOf(indicator, position, inputs))));
}

/** It takes the mode with most outputs whose inputs hold no new name. Its outputs are patterns, as in `==`. */
function knownAtom({ args }: Shape, modes: readonly Mode[], here: Conjunction): Formula {
  const fits = (mode: Mode): boolean => inputsOf(mode, args).every((arg) => here.openIn(arg).length === 0);
  const mode = byOutputs(modes).find(fits) ?? byOutputs(modes)[0]!;
  const { domain, succeeds, values } = mode.on(...inputsOf(mode, args).map((arg) => here.term(arg)));
  return and(domain, succeeds, ...outputsOf(mode, args).map((output, index) => here.match(output, values[index]!)));
}

export function elaborateAtom(node: TermNode, here: Conjunction): Formula {
  const shape = shapeOf(node) ?? malformed('a goal is needed here', node.span);
  const { symbols } = here.scope;
  const { indicator, args } = shape;
  const contract = symbols.contracts.get(indicator);
  if (contract?.kind === 'silent') malformed(`${indicator} is silent, so it says nothing in a formula`, node.span);
  const modes = symbols.modes.get(indicator);
  if (contract?.isExact && !modes)
    malformed(`an \`iff\` may mention ${indicator} only after the contract of ${indicator}`, node.span);
  if (contract && !modes) return contractAtom(shape, contract, here);
  const key = symbols.predicates.get(indicator);
  const terms = (): Term[] => args.map((arg) => here.term(arg));
  if (key !== undefined) return predicate(key, terms());
  if (modes) return knownAtom(shape, modes, here);
  if (BUILTINS.has(indicator)) return builtinAtom(shape, here);
  if (indicator === 'contains_var/2') return test('occurs', ...terms());
  const help = symbols.adviser.unknownPredicate(indicator, symbols.program, symbols);
  refuse('unknown-name', `there is no predicate ${indicator}`, node.span, help);
}
