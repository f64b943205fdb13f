// Gathers the Prolog predicates that one file gives a program: by clauses, by imports and by `assert`.

import { BUILTINS } from '../../chr/builtins.js';
import { foreignKey } from '../../chr/program.js';
import type { Span } from '../../chr/span.js';
import { atom, compound, freshVariable, indicatorOf, isCallable, mostGeneral } from '../../chr/term.js';
import type { Term, Variable } from '../../chr/term.js';
import { definitionOf } from '../clauses.js';
import type { PrologClauseNode } from '../clauses.js';
import { refusal } from '../errors.js';
import { LIMITS } from '../limits.js';
import { printIndicator } from '../names.js';
import { argumentsOf, atomOf, functorOf, integerOf, nameOf, operandsOf, subtermsOf, toTerm } from '../terms.js';
import type { TermNode } from '../tree.js';
import { constraintsOf, indicatorIn, isCoreBuiltin } from './declarations.js';
import { declaresPredicates } from './definitions.js';
import { EXPANSION_HOOKS, hazardousCallIn, unqualified } from './directives.js';
import type { ProgramBuilder } from './program-builder.js';

function bodyOf(goals: readonly TermNode[]): Term {
  const variables = new Map<string, Variable>();
  const terms = goals.map((goal) => toTerm(goal, variables));
  return terms.length === 0 ? atom('true') : terms.reduceRight((rest, goal) => compound(',', [goal, rest]));
}

const ASSERTS: ReadonlySet<string> = new Set(['assert', 'asserta', 'assertz']);

/** Each `Name/Arity` and `Name//Arity` in a term, as the indicator of a predicate. */
const indicatorsIn = (whole: TermNode): string[] =>
  subtermsOf(whole).flatMap((node) => {
    const ofGrammar = operandsOf(node, '//');
    const [name, arity] = ofGrammar ?? operandsOf(node, '/') ?? [];
    const [text, count] = [name && atomOf(unqualified(name)), arity && integerOf(arity)];
    return text === undefined || count === undefined ? [] : [`${text}/${count + (ofGrammar ? 2 : 0)}`];
  });

function refuseHook(indicator: string, span: Span): never {
  throw refusal('unsupported-feature', `\`${indicator}\` may rewrite the rules as they are loaded`, span);
}

export class Predicates {
  /** The file is a loaded module, whose names the program sees only if they are exported. */
  isPrivate = false;

  constructor(
    private readonly program: ProgramBuilder,
    private readonly isLoaded: boolean,
  ) {}

  /** `isPlain`: it is a fact or a `:-` clause, it is certainly loaded, and the model has all its terms. */
  addClause(clause: PrologClauseNode, span: Span, isPlain: boolean): void {
    const { indicator, isQualified, goals } = definitionOf(clause);
    if (indicator === '[|]/2')
      throw refusal(
        'unsupported-feature',
        'a list of clauses is not modelled',
        span,
        'a file is loaded by `:- [file].`',
      );
    // CHR's compiler passes the rules through `chr:preprocess/2`.
    if (isQualified && indicator === 'preprocess/2') refuseHook(indicator, clause.head.span);
    const isSeen = isQualified || !this.isPrivate;
    const body = bodyOf(goals);
    const called =
      clause.kind === 'grammarRule' ? compound('call_dcg', [body, freshVariable(), freshVariable()]) : body;
    this.define(indicator, called, span, isSeen);
    if (isPlain && !isQualified && !this.isLoaded) this.addDefinition(clause, indicator, span);
    else this.program.definitions.exclude(indicator);
    for (const goal of goals) {
      this.addCreated(goal);
      this.program.definitions.noteGoal(goal);
      const hazard = isSeen && hazardousCallIn(goal);
      if (hazard) this.program.note(`the call of ${this.program.print(hazard)}`, hazard.span);
    }
  }

