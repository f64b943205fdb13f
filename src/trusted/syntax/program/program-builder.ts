// Collects the rules, declarations and clauses of a program, and checks them against each other.

import { BUILTINS } from '../../chr/builtins.js';
import { addTo } from '../../chr/maps.js';
import type { ConstraintDeclaration, Option, Program, Rule, TypeDeclaration } from '../../chr/program.js';
import type { Span } from '../../chr/span.js';
import { freshVariable, indicatorOf, keyOf, sameTerm } from '../../chr/term.js';
import type { Term } from '../../chr/term.js';
import type { Adviser } from '../adviser.js';
import type { Diagnostic } from '../diagnostic.js';
import { refusal } from '../errors.js';
import { LIMITS } from '../limits.js';
import { printAtom, printIndicator } from '../names.js';
import { argumentsOf, atomOf, nameOf, toTerm } from '../terms.js';
import type { TermNode } from '../tree.js';
import {
  ANY,
  checkOption,
  constraintOption,
  constraintsOf,
  isCoreBuiltin,
  typeOf,
  typeOption,
} from './declarations.js';
import { Definitions } from './definitions.js';
import type { Notes, WrittenRule } from './rules.js';

/** Goals that the reader itself gives a meaning to. */
const CONTROL: ReadonlySet<string> = new Set(['call/1', ',/2', ';/2', '|/2', '->/2', '\\+/1']);

const signature = ({ args }: ConstraintDeclaration): string => args.map((arg) => arg.mode + keyOf(arg.type)).join();

export class ProgramBuilder implements Notes {
  readonly rules: WrittenRule[] = [];
  readonly notModelled: Program['notModelled'][number][] = [];
  readonly diagnostics: Diagnostic[] = [];
  private readonly options: Option[] = [];
  readonly definitions = new Definitions();
  module = 'user';
  private readonly constraints = new Map<string, ConstraintDeclaration>();
  /** What options say of constraints, which may be declared after them. */
  private readonly refinements: ConstraintDeclaration[] = [];
  private readonly types: TypeDeclaration[] = [];
  private readonly clauses = new Map<string, { body: Term; span: Span }[]>();
  private readonly introduced = new Map<string, Span>();

  constructor(private readonly adviser: Adviser) {}

  readonly print = (node: TermNode): string => this.adviser.printTerm(toTerm(node, new Map()));

  note(what: string, span: Span): void {
    this.notModelled.push({ what, span });
  }

  /** The node's first two arguments are the name and the value. */
  recordOption(kind: Option['kind'], node: TermNode): void {
    const [name = '', value] = argumentsOf(node).map(atomOf);
    this.options.push({ kind, name, value, span: node.span });
  }

  addClause(indicator: string, body: Term, span: Span): void {
    addTo(this.clauses, indicator, { body, span });
  }

  /** From now on the predicate exists, even with no clause, and so hides SWI-Prolog's own. */
  introduce(indicator: string, span: Span): void {
    this.introduced.set(indicator, span);
  }

  addDeclaration(node: TermNode): void {
    const name = nameOf(node);
    const argument = argumentsOf(node)[0]!;
    if (name === 'chr_type') this.types.push(typeOf(argument));
    else if (name === 'chr_option' || name === 'option') this.addOption(node);
    else if (name === 'chr_declaration') this.note(name, node.span);
    else if (name === 'chr_constraint' || name === 'constraints')
      for (const constraint of constraintsOf(argument, this)) this.declare(constraint);
  }

