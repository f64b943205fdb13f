// What is assumed of Prolog predicates.

import { FALSE, TRUE, and, identical, instantiate } from '../chr/formula.js';
import { ground } from '../chr/library/symbols.js';
import { inputsOf, outputsOf } from '../chr/modes.js';
import type { Mode } from '../chr/modes.js';
import type { Program } from '../chr/program.js';
import type { Span } from '../chr/span.js';
import type { Contract } from '../chr/statement.js';
import { argsOf, freshVariable, mostGeneral, substituteAll, variablesOf } from '../chr/term.js';
import type { Variable } from '../chr/term.js';
import type { Diagnostic } from '../syntax/diagnostic.js';
import { LIMITS } from '../syntax/limits.js';
import type { FormulaNode, IndicatorNode, ItemOf, ProofFileNode } from '../syntax/tree.js';
import { elaborateFormula } from './formula.js';
import { beyondContracts } from './leaks.js';
import { argsIf, itemsOf, shapeOf } from './nodes.js';
import { attemptEach, refuse, repeated } from './problems.js';
import type { Signature, Symbols } from './symbols.js';

/** A contract whose `ensures` has to wait until all names are known. */
export type PendingContract = Signature & { readonly promise?: FormulaNode };

function badContract(message: string, span: Span, help?: string): never {
  refuse('bad-contract', message, span, help);
}

function silentContract({ name, arity, span }: IndicatorNode): PendingContract {
  if (arity > LIMITS.argumentsPerConstraint)
    badContract(`a predicate has at most ${LIMITS.argumentsPerConstraint} arguments`, span);
  return { kind: 'silent', name, parameters: variablesOf(argsOf(mostGeneral(`${name}/${arity}`))), outputs: [], span };
}

function writtenContract({ sort, head, promise, span }: ItemOf<'contract'>): PendingContract {
  const { name, args } = shapeOf(head) ?? badContract('a contract is about a predicate', head.span);
  const parameters: Variable[] = [];
  const outputs: number[] = [];
  args.forEach((arg, position) => {
    const [input, output] = [argsIf(arg, '+/1')?.[0], argsIf(arg, '-/1')?.[0]];
    const parameter = input ?? output ?? arg;
    if (parameter.kind !== 'variable' || parameters.some(({ name }) => name !== '_' && name === parameter.name))
      badContract('the parameters of a contract are distinct variables', parameter.span);
    if (sort === 'test' && output) badContract('a test has no output', arg.span, 'write `assume function`');
    if (sort === 'function' && parameter === arg)
      badContract(
        `${parameter.name} needs a mode`,
        arg.span,
        `write +${parameter.name} for an input, or -${parameter.name} for an output`,
      );
    if (output) outputs.push(position);
    parameters.push(freshVariable(parameter.name));
  });
  if (sort === 'function' && outputs.length === 0)
    badContract(
      'a function needs an output',
      head.span,
      'mark one with `-`, or write `assume test` or `assume silent`',
    );
  return { kind: sort, name, parameters, outputs, promise: promise?.formula, isExact: promise?.isExact, span };
}

/** By indicator. */
export function pendingContracts(
  tree: ProofFileNode,
  program: Program,
  diagnostics: Diagnostic[],
): Map<string, PendingContract> {
  const pending = new Map<string, PendingContract>();
  const written = itemsOf(tree, 'contract', 'assumeSilent').flatMap((item) =>
    item.kind === 'contract'
      ? attemptEach(diagnostics, [item], writtenContract)
      : attemptEach(diagnostics, item.indicators, silentContract),
  );
  attemptEach(diagnostics, written, (contract) => {
    const { name, parameters, span } = contract;
    const indicator = `${name}/${parameters.length}`;
    const refusal = beyondContracts(name, parameters.length, program, contract.kind);
    if (refusal) badContract(`${indicator} can have no contract: it ${refusal}`, span);
    const first = pending.get(indicator);
    if (first) repeated('bad-contract', `${indicator} has two contracts`, span, first.span);
    pending.set(indicator, contract);
  });
  return pending;
}

/** A contract with `iff` says all that a call does, so it is a mode. Its formula brings in the outputs. */
export function exactContract({ promise, ...signature }: PendingContract, symbols: Symbols): [Contract, Mode] {
  const [inputs, outputs] = [inputsOf(signature, signature.parameters), outputsOf(signature, signature.parameters)];
  const given = new Map(inputs.filter(({ name }) => name !== '_').map((input) => [input.name, input]));
  const { formula, names } = elaborateFormula(promise!, { symbols, names: given });
  const help = 'bring it in with `is`, with `==` or as the result of a predicate, outside any `;`';
  const values = outputs.map(
    ({ name }) => names.get(name) ?? badContract(`the \`iff\` gives the output ${name} no value`, promise!.span, help),
  );
  const on: Mode['on'] = (...args) => {
    const actual = new Map(inputs.map(({ id }, index) => [id, args[index]!]));
    return { domain: ground(...args), succeeds: instantiate(formula, actual), values: substituteAll(values, actual) };
  };
  const ensures = and(formula, ...outputs.map((output, index) => identical(output, values[index]!)));
  return [
    { ...signature, ensures },
    { outputs: signature.outputs, on },
  ];
}

export function completeContract({ promise, ...signature }: PendingContract, symbols: Symbols): Contract {
  const names = new Map(signature.parameters.map((parameter) => [parameter.name, parameter]));
  names.delete('_');
  const ensures = promise ? elaborateFormula(promise, { symbols, names }).formula : TRUE;
  if (signature.kind === 'function' && ensures === FALSE)
    badContract('a function always succeeds, so it cannot ensure what is false', promise!.span);
  return { ...signature, ensures };
}
