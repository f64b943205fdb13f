// Walks a written proof and applies the kernel's rules. It decides nothing: it finds what was meant, and reports.

import { libraryHint } from '../../disk/library.js';
import { textOf } from '../../print/source-text.js';
import { didYouMean } from '../../print/spelling.js';
import { and, test, variablesIn, visitAtoms } from '../../trusted/chr/formula.js';
import type { Formula } from '../../trusted/chr/formula.js';
import { heightOf } from '../../trusted/chr/functions.js';
import { countOfPattern } from '../../trusted/chr/statement.js';
import { substitute } from '../../trusted/chr/term.js';
import type { Term, Variable } from '../../trusted/chr/term.js';
import { Refusal, attempt, freshId } from '../../trusted/kernel/index.js';
import type { Fact, LemmaUse, Subgoal } from '../../trusted/kernel/index.js';
import { elaborateFormula, elaborateTerm } from '../../trusted/statement/formula.js';
import type { Scope } from '../../trusted/statement/formula.js';
import { refuse } from '../../trusted/statement/problems.js';
import type { FormulaNode, LemmaUseNode, ProofNode } from '../../trusted/syntax/tree.js';
import { nearbyClauses } from '../invariant-facts.js';
import type { CornerStatus } from '../result.js';
import { joinLeaf, reachLeaf } from './leaves.js';
import type { Log } from './log.js';
import { existenceCase, obtainCases } from './obtaining.js';
import { clausesNamed, printerAt, statementAt } from './position.js';
import type { Header, Position } from './position.js';
import type { Readings } from './readings.js';

type NodeOf<Kind extends ProofNode['kind']> = Extract<ProofNode, { kind: Kind }>;

interface WrittenFact extends Fact {
  readonly names: ReadonlyMap<string, Term>;
}

function scopeAt(position: Position): Scope {
  const { goal, frame, symbols } = position;
  const countOf: Scope['countOf'] = (pattern, span) =>
    countOfPattern(statementAt(position).invariant, pattern)?.variable ??
    refuse(
      'bad-reference',
      'the invariant does not count constraints of that form',
      span,
      'add a clause such as `count(...) >= 0`',
    );
  const constraintOf: Scope['constraintOf'] = (label) => frame.itemOf(label, goal.scene.items);
  return { symbols, names: frame.names, constraintOf, ...(goal.scene.about !== 'terms' && { countOf }) };
}

function factOf(node: FormulaNode, position: Position): WrittenFact {
  if (node.kind !== 'exists') return elaborateFormula(node, scopeAt(position), { existential: true });
  const otherState = node.head.label?.text.endsWith("'") ?? false;
  return { ...elaborateFormula(node, scopeAt(position), { firstId: freshId() }), otherState };
}

/** A case whose variables are all new says nothing of the state, so a name was mistyped or never given. */
function caseOf(node: FormulaNode, position: Position): WrittenFact {
  const fact = factOf(node, position);
  const [first] = fact.unknowns;
  const isNew = ({ id }: Variable): boolean => fact.unknowns.some((unknown) => unknown.id === id);
  if (!first || !variablesIn(fact.formula).every(isNew)) return fact;
  const printer = printerAt(position);
  const naming = `name the variables first: \`with ${position.goal.scene.items.map((item) => printer.item(item)).join(', ')}\``;
  return refuse(
    'bad-reference',
    `${first.name} is not a variable of this goal`,
    node.span,
    didYouMean(first.name, position.frame.names.keys()) ?? naming,
  );
}

/** Says so if only the choice of clauses is at fault. */
function closeAsInconsistent({ clauses }: NodeOf<'inconsistent'>, position: Position): void {
  const { goal } = position;
  const refusal = attempt(() => goal.inconsistent(clauses?.flatMap((name) => clausesNamed(name, position))));
  if (!(refusal instanceof Refusal)) return;
  if (!clauses || !goal.scene.knowledge.isContradictory) throw refusal;
  const enough = nearbyClauses(goal.scene).find((clause) => goal.scene.knowledgeFrom([clause]).isContradictory);
  const help = enough ? `it follows from ${enough.name}` : 'it follows from the whole invariant: leave out `by`';
  refuse(
    'not-inconsistent',
    'these clauses are not enough to show a contradiction',
    { ...clauses[0]!.span, end: clauses.at(-1)!.span.end },
    help,
  );
}

function entered(
  position: Position,
  { goal, unknowns }: Subgoal,
  fact: WrittenFact | undefined,
  step: string,
): Position {
  const names = [...(fact?.names ?? [])].map(([name, term]) => [name, substitute(term, unknowns)] as const);
  return { ...position, goal, frame: position.frame.withNames(names), path: [...position.path, step] };
}

