// The order of the rules that `decreasing by` gives.

import { headsOf, ruleNamed } from '../chr/program.js';
import type { Rule } from '../chr/program.js';
import type { Labelling, RuleLabel } from '../chr/statement.js';
import { list, substitute } from '../chr/term.js';
import type { Term } from '../chr/term.js';
import { match } from '../chr/unify.js';
import type { Bindings } from '../chr/unify.js';
import type { Diagnostic } from '../syntax/diagnostic.js';
import type { ItemOf, RuleLabelNode } from '../syntax/tree.js';
import { attemptEach, malformed, refuse } from './problems.js';
import type { Symbols } from './symbols.js';
import { binder, buildTerm, elaborateExpression } from './terms.js';

/** The weight, as a term over the variables of the rule's heads. */
function weightOf({ name, heads = [], weight }: RuleLabelNode, rule: Rule, symbols: Symbols): Term | undefined {
  if (!weight) return undefined;
  const names = new Map<string, Term>();
  const patterns = heads.map((head) => buildTerm(head, binder(names)));
  const values: Bindings = new Map();
  if (!match(list(patterns), list(headsOf(rule)), values))
    malformed(`these patterns do not fit the heads of ${rule.name}`, name.span, 'give one for each head, or `_`');
  return substitute(elaborateExpression(weight, { symbols, names }), values);
}

export function elaborateLabelling(
  { levels, span }: ItemOf<'decreasing'>,
  symbols: Symbols,
  diagnostics: Diagnostic[],
): Labelling {
  const { program, adviser } = symbols;
  const rules = new Map<string, RuleLabel>();
  levels.forEach((labels, index) =>
    attemptEach(diagnostics, labels, (node) => {
      const { text, span } = node.name;
      const rule = ruleNamed(text, program);
      if (!rule) {
        const names = program.rules.map(({ name }) => name);
        refuse('unknown-name', `there is no rule ${text}`, span, adviser.didYouMean(text, names));
      }
      if (rules.has(text)) refuse('duplicate-name', `${text} has two places in the order`, span);
      // Levels 0 and 1 are for the rules that are not listed.
      rules.set(text, { level: 1 + levels.length - index, weight: weightOf(node, rule, symbols) });
    }),
  );
  return { rules, span };
}
