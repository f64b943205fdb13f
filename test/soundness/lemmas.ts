// Lemmas that say what one rule does, or nearly that. The run that such a lemma stands for is known: it is the rule.

import { PROPOSERS } from '../../src/proposers/index.js';
import { TRUE, and, not } from '../../src/trusted/chr/formula.js';
import { isPropagation } from '../../src/trusted/chr/program.js';
import type { Rule } from '../../src/trusted/chr/program.js';
import type { DerivationLemma, Statement } from '../../src/trusted/chr/statement.js';
import { compound, variablesOf } from '../../src/trusted/chr/term.js';
import { meaningOf } from '../../src/trusted/kernel/goals/rule-meaning.js';
import { Theory } from '../../src/trusted/kernel/goals/theory.js';
import { Refusal, attempt } from '../../src/trusted/kernel/refusal.js';
import type { Random } from '../support/cases.js';
import type { Subject } from './programs.js';

export interface RuleLemma extends DerivationLemma {
  readonly rule: Rule;
  /** The positions of heads that the rule keeps, and that the lemma lists again after what the rule adds. */
  readonly returned: readonly number[];
}

function lemmaOn(rule: Rule, statement: Statement, random: Random): RuleLemma[] {
  const way = random.pick(meaningOf(rule, statement).ways);
  if (!way || way.created.length > 0) return [];
  const ids = [...rule.heads.keys()];
  const heads = rule.heads.map(({ term, removed }, id) => ({
    label: `h${id}`,
    pattern: term,
    kept: random.chance(removed ? 0.05 : 0.6),
  }));
  const returned = ids.filter((id) => !rule.heads[id]!.removed && !heads[id]!.kept);
  const results = [...way.added, ...returned.map((id) => heads[id]!.pattern)];
  const [place, variable] = [
    random.below(results.length),
    random.pick(variablesOf(heads.map(({ pattern }) => pattern))),
  ];
  const result = results[place];
  if (variable && result?.kind === 'compound' && random.chance(0.15))
    results[place] = compound(result.name, result.args.with(0, variable));
  const unfired = isPropagation(rule) && random.chance(0.9) ? not({ kind: 'fired', rule: rule.name, ids }) : TRUE;
  const where = and(random.chance(0.9) ? way.condition : TRUE, unfired);
  const plain = { parameters: [], unknowns: [], ensures: TRUE, names: new Map() };
  return [
    { ...plain, kind: 'derivation', name: `like_${rule.name}`, span: rule.span, heads, where, results, rule, returned },
  ];
}

/** The subject with those of some random lemmas that the kernel proves. */
export function withLemmas(subject: Subject, random: Random): Subject {
  const proposed = subject.statement.program.rules.flatMap((rule) => lemmaOn(rule, subject.statement, random));
  const proved = new Theory({ ...subject.statement, lemmas: proposed }, PROPOSERS).lemmas.filter(({ lemma, goal }) => {
    const { rule } = lemma as RuleLemma;
    return !(attempt(() => goal.reach(goal.start().apply(rule, [...rule.heads.keys()]))) instanceof Refusal);
  });
  const statement = { ...subject.statement, lemmas: proved.map(({ lemma }) => lemma) };
  return { ...subject, statement, theory: new Theory(statement, PROPOSERS) };
}