  private addDefinition(clause: PrologClauseNode, indicator: string, span: Span): void {
    const variables = new Map<string, Variable>();
    const head = toTerm(clause.head, variables);
    const body = clause.body ? toTerm(clause.body, variables) : atom('true');
    if (isCallable(head) && indicatorOf(head) === indicator && !isCoreBuiltin(indicator))
      this.program.definitions.add({ head, body, span });
    else this.program.definitions.exclude(indicator);
  }

  /** The predicates that a goal may create, by a declaration, `assert` or `retractall`, and the clauses that it asserts. */
  addCreated(goal: TermNode): void {
    const nodes = subtermsOf(goal);
    const isSeen = !this.isPrivate || nodes.some((node) => operandsOf(node, ':'));
    for (const node of nodes) {
      const [name = '', first] = [nameOf(node), argumentsOf(node)[0]];
      if (!first) continue;
      const [head = first, body] = operandsOf(unqualified(first), ':-') ?? [];
      const changed = functorOf(unqualified(head));
      if (ASSERTS.has(name) && body) this.program.addClause(foreignKey(changed), bodyOf([body]), node.span);
      if (isSeen && (ASSERTS.has(name) || name === 'retractall')) this.program.introduce(changed, node.span);
      if (isSeen && declaresPredicates(name)) this.introduceAll(node);
    }
  }

  /** The predicates that a declaration or an import list names. */
  introduceAll(list: TermNode): void {
    for (const indicator of indicatorsIn(list)) this.program.introduce(indicator, list.span);
  }

  /** Each `Name/Arity as Other` of an import list. */
  addRenamed(imports: TermNode): void {
    for (const node of subtermsOf(imports)) {
      const [original, other] = operandsOf(node, 'as') ?? [];
      const [from, name] = [original && indicatorIn(original), other && atomOf(other)];
      if (!from || name === undefined || name === from.name || from.arity > LIMITS.argumentsPerConstraint) continue;
      this.define(`${name}/${from.arity}`, mostGeneral(`${from.name}/${from.arity}`), node.span, !this.isPrivate);
      this.program.definitions.exclude(`${name}/${from.arity}`);
    }
  }

  /** The constraints of another handler, whose rules are not read, and so may call anything. */
  addForeignConstraints(list: TermNode): void {
    for (const { name, args, span } of constraintsOf(list, { print: () => '', note: () => {} }))
      this.define(`${name}/${args.length}`, freshVariable(), span, !this.isPrivate);
  }

  /** The indicators in a list of exports, or of dynamic predicates, whose clauses are elsewhere. */
  expose(list: TermNode): void {
    for (const node of subtermsOf(list)) {
      const listed = indicatorIn(node);
      if (!listed) continue;
      const indicator = `${listed.name}/${listed.arity}`;
      if (this.isLoaded && EXPANSION_HOOKS.has(indicator)) refuseHook(indicator, node.span);
      this.hideBuiltin(indicator, node.span);
    }
    this.introduceAll(list);
  }

  private define(indicator: string, body: Term, span: Span, isSeen: boolean): void {
    if (isSeen && EXPANSION_HOOKS.has(indicator)) refuseHook(indicator, span);
    if (this.isLoaded) {
      this.program.definitions.exclude(indicator);
      this.program.addClause(foreignKey(indicator), body, span);
      if (isSeen) this.hideBuiltin(indicator, span);
    } else if (isCoreBuiltin(indicator)) {
      const message = `SWI-Prolog refuses this definition, and keeps its own \`${printIndicator(indicator)}\``;
      this.program.diagnostics.push({ code: 'not-modelled', message, span });
    } else this.program.addClause(indicator, body, span);
  }

  /** A predicate from elsewhere with the name of a built-in counts as the file's own, with a body that is not known. */
  private hideBuiltin(indicator: string, span: Span): void {
    if (BUILTINS.has(indicator) && !isCoreBuiltin(indicator)) this.program.addClause(indicator, freshVariable(), span);
  }
}
