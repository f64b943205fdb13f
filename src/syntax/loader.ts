// Goes through a Prolog file clause by clause, as SWI-Prolog would load it, but runs nothing.

import { resolve } from 'node:path';
import { BUILTINS } from '../chr/builtins.js';
import type { Source, Span } from '../chr/span.js';
import { atom, compound, freshVariable } from '../chr/term.js';
import type { Term, Variable } from '../chr/term.js';
import { classify, definitionOf, looksLikeRule, malformedRule } from './clauses.js';
import type { ClauseNode, PrologClauseNode } from './clauses.js';
import { Conditions } from './conditions.js';
import { Cursor } from './cursor.js';
import { indicatorIn } from './declarations.js';
import { DiagnosticError } from './diagnostic.js';
import type { Diagnostic } from './diagnostic.js';
import { copyOf, declareOperator, isOperator, isOperatorType } from './dialect.js';
import type { Dialect, OperatorDeclaration } from './dialect.js';
import { EXPANSION_HOOKS, hazardIn, hazardousCallIn, importsOperator, libraryOf, operatorsOf } from './directives.js';
import { pathOf, quoteFlagOf } from './directives.js';
import { diagnosticOf, refusal, syntaxError } from './errors.js';
import { Lexer } from './lexer.js';
import { operatorsOfLibrary } from './libraries.js';
import { LIMITS } from './limits.js';
import { ProgramBuilder } from './program-builder.js';
import type { ProgramFiles } from './program-files.js';
import { ruleOf } from './rules.js';
import { TermReader } from './term-reader.js';
import {
  argumentsOf,
  atomOf,
  elementsOf,
  flatten,
  functorOf,
  nameOf,
  operandsOf,
  printNode,
  subtermsOf,
  toTerm,
} from './terms.js';
import type { TermNode } from './tree.js';

/** CHR's declarations that may also be written without `:-`. */
const BARE_DECLARATIONS = new Set(['constraints/1', 'chr_type/1', 'option/2', 'handler/1', 'rules/1']);
const DECLARATIONS = new Set([...BARE_DECLARATIONS, 'chr_constraint/1', 'chr_option/2', 'chr_declaration/1']);

const LOADS = new Set(['use_module', 'reexport', 'ensure_loaded', 'consult', 'load_files']);

function bodyOf(goals: readonly TermNode[]): Term {
  const variables = new Map<string, Variable>();
  const terms = goals.map((goal) => toTerm(goal, variables));
  return terms.length === 0 ? atom('true') : terms.reduceRight((rest, goal) => compound(',', [goal, rest]));
}

export class Loader {
  readonly program = new ProgramBuilder();
  readonly errors: Diagnostic[] = [];
  /** The operators that a file gets by loading this one. */
  private readonly exported: OperatorDeclaration[] = [];
  private isModule = false;
  private hasOldDeclarations = false;
  private conditions = new Conditions();

  /** A file that the program only loads has a `parent`. Its rules are another handler's, and are not read. */
  constructor(
    private readonly files: ProgramFiles,
    readonly dialect: Dialect,
    private readonly parent?: Loader,
  ) {}

  read(source: Source): void {
    const outer = this.conditions;
    this.conditions = new Conditions();
    this.attempt(() => {
      this.files.within(source, () => this.readClauses(source));
      const { open } = this.conditions;
      if (open && this.errors.length === 0) throw syntaxError('this `:- if` has no `:- endif`', open);
    });
    this.conditions = outer;
  }