  /** The program, whether or not there are errors among the diagnostics. */
  finish(checksHeads: boolean): Program {
    const { constraints, types, clauses, module, options, notModelled } = this;
    for (const refinement of this.refinements) this.refine(refinement);
    if (checksHeads) this.checkHeads();
    for (const [indicator, [clause]] of clauses) {
      if (!constraints.has(indicator)) continue;
      const message = `\`${printIndicator(indicator)}\` is a CHR constraint, but this is a Prolog clause for it`;
      this.diagnostics.push(refusal('malformed-rule', message, clause!.span, 'a rule has `<=>` or `==>`').diagnostic);
    }
    // Only a clause hides a built-in that is modelled, so such a one gets a clause whose body is not known.
    for (const [indicator, span] of this.introduced) {
      const isReplaced = BUILTINS.has(indicator) && !isCoreBuiltin(indicator);
      if (isReplaced && !clauses.has(indicator) && !constraints.has(indicator))
        this.addClause(indicator, freshVariable(), span);
    }
    const [definitions, introduced] = [this.definitions.finish(), new Set(this.introduced.keys())];
    return {
      rules: this.namedRules(),
      constraints,
      types,
      clauses,
      definitions,
      introduced,
      module,
      options,
      notModelled,
    };
  }

  private addOption(option: TermNode): void {
    const [constraint, type] = [constraintOption(option), typeOption(option)];
    if (constraint) this.refinements.push(constraint);
    if (type) this.types.push(type);
    checkOption(option, this);
    this.recordOption('chr', option);
  }

  /** An option fills in the modes and types that the declaration leaves open. */
  private refine(option: ConstraintDeclaration): void {
    const indicator = `${option.name}/${option.args.length}`;
    const declared = this.constraints.get(indicator);
    if (!declared) return;
    const completed = (first: ConstraintDeclaration, second: ConstraintDeclaration): ConstraintDeclaration => ({
      ...first,
      args: first.args.map(({ mode, type }, position) => ({
        mode: mode === ANY.mode ? second.args[position]!.mode : mode,
        type: sameTerm(type, ANY.type) ? second.args[position]!.type : type,
      })),
    });
    this.constraints.set(indicator, completed(declared, option));
    this.declare(completed(option, declared));
  }

  private declare(constraint: ConstraintDeclaration): void {
    const indicator = `${constraint.name}/${constraint.args.length}`;
    if (CONTROL.has(indicator) || isCoreBuiltin(indicator))
      throw refusal(
        'malformed-rule',
        `\`${printIndicator(indicator)}\` is part of Prolog, and cannot be a constraint`,
        constraint.span,
      );
    const earlier = this.constraints.get(indicator);
    if (!earlier) this.constraints.set(indicator, constraint);
    else if (signature(earlier) !== signature(constraint)) {
      const message = `\`${printIndicator(indicator)}\` is declared twice, with different modes or types`;
      const related = [{ span: earlier.span, message: 'first declared here' }];
      this.diagnostics.push({ code: 'duplicate-name', message, span: constraint.span, related });
    }
  }

  private checkHeads(): void {
    const reported = new Set<string>();
    for (const { term, span } of this.rules.flatMap((rule) => rule.heads)) {
      const indicator = indicatorOf(term);
      if (this.constraints.has(indicator) || reported.has(indicator)) continue;
      if (reported.size === LIMITS.errorsPerFile) return;
      reported.add(indicator);
      const { message, help } = this.adviser.undeclaredHead(term, this.constraints);
      this.diagnostics.push(refusal('undeclared-constraint', message, span, help).diagnostic);
    }
  }

  /** The first rule with a name keeps it. The others are called after their place, with `_` added if that is taken. */
  private namedRules(): Rule[] {
    const written = new Set(this.rules.map((rule) => rule.name));
    // In a proof, `exec(b)` runs a built-in.
    const taken = new Set(['exec']);
    return this.rules.map(({ name: own, heads, guard, body, span }, index) => {
      if (own !== undefined && !taken.has(own)) {
        taken.add(own);
        return { name: own, named: true, heads, guard, body, span };
      }
      let name = `rule${index + 1}`;
      while (written.has(name)) name += '_';
      if (own !== undefined) {
        const message = `the name \`${printAtom(own)}\` is taken, so proofs call this rule \`${name}\``;
        this.diagnostics.push({ code: 'unnamed-rule', message, span });
      }
      return { name, named: false, heads, guard, body, span };
    });
  }
}
