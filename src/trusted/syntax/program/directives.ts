// What the directives about operators, flags and files say. None of them is ever run.

import { isOperatorType } from '../dialect.js';
import type { OperatorDeclaration, TextMeaning } from '../dialect.js';
import { refusal, syntaxError } from '../errors.js';
import { argumentsOf, atomOf, elementsOf, flatten, functorOf, integerOf, operandsOf, subtermsOf } from '../terms.js';
import type { TermNode } from '../tree.js';

/** The term without any `Module:` before it. */
export function unqualified(node: TermNode): TermNode {
  for (let operands; (operands = operandsOf(node, ':'));) node = operands[1];
  return node;
}

/** Reads `op(Priority, Type, Names)`. One declared for `user` or `system` holds in every module. */
export function operatorsOf(
  node: TermNode,
  print: (node: TermNode) => string,
): (OperatorDeclaration & { readonly isGlobal: boolean })[] {
  const [first, second, names] = argumentsOf(node) as [TermNode, TermNode, TermNode];
  const [priority, type] = [integerOf(first), atomOf(second) ?? ''];
  if (priority === undefined || priority < 0 || priority > 1200)
    throw syntaxError('the priority of an operator is a number from 0 to 1200', first.span);
  if (!isOperatorType(type)) throw syntaxError('expected `xfx`, `xfy`, `yfx`, `fy`, `fx`, `xf` or `yf`', second.span);
  const list = unqualified(names);
  return (functorOf(list) === '[|]/2' ? elementsOf(list) : [list]).map((element) => {
    const name = atomOf(unqualified(element));
    const module = (operandsOf(element, ':') ?? operandsOf(names, ':'))?.[0];
    const isGlobal = module !== undefined && ['user', 'system'].includes(atomOf(module) ?? '');
    if (name === undefined || [',', '|', '{}', '.'].includes(name) || (module && !isGlobal))
      throw refusal('unsupported-feature', `\`${print(element)}\` cannot be made an operator here`, node.span);
    return { priority, type, name, isGlobal };
  });
}

/** Whether the import list of `use_module/2` lets an exported operator through. */
export function importsOperator(list: TermNode, operator: OperatorDeclaration): boolean {
  const isExcept = functorOf(list) === 'except/1';
  const values = [String(operator.priority), operator.type, operator.name];
  const fits = (part: TermNode, index: number): boolean =>
    part.kind === 'variable' || (atomOf(part) ?? integerOf(part)?.toString()) === values[index];
  const entries = elementsOf(isExcept ? argumentsOf(list)[0]! : list);
  return entries.some((entry) => functorOf(entry) === 'op/3' && argumentsOf(entry).every(fits)) !== isExcept;
}

/** Reads `file`, `"file"` or `folder/file`. */
export function pathOf(node: TermNode): string | undefined {
  const parts = flatten(node, '/').map((part) =>
    part.kind === 'constant' && part.value.kind === 'string' ? part.value.value : atomOf(part),
  );
  return parts.includes(undefined) ? undefined : parts.join('/');
}

export function libraryOf(node: TermNode): string | undefined {
  return functorOf(node) === 'library/1' ? pathOf(argumentsOf(node)[0]!) : undefined;
}

/** The file of SWI-Prolog's CHR library that only declares its operators. */
export function isChrOperators(node: TermNode): boolean {
  const path = functorOf(node) === 'chr/1' ? `chr/${pathOf(argumentsOf(node)[0]!)}` : libraryOf(node);
  return path === 'chr/chr_op' || path === 'chr/chr_op.pl';
}

/** Flags that change syntax, arithmetic or unification, with the values that the model assumes. */
const ASSUMED_FLAGS: ReadonlyMap<string, readonly string[]> = new Map([
  ['allow_dot_in_atom', ['false']],
  ['allow_variable_name_as_functor', ['false']],
  ['char_conversion', ['false']],
  ['character_escapes', ['true']],
  ['float_overflow', ['error']],
  ['float_rounding', ['to_nearest']],
  ['float_undefined', ['error']],
  ['float_underflow', ['ignore']],
  ['float_zero_div', ['error']],
  ['iso', ['false']],
  ['max_integer_size', ['infinite']],
  ['max_rational_size', ['infinite']],
  ['occurs_check', ['false', 'true']],
  ['prefer_rationals', ['false']],
  ['rational_syntax', ['compatibility']],
  ['var_prefix', ['false']],
]);

export const setsFlag = (goal: TermNode): boolean =>
  ['set_prolog_flag/2', 'create_prolog_flag/3'].includes(functorOf(goal));

const QUOTE_FLAGS = { double_quotes: 'doubleQuotes', back_quotes: 'backQuotes' } as const;

export interface QuoteFlag {
  readonly flag: 'doubleQuotes' | 'backQuotes';
  readonly meaning: TextMeaning;
}

/** Reads `set_prolog_flag(double_quotes, Meaning)`, and the same for back quotes. */
export function quoteFlagOf(goal: TermNode): QuoteFlag | undefined {
  const [flag, meaning] = argumentsOf(goal).map(atomOf);
  if (flag !== 'double_quotes' && flag !== 'back_quotes') return undefined;
  const isKnown = meaning === 'codes' || meaning === 'chars' || meaning === 'atom' || meaning === 'string';
  return isKnown ? { flag: QUOTE_FLAGS[flag], meaning } : undefined;
}

export const EXPANSION_HOOKS: ReadonlySet<string> = new Set([
  'term_expansion/2',
  'term_expansion/4',
  'goal_expansion/2',
  'goal_expansion/4',
]);

function changesMeaning(goal: TermNode): boolean {
  if (goal.kind !== 'compound') return false;
  const first = atomOf(goal.args[0] ?? goal);
  const second = atomOf(goal.args[1] ?? goal);
  const functor = functorOf(goal);
  switch (functor) {
    case 'set_prolog_flag/2':
    case 'create_prolog_flag/3':
      if (first === undefined || Object.hasOwn(QUOTE_FLAGS, first)) return true;
      return ASSUMED_FLAGS.get(first)?.includes(second ?? '') === false;
    case ':/2':
      return first === 'chr' && functorOf(goal.args[1]!) === 'preprocess/2';
    case 'expects_dialect/1':
      return first !== 'swi';
    case 'op/3':
      return second === undefined ? goal.args[1]!.kind === 'variable' : isOperatorType(second);
    case 'arithmetic_function/1':
    case 'char_conversion/2':
    case 'chr_preprocessor/1':
    case 'redefine_system_predicate/1':
      return true;
    default:
      return EXPANSION_HOOKS.has(functor);
  }
}

/** A part of a goal that, if it ran, could change how rules are read or what their built-ins do. */
export const hazardIn = (goal: TermNode): TermNode | undefined => subtermsOf(goal).find(changesMeaning);

/** Control constructs, and the common predicates that take goals or clauses. */
const TAKES_GOALS = /^(?:[,;|:]|\*?->|:-|\\\+|call|once|ignore|catch|forall|findall|assert[az]?)$/;

/** The same for the body of a clause, where a term such as `op(O, A, B)` is most often plain data. */
export function hazardousCallIn(body: TermNode): TermNode | undefined {
  const goals = [body];
  for (const goal of goals)
    if (goal.kind === 'compound' && TAKES_GOALS.test(goal.name)) for (const arg of goal.args) goals.push(arg);
  return goals.find(changesMeaning);
}
