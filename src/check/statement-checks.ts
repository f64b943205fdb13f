// Checks that the theorem is about something: the examples, and the warnings that a statement can draw.

import { checkInvariant } from '../trusted/chr/concrete/invariant.js';
import { attempt } from '../trusted/chr/concrete/limits.js';
import { queryState } from '../trusted/chr/concrete/state.js';
import type { ProperState } from '../trusted/chr/concrete/state.js';
import { transitions } from '../trusted/chr/concrete/step.js';
import { and, test } from '../trusted/chr/formula.js';
import { memoized } from '../trusted/chr/maps.js';
import { ruleNamed } from '../trusted/chr/program.js';
import { Knowledge, cornerScene, freshHeads, onOwnHeads } from '../trusted/kernel/index.js';
import type { Setting } from '../trusted/kernel/index.js';
import type { Loaded } from '../trusted/statement/load.js';
import { itemsOf } from '../trusted/statement/nodes.js';
import { problem } from '../trusted/statement/problems.js';
import type { Diagnostic } from '../trusted/syntax/diagnostic.js';
import { firstLine } from './walk/log.js';

const evaluatedExamples = memoized(({ statement, examples }: Loaded) =>
  examples.map(({ query, span }) => {
    const state = queryState(query);
    return { state, span, ...checkInvariant(statement, state) };
  }),
);

export function checkExamples(loaded: Loaded): Diagnostic[] {
  return evaluatedExamples(loaded).flatMap(({ span, holds, violated }): Diagnostic[] => {
    if (holds) return [];
    const message = violated
      ? `the example violates ${violated.name}`
      : 'the example could not be shown to satisfy the invariant';
    const related = violated ? [{ span: violated.span, message: 'stated here' }] : [];
    // An example that cannot be evaluated, as with a contract, shows nothing but refutes nothing either.
    return [{ code: holds === false ? 'example-violates-invariant' : 'no-example', message, span, related }];
  });
}

/** A function that must succeed, and cannot, would prove anything. */
export function impossibleContracts({ statement, prover }: Setting): Diagnostic[] {
  return [...statement.contracts.values()].flatMap(({ kind, name, parameters, ensures, span }) => {
    const promise = and(...parameters.map((parameter) => test('ground', parameter)), ensures);
    const isImpossible = kind === 'function' && new Knowledge(prover, promise).isContradictory;
    return isImpossible ? [problem('bad-contract', `no outputs of ${name} can satisfy its \`ensures\``, span)] : [];
  });
}

export function invariantWarnings(loaded: Loaded, setting: Setting): Diagnostic[] {
  const { statement, tree, examples } = loaded;
  const [item] = itemsOf(tree, 'invariant');
  if (!item) return [];
  const span = firstLine(item.span);
  const { rules } = statement.program;
  const mayApply = (rule: (typeof rules)[number]): boolean => {
    const move = onOwnHeads(rule);
    return !cornerScene({ ancestor: freshHeads(rule), left: move, right: move }, setting).knowledge.isContradictory;
  };
  const startsARule = (state: ProperState): boolean | undefined =>
    attempt(() => [...transitions(statement, state)].some(({ step }) => step.kind === 'rule'));
  const isLive =
    rules.length === 0 ||
    evaluatedExamples(loaded).some(({ state, holds }) => holds && startsARule(state)) ||
    rules.some(mayApply);
  return [
    ...(isLive ? [] : [problem('vacuous-invariant', 'no rule can apply in a state within this invariant', span)]),
    ...(examples.length > 0
      ? []
      : [
          problem(
            'no-example',
            'the invariant has no example',
            span,
            'add `example QUERY.` to show that some query satisfies it',
          ),
        ]),
  ];
}

/** Once a file, at the first entry that names a rule by its place. */
export function unnamedRuleWarning({ tree, statement }: Loaded): Diagnostic[] {
  for (const { left, right } of itemsOf(tree, 'corner')) {
    for (const { name } of [left, right]) {
      const rule = ruleNamed(name.text, statement.program);
      if (!rule || rule.named) continue;
      const warning = problem(
        'unnamed-rule',
        `${rule.name} is named after its place, so moving rules breaks this proof`,
        name.span,
        'name the rule: `name @ ...`',
      );
      return [{ ...warning, related: [{ span: rule.span, message: 'the rule' }] }];
    }
  }
  return [];
}