  private attempt<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      const diagnostic = diagnosticOf(error);
      const isOurs = !this.parent || diagnostic.code === 'unsupported-feature' || diagnostic.code === 'limit-exceeded';
      if (isOurs && this.conditions.reading !== false) this.root.errors.push(diagnostic);
      return undefined;
    }
  }

  private get root(): Loader {
    return this.parent?.root ?? this;
  }

  private note(what: string, span: Span): void {
    this.root.program.notModelled.push({ what, span });
  }

  private readClauses(source: Source): void {
    const lexer = new Lexer(source, 'prolog');
    while (this.root.errors.length < LIMITS.errorsPerFile) {
      const cursor = new Cursor(source, lexer.upTo('end'));
      if (cursor.peek().type === 'eof') return;
      if (this.attempt(() => this.readClause(cursor, lexer)) === 'stop') return;
    }
  }

  private readClause(cursor: Cursor, lexer: Lexer): 'stop' | void {
    const { start } = cursor.peek();
    const reader = new TermReader(cursor, this.dialect);
    const term = reader.read();
    if (cursor.peek().type !== 'end') throw cursor.unexpected('an operator or `.`', cursor.missingStop());
    cursor.index++;
    if (functorOf(term) === ':-/1' && this.conditions.follow(argumentsOf(term)[0]!)) return;
    if (this.conditions.reading === false) return;
    if (atomOf(term) === 'end_of_file') return this.stop(lexer, term.span);
    this.take(classify(term), cursor.spanFrom(start), reader);
  }

  private stop(lexer: Lexer, span: Span): 'stop' {
    this.demandCertain('the end of the file', span);
    const message = 'SWI-Prolog stops reading here, so the rest of the file is no part of the program';
    if (!this.parent && lexer.upTo('end').length > 1)
      this.program.diagnostics.push({ code: 'not-modelled', message, span });
    return 'stop';
  }

  private demandCertain(what: string, span: Span): void {
    if (this.conditions.reading) return;
    const message = `${what} depends on a condition that cannot be decided without running it`;
    const related = [{ span: this.conditions.open!, message: 'in this conditional block' }];
    throw new DiagnosticError({ code: 'unsupported-feature', message, span, related });
  }

  private take(clause: ClauseNode, span: Span, reader: TermReader): void {
    if (clause.kind === 'directive') return flatten(clause.goal, ',').forEach((goal) => this.directive(goal));
    if (clause.kind === 'rule') {
      if (this.parent) return this.noteForeignRules(span);
      this.demandCertain('this rule', span);
      reader.demandModelled();
      return void this.program.rules.push(ruleOf(clause, span, this.program.notModelled));
    }
    const functor = clause.body ? '' : functorOf(clause.head);
    if (BARE_DECLARATIONS.has(functor)) this.declaration(clause.head);
    else if (!(functor === 'operator/3' && this.oldOperator(clause.head))) this.prologClause(clause, span);
  }

  private noteForeignRules(span: Span): void {
    const what = `the rules of the loaded file ${span.source.path}`;
    if (this.root.program.notModelled.at(-1)?.what !== what) this.note(what, span);
  }

  private prologClause(clause: PrologClauseNode, span: Span): void {
    const { indicator, isQualified, goals } = definitionOf(clause);
    if (this.parent && this.isModule && !isQualified) return;
    if (EXPANSION_HOOKS.has(indicator))
      throw refusal(
        'unsupported-feature',
        `\`${indicator}\` may rewrite the rules as they are loaded`,
        clause.head.span,
      );
    for (const hazard of goals.map(hazardousCallIn))
      if (hazard) this.note(`the call of ${printNode(hazard)}`, hazard.span);
    if (this.parent) this.hideBuiltin(indicator, span);
    else this.program.addClause(indicator, bodyOf(goals), span);
  }

  /** A predicate from elsewhere with the name of a built-in counts as the file's own, with a body that is not known. */
  private hideBuiltin(indicator: string, span: Span): void {
    if (BUILTINS.has(indicator)) this.root.program.addClause(indicator, freshVariable(), span);
  }

  private hideBuiltinsIn(list: TermNode): void {
    for (const node of subtermsOf(list)) {
      const indicator = indicatorIn(node);
      if (indicator) this.hideBuiltin(`${indicator.name}/${indicator.arity}`, node.span);
    }
  }

  private declaration(node: TermNode): void {
    if (this.parent) return;
    this.demandCertain('this declaration', node.span);
    this.hasOldDeclarations ||= nameOf(node) === 'handler' || nameOf(node) === 'constraints';
    this.program.addDeclaration(node);
  }

  /** SICStus's `operator/3` is a mere fact to SWI-Prolog, so it must not change how a modern program is read. */
  private oldOperator(node: TermNode): boolean {
    const [, type = '', name = ''] = argumentsOf(node).map(atomOf);
    const isNewInfix = type.length === 3 && !isOperator(this.dialect, name);
    if (!isOperatorType(type) || !(this.hasOldDeclarations || isNewInfix)) return false;
    this.operators(node);
    return true;
  }

  private operators(node: TermNode, exports = false): void {
    for (const operator of operatorsOf(node)) this.declare(operator, exports || operator.isGlobal, node.span);
  }

  private declare(operator: OperatorDeclaration, exports: boolean, span: Span): void {
    this.demandCertain('this operator', span);
    declareOperator(this.dialect, operator);
    if (exports || !this.isModule) this.exported.push(operator);
  }

  private directive(written: TermNode): void {
    const [module, inModule] = operandsOf(written, ':') ?? [];
    const goal = module && atomOf(module) === 'user' ? inModule! : written;
    const functor = functorOf(goal);
    const [first, second] = argumentsOf(goal);
    const quotes = functor === 'set_prolog_flag/2' && quoteFlagOf(goal);
    if (DECLARATIONS.has(functor)) this.declaration(goal);
    else if (functor === 'op/3' || functor === 'operator/3') this.operators(goal, goal !== written);
    else if (functor === 'module/2' || functor === 'module/3') this.module(second!);
    else if (functor === 'include/1') this.include(first!);
    else if (functor === '[|]/2') elementsOf(goal).forEach((file) => this.load(file, goal));
    else if (first && LOADS.has(nameOf(goal)!)) elementsOf(first).forEach((file) => this.load(file, goal));
    else if (quotes) {
      this.demandCertain('this flag', goal.span);
      this.dialect[quotes.flag] = quotes.meaning;
    } else this.otherDirective(goal);
  }

  private otherDirective(goal: TermNode): void {
    if (looksLikeRule(goal)) throw malformedRule('a rule does not start with `:-`', goal.span);
    if (nameOf(goal) === 'dynamic' && !this.parent) this.hideBuiltinsIn(goal);
    const hazard = hazardIn(goal);
    if (!hazard) return;
    const message = `\`${printNode(hazard)}\` may change how the rules are read or run, which is not modelled`;
    throw refusal('unsupported-feature', message, hazard.span);
  }

  private module(exports: TermNode): void {
    this.isModule = true;
    if (this.parent) this.hideBuiltinsIn(exports);
    for (const entry of elementsOf(exports)) if (functorOf(entry) === 'op/3') this.operators(entry, true);
  }

  private include(file: TermNode): void {
    this.demandCertain('this `include`', file.span);
    const path = pathOf(file);
    if (path === undefined) throw refusal('unsupported-feature', 'only a plain path can be included', file.span);
    this.read(this.files.toInclude(path, file.span));
  }

  private load(file: TermNode, directive: TermNode): void {
    const library = libraryOf(file);
    if (library === 'macros')
      throw refusal('unsupported-feature', '`library(macros)` rewrites the rules as they are loaded', file.span);
    const operators = library === undefined ? this.loadLocal(file) : (operatorsOfLibrary(library) ?? []);
    const imports =
      nameOf(directive) === '[|]' || nameOf(directive) === 'load_files' ? undefined : argumentsOf(directive)[1];
    // The CHR operators are there from the start, whatever decides on this import.
    if (library === 'chr' && !this.conditions.reading) return;
    for (const operator of operators) {
      if (!imports || importsOperator(imports, operator))
        this.declare(operator, nameOf(directive) === 'reexport', file.span);
    }
  }

  private loadLocal(file: TermNode): readonly OperatorDeclaration[] {
    const path = pathOf(file);
    const source = path === undefined ? undefined : this.files.toLoad(path, file.span);
    if (!source) {
      this.note(`the file ${printNode(file)}, which is loaded but was not found`, file.span);
      return [];
    }
    const known = this.files.exports.get(resolve(source.path));
    if (known) return [...known];
    const loader = new Loader(this.files, copyOf(this.dialect), this);
    this.files.exports.set(resolve(source.path), loader.exported);
    loader.read(source);
    return loader.exported;
  }
}