/** In an induction on a derivation, a case that says "for some premise" means a premise of that derivation. */
function withLowerPremises(fact: WrittenFact, position: Position): WrittenFact {
  const height = position.goal.lemmas.current?.induction;
  if (position.path.length > 0 || fact.unknowns.length === 0 || height?.kind !== 'call' || height.name !== 'height')
    return fact;
  const lower: Formula[] = [];
  const [key] = height.args;
  visitAtoms(fact.formula, (atom, positive) => {
    const isPremise = positive && atom.kind === 'predicate' && key?.kind === 'atom' && atom.predicate === key.name;
    if (isPremise) lower.push(test('less', heightOf(atom.predicate, atom.args), height));
  });
  return { ...fact, formula: and(fact.formula, ...lower) };
}

function lemmaUse({ name, args }: LemmaUseNode, position: Position): LemmaUse {
  const { lemmas } = position.symbols;
  const lemma =
    lemmas.get(name.text) ??
    refuse(
      'bad-reference',
      `there is no lemma ${name.text}`,
      name.span,
      libraryHint(name.text) ?? didYouMean(name.text, lemmas.keys()),
    );
  if (lemma.kind !== 'terms')
    refuse('bad-reference', `${name.text} is a lemma about derivations, so it is a step`, name.span);
  return { lemma, args: args.map((arg) => elaborateTerm(arg, scopeAt(position))) };
}

const RANKING: readonly CornerStatus[] = ['failed', 'todo', 'split', 'joinable', 'inconsistent'];

const worstOf = (statuses: readonly CornerStatus[]): CornerStatus =>
  RANKING.find((status) => statuses.includes(status)) ?? 'inconsistent';

export class Walker {
  constructor(
    readonly log: Log,
    readonly header: Header = { swapped: false },
  ) {}

  /** Reports every fault below the node, and says how the proof went. */
  walk(node: ProofNode, position: Position): CornerStatus {
    this.log.point(node.span, position, undefined, undefined, this.header);
    return this.log.inSomeReading((readings) => {
      const status = this.log.guarded(node.span, position, () => this.#apply(node, position, readings));
      if (status === undefined || status === 'todo') this.log.diagram(position, 'open', this.header);
      return status ?? 'failed';
    });
  }

  #apply(node: ProofNode, position: Position, readings: Readings): CornerStatus {
    const { goal } = position;
    switch (node.kind) {
      case 'todo':
        this.log.todo(node.span, position, this.header);
        return 'todo';
      case 'holds':
        goal.holds();
        return 'joinable';
      case 'inconsistent':
        closeAsInconsistent(node, position);
        this.log.diagram(position, 'inconsistent', this.header);
        return 'inconsistent';
      case 'joinable':
        return joinLeaf(node, position, this.header, this.log, readings) ? 'joinable' : 'failed';
      case 'steps':
        return reachLeaf(node, position, this.log, readings) ? 'joinable' : 'failed';
      case 'split':
        return this.#split(node, position);
      case 'have': {
        const fact = factOf(node.fact, position);
        const uses = node.by.map((use) => lemmaUse(use, position));
        uses.forEach(({ lemma }, index) => this.log.point(node.by[index]!.span, position, undefined, lemma.span));
        const subgoal = this.log.guarded({ ...node.span, end: (node.by.at(-1) ?? node.fact).span.end }, position, () =>
          goal.have(fact, uses),
        );
        return subgoal
          ? this.walk(node.then, entered(position, subgoal, fact, `have ${textOf(node.fact.span)}`))
          : 'failed';
      }
      case 'obtain':
        return worstOf(
          obtainCases(node, position, readings).map(({ proof, position: inner }) => this.walk(proof, inner)),
        );
    }
  }

  #split(node: NodeOf<'split'>, position: Position): CornerStatus {
    const facts = node.cases.flatMap(({ condition }) =>
      condition ? [withLowerPremises(caseOf(condition, position), position)] : [],
    );
    const hasOtherwise = facts.length < node.cases.length;
    const exhaustive = this.log.guarded(node.span, position, () => position.goal.split(facts, hasOtherwise));
    // The cases are worth checking even if they leave a gap. The gap stays an open goal.
    const subgoals = exhaustive ?? position.goal.split(facts, true);
    const statuses = node.cases.flatMap(({ condition, proof }, index) => {
      const [subgoal, fact] = [subgoals[index]!, facts[index]];
      const inner = entered(position, subgoal, fact, condition ? `case ${textOf(condition.span)}` : 'otherwise');
      if (condition?.kind !== 'exists' || fact?.formula.kind !== 'stored') return [this.walk(proof, inner)];
      const { formula } = fact;
      return subgoal.places!.map((place) =>
        this.walk(proof, existenceCase(condition.head.label, formula, place, inner, position)),
      );
    });
    if (!exhaustive) this.log.diagram(entered(position, subgoals.at(-1)!, undefined, 'otherwise'), 'open', this.header);
    return worstOf([exhaustive ? 'split' : 'failed', ...statuses]);
  }
}
