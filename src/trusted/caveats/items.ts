// The statement's items that narrow its claim. Each is a caveat where it leaves out something that SWI-Prolog can do.

import { BUILTINS } from '../chr/builtins.js';
import { any, not, test } from '../chr/formula.js';
import type { Formula } from '../chr/formula.js';
import { overridesOf } from '../chr/overriding.js';
import { headsOf } from '../chr/program.js';
import type { Rule } from '../chr/program.js';
import { storedBuiltins } from '../chr/statement.js';
import { argsOf, mostGeneral } from '../chr/term.js';
import type { Term } from '../chr/term.js';
import { overridingCondition } from '../kernel/index.js';
import type { Setting } from '../kernel/index.js';
import type { Loaded } from '../statement/load.js';
import { itemsOf } from '../statement/nodes.js';
import type { ItemNode } from '../syntax/tree.js';
import { excluder } from './caveat.js';
import type { Caveat, CaveatKind } from './caveat.js';

export function caveatsOfItems({ tree, statement }: Loaded, setting: Setting): Caveat[] {
  const mayMeet = (fault: (input: Term) => Formula): boolean =>
    storedBuiltins(statement).some((indicator) => {
      const term = mostGeneral(indicator);
      const inputs = BUILTINS.get(indicator)!.evaluates?.(...argsOf(term)) ?? [];
      return !excluder(setting, [term])(any(inputs.map(fault)));
    });
  const isOverridden = (rule: Rule): boolean =>
    overridesOf(rule, statement).some(
      (override) => !excluder(setting, headsOf(rule))(overridingCondition(override, rule, statement)),
    );
  const listed = (item: ItemNode['kind'], kind: CaveatKind, arises: () => boolean): Caveat[] => {
    const [first] = itemsOf(tree, item);
    return first && arises() ? [{ kind, span: first.span }] : [];
  };
  return [
    ...listed('waits', 'unbound-arithmetic', () => mayMeet((input) => not(test('ground', input)))),
    ...listed('errorsAsFailure', 'error-or-failure', () => mayMeet((input) => not(test('evaluable', input)))),
    ...listed('inOrder', 'rule-order', () => statement.program.rules.some(isOverridden)),
  ];
}
