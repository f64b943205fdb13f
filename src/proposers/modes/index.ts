// Looks for modes of the program's own predicates: for those that its rules call, and those that a proof file names.

import { BUILTINS } from '../../trusted/chr/builtins.js';
import { FALSE, all } from '../../trusted/chr/formula.js';
import type { Formula } from '../../trusted/chr/formula.js';
import { inputsOf, outputsOf } from '../../trusted/chr/modes.js';
import { headsOf } from '../../trusted/chr/program.js';
import { roleOf } from '../../trusted/chr/statement.js';
import { argsOf, integer, mostGeneral, variablesOf } from '../../trusted/chr/term.js';
import type { Term } from '../../trusted/chr/term.js';
import { Refusal, attempt } from '../../trusted/kernel/index.js';
import type { Conjecture } from '../../trusted/kernel/index.js';
import type { Attempt, ModeSearch, OwnPredicates } from '../../trusted/statement/own-predicates.js';
import { PROPOSERS } from '../index.js';
import { usesIn } from './calls.js';
import type { Use } from './calls.js';
import { conditionsOfSuccess, demandsOn, lawsOf, measuresOf } from './conjectures.js';
import type { Parameter } from './conjectures.js';
import { remembering } from './memory.js';
import { sortsIn } from './sorts.js';

const MAX_MEASURES = 8;

const REASONS = {
  unreadable:
    'its clauses are not all plain ones of this file, or they print, make a meta-call, or have a cut inside a control construct',
  safety:
    'it could not be shown to end without an error, also on backtracking, for ground terms, integers or lists of them',
  determinism: 'it could not be shown to have at most one result, and a ground one',
};

const idsIn = (terms: readonly Term[]): Set<number> => new Set(variablesOf(terms).map(({ id }) => id));

interface Proved {
  readonly conjecture: Conjecture;
  readonly adopt: () => void;
}

/** Drops what cannot be shown until the rest is proved, or says why none of it is. */
function settled(subject: Attempt, conjecture: Conjecture): Proved | 'safety' | 'determinism' {
  const outcome = subject.prove(conjecture, PROPOSERS);
  if (outcome === 'steadfastness') return settled(subject, { ...conjecture, isSteadfast: false });
  if (typeof outcome === 'string') return outcome;
  if ('adopt' in outcome) return { conjecture, ...outcome };
  const shown = (laws: readonly Formula[]): Formula[] => laws.filter((law) => !outcome.includes(law));
  const { laws, elementLaws, succeeds } = conjecture;
  return settled(subject, {
    ...conjecture,
    laws: shown(laws),
    elementLaws: shown(elementLaws),
    succeeds: shown([succeeds])[0] ?? FALSE,
  });
}

/** For each input, the index of one of its `demandsOn`. */
type Levels = readonly number[];

const domainAt = (levels: Levels, inputs: readonly Parameter[]): Formula =>
  all(inputs.map((input, index) => demandsOn(input)[levels[index]!]!));

/** The domains to start from: with integers, with one natural number, and with all natural. */
function startingLevels(inputs: readonly Parameter[]): Levels[] {
  const strongest = inputs.map((input) => demandsOn(input).length - 1);
  const signless = strongest.map((level, index) => (inputs[index]!.sort === 'number' ? level - 1 : level));
  const starts = [signless, ...strongest.map((level, index) => signless.with(index, level)), strongest];
  return [...new Map(starts.map((levels) => [levels.join(), levels])).values()];
}

/** Weakens the domain one input at a time, and then looks for the inputs on which a call cannot fail. */
function improved(subject: Attempt, inputs: readonly Parameter[], levels: Levels, best: Proved): Proved {
  for (const index of levels.keys()) {
    while (levels[index]! > 0) {
      const weaker = levels.with(index, levels[index]! - 1);
      const found = settled(subject, { ...best.conjecture, domain: domainAt(weaker, inputs) });
      if (typeof found === 'string') break;
      [levels, best] = [weaker, found];
    }
  }
  for (const succeeds of subject.outputs.length > 0 ? conditionsOfSuccess(inputs) : best.conjecture.laws) {
    const found = subject.prove({ ...best.conjecture, succeeds }, PROPOSERS);
    if (typeof found === 'object' && 'adopt' in found) return { ...best, ...found };
  }
  return best;
}

