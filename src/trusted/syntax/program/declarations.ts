// CHR's declarations of constraints, types and options.

import { BUILTINS } from '../../chr/builtins.js';
import type { ConstraintDeclaration, TypeDeclaration } from '../../chr/program.js';
import { atom, isCallable, listParts } from '../../chr/term.js';
import type { Variable } from '../../chr/term.js';
import { syntaxError } from '../errors.js';
import { LIMITS, limitExceeded } from '../limits.js';
import { argumentsOf, atomOf, elementsOf, flatten, integerOf, nameOf, operandsOf, toTerm } from '../terms.js';
import type { TermNode } from '../tree.js';
import type { Notes } from './rules.js';

type Argument = ConstraintDeclaration['args'][number];

export const ANY: Argument = { mode: '?', type: atom('any') };

const REPLACEABLE = new Set(['constant/1', 'string/1', 'is_list/1', 'member/2', 'memberchk/2']);

/** A modelled built-in that SWI-Prolog lets no program define, as a predicate or as a constraint. */
export const isCoreBuiltin = (indicator: string): boolean => BUILTINS.has(indicator) && !REPLACEABLE.has(indicator);

function argumentOf(node: TermNode, variables: Map<string, Variable>): Argument {
  const mode = nameOf(node);
  const types = argumentsOf(node);
  if ((mode === '+' || mode === '-' || mode === '?') && types.length <= 1)
    return { mode, type: types.length > 0 ? toTerm(types[0]!, variables) : ANY.type };
  throw syntaxError('expected a mode and perhaps a type, such as `+`, `?any` or `+int`', node.span);
}

/** Reads `name/arity`. */
export function indicatorIn(node: TermNode): { name: string; arity: number } | undefined {
  const operands = operandsOf(node, '/');
  const name = operands && atomOf(operands[0]);
  const arity = operands && integerOf(operands[1]);
  return name !== undefined && arity !== undefined && arity >= 0 ? { name, arity } : undefined;
}

function constraintOf(node: TermNode): ConstraintDeclaration {
  const { span } = node;
  const indicator = indicatorIn(node);
  if ((indicator?.arity ?? argumentsOf(node).length) > LIMITS.argumentsPerConstraint)
    throw limitExceeded(`this constraint has more than ${LIMITS.argumentsPerConstraint} arguments`, span);
  if (indicator) return { name: indicator.name, args: new Array<Argument>(indicator.arity).fill(ANY), span };
  const name = nameOf(node);
  if (name === undefined || name === '/') throw syntaxError('expected a constraint, such as `p/1` or `p(+int)`', span);
  const variables = new Map<string, Variable>();
  return { name, args: argumentsOf(node).map((argument) => argumentOf(argument, variables)), span };
}

export function constraintsOf(list: TermNode, notes: Notes): ConstraintDeclaration[] {
  return flatten(list, ',')
    .flatMap(elementsOf)
    .map((node) => {
      const [constraint, annotation] = operandsOf(node, '#') ?? [];
      // `#(+, +)` declares a constraint named `#`.
      if (!constraint || !annotation || /^[-+?]$/.test(nameOf(annotation) ?? '')) return constraintOf(node);
      notes.note(`the annotation #${notes.print(annotation)}`, node.span);
      return constraintOf(constraint);
    });
}

export function typeOf(node: TermNode): TypeDeclaration {
  const { span } = node;
  const variables = new Map<string, Variable>();
  const [aliased, defined] = [operandsOf(node, '=='), operandsOf(node, '--->')];
  const head = toTerm((aliased ?? defined)?.[0] ?? node, variables);
  if (!isCallable(head)) throw syntaxError('expected `Type ---> Constructors` or `Type == Alias`', span);
  if (aliased) return { head, alias: toTerm(aliased[1], variables), span };
  const constructors = defined ? flatten(defined[1], ';').map((part) => toTerm(part, variables)) : [];
  return { head, constructors, span };
}

/** Reads the option `mode` or `type_declaration`, which give a constraint's modes and its types respectively. */
export function constraintOption(option: TermNode): ConstraintDeclaration | undefined {
  const [key, value] = argumentsOf(option) as [TermNode, TermNode];
  const [name, variables] = [nameOf(value), new Map<string, Variable>()];
  if (name === undefined || (atomOf(key) !== 'mode' && atomOf(key) !== 'type_declaration')) return undefined;
  const args = argumentsOf(value).map((node) =>
    atomOf(key) === 'mode' ? argumentOf(node, variables) : { ...ANY, type: toTerm(node, variables) },
  );
  return { name, args, span: option.span };
}

/** Reads the option `type_definition`, whose value is `type(Type, Constructors)`. */
export function typeOption(option: TermNode): TypeDeclaration | undefined {
  const [key, value] = argumentsOf(option) as [TermNode, TermNode];
  const [type, list] = operandsOf(value, 'type') ?? [];
  if (atomOf(key) !== 'type_definition' || !type || !list) return undefined;
  const variables = new Map<string, Variable>();
  const head = toTerm(type, variables);
  const constructors = listParts(toTerm(list, variables)).items;
  return isCallable(head) ? { head, constructors, span: option.span } : undefined;
}

/** Options that change how the rules are compiled or traced, but not which of them may fire. */
const HARMLESS_OPTIONS: ReadonlySet<string> = new Set([
  ...['debug', 'optimize', 'check_guard_bindings', 'line_numbers', 'toplevel_show_store', 'verbosity'],
  ...['mode', 'type_declaration', 'type_definition', 'already_in_store', 'debug_compile'],
]);

export function checkOption(option: TermNode, notes: Notes): void {
  if (!HARMLESS_OPTIONS.has(atomOf(argumentsOf(option)[0]!) ?? '')) notes.note(notes.print(option), option.span);
}
