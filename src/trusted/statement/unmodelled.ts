// Marks the goals that the model lacks, so that the kernel can ask for a proof that no rule reaches one.

import { addTo } from '../chr/maps.js';
import { mapGoals } from '../chr/program.js';
import type { Body, Rule } from '../chr/program.js';
import type { Statement } from '../chr/statement.js';
import type { Diagnostic } from '../syntax/diagnostic.js';
import type { Fault } from './unsupported.js';

export interface UnmodelledRule {
  /** As the statement has it. */
  readonly rule: Rule;
  /** What to report unless the invariant keeps the rule from these goals. */
  readonly diagnostics: readonly Diagnostic[];
}

const marked = (whole: Body, faulty: ReadonlySet<Body | undefined>): Body =>
  mapGoals(whole, (goal, original) =>
    faulty.has(original) && (goal.kind === 'call' || goal.kind === 'or') ? { ...goal, unmodelled: true } : goal,
  );

/** The statement with the goals of these faults marked, and the rules that have them. */
export function withMarks(
  statement: Statement,
  faults: readonly Fault[],
): { statement: Statement; unmodelled: UnmodelledRule[] } {
  const unmodelled: UnmodelledRule[] = [];
  if (faults.length === 0) return { statement, unmodelled };
  const byRule = new Map<Rule, Fault[]>();
  for (const fault of faults) addTo(byRule, fault.rule, fault);
  const rules = statement.program.rules.map((written) => {
    const own = byRule.get(written);
    if (!own) return written;
    const goals = new Set(own.map(({ goal }) => goal));
    const rule = { ...written, guard: marked(written.guard, goals), body: marked(written.body, goals) };
    unmodelled.push({ rule, diagnostics: own.map(({ diagnostic }) => diagnostic) });
    return rule;
  });
  return { statement: { ...statement, program: { ...statement.program, rules } }, unmodelled };
}

/** Each message once, with the way out that every such rule has. */
export function diagnosticsOf(unmodelled: readonly UnmodelledRule[]): Diagnostic[] {
  const found = new Map<string, Diagnostic>();
  for (const { rule, diagnostics } of unmodelled) {
    const note = { title: 'note', text: `this needs no model if an invariant keeps ${rule.name} from reaching it` };
    for (const one of diagnostics)
      if (!found.has(one.message)) found.set(one.message, { ...one, notes: [...(one.notes ?? []), note] });
  }
  return [...found.values()];
}