/** The best mode that the kernel proves, or the reason why there is none. */
function bestMode(subject: Attempt, parameters: readonly Parameter[], isRecursive: boolean): Proved | string {
  const inputs = inputsOf(subject, parameters);
  const hopes = { ...lawsOf(inputs, outputsOf(subject, parameters)), succeeds: FALSE, isSteadfast: true };
  const measures = isRecursive ? measuresOf(inputs).slice(0, MAX_MEASURES) : [integer(0)];
  let reason = REASONS.safety;
  for (const levels of startingLevels(inputs)) {
    for (const measure of measures) {
      const found = settled(subject, { ...hopes, domain: domainAt(levels, inputs), measure });
      if (typeof found !== 'string') return improved(subject, inputs, levels, found);
      if (found === 'determinism') reason = REASONS.determinism;
    }
  }
  return reason;
}

class Search {
  readonly reasons = new Map<string, string>();
  /** Indicators with their outputs. */
  private readonly tried = new Set<string>();

  /** What a proof file only names must not turn a built-in of its formulas into the program's namesake. */
  sparesBuiltins = false;

  constructor(private readonly own: OwnPredicates) {}

  /** A bound last argument is most often a result that the caller has a name for, unless the call is a test. */
  serve({ indicator, outputs, isTest }: Use): void {
    const last = argsOf(mostGeneral(indicator)).length - 1;
    if (outputs.length === 0 && !isTest && last > 0 && !this.covers(indicator, [])) this.seek(indicator, [last]);
    if (!this.covers(indicator, outputs)) this.seek(indicator, outputs);
  }

  private covers(indicator: string, outputs: readonly number[]): boolean {
    return (this.own.statement.modes.get(indicator) ?? []).some(
      (mode) =>
        outputs.every((position) => mode.outputs.includes(position)) &&
        (!mode.accepts || mode.outputs.length === outputs.length),
    );
  }

  private seek(indicator: string, outputs: readonly number[]): void {
    const { program } = this.own.statement;
    const key = `${indicator} ${outputs.join()}`;
    if (!program.clauses.has(indicator) || this.tried.has(key) || (this.sparesBuiltins && BUILTINS.has(indicator)))
      return;
    this.tried.add(key);
    const subject = this.own.attempt(indicator, outputs);
    const found = subject ? this.examine(subject, indicator) : REASONS.unreadable;
    if (typeof found === 'string') this.reasons.set(indicator, found);
    else found.adopt();
  }

  private examine(subject: Attempt, indicator: string): Proved | string {
    const args = argsOf(subject.goal.term);
    const uses = usesIn(subject.body, idsIn(inputsOf(subject, args)), true);
    const isOwnMode = (use: Use): boolean =>
      use.indicator === indicator && use.outputs.every((position) => subject.outputs.includes(position));
    for (const use of uses) if (!isOwnMode(use)) this.serve(use);
    const { statement } = this.own;
    const foreign = uses.find(
      (use) => use.indicator !== indicator && !['builtin', 'known'].includes(roleOf(statement, use.indicator)),
    );
    if (foreign) {
      const reason = this.reasons.get(foreign.indicator);
      return `it calls ${foreign.indicator}, which is not understood${reason ? `: ${reason}` : ''}`;
    }
    const parameters = args.map((term, position) => ({
      term,
      sort: sortsIn(statement.program).at(indicator, position),
    }));
    const found = attempt(() => bestMode(remembering(subject, this.own), parameters, uses.some(isOwnMode)));
    return found instanceof Refusal ? `in its clauses, ${found.reason}` : found;
  }
}

/** Whether a proof file seems to call the predicate, and not to define its own. */
function isNamedIn(text: string, name: string): boolean {
  const places = /^[a-z]\w*$/.test(name) ? [...text.matchAll(new RegExp(String.raw`(\w+\s+)?\b${name}\(`, 'g'))] : [];
  return places.length > 0 && places.every(([, before = '']) => !['define', 'function'].includes(before.trim()));
}

export const findModes: ModeSearch = (own, proof) => {
  const search = new Search(own);
  const { rules, clauses, definitions } = own.statement.program;
  for (const rule of clauses.size > 0 ? rules : []) {
    const bound = idsIn(headsOf(rule));
    for (const use of [...usesIn(rule.guard, bound, true), ...usesIn(rule.body, bound, false)]) search.serve(use);
  }
  search.sparesBuiltins = true;
  for (const [indicator, [first]] of definitions) {
    if (proof && !own.statement.modes.has(indicator) && isNamedIn(proof.text, first!.head.name))
      search.serve({ indicator, outputs: [], isTest: false });
  }
  return search.reasons;
};
