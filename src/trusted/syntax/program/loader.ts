// Goes through a Prolog file clause by clause, as SWI-Prolog would load it, but runs nothing.

import type { Source, Span } from '../../chr/span.js';
import type { Adviser } from '../adviser.js';
import { classify, looksLikeRule, malformedRule } from '../clauses.js';
import { Cursor } from '../cursor.js';
import { DiagnosticError } from '../diagnostic.js';
import type { Diagnostic } from '../diagnostic.js';
import { copyOf, declareOperator, isOperator, isOperatorType } from '../dialect.js';
import type { Dialect, OperatorDeclaration } from '../dialect.js';
import { diagnosticOf, refusal, syntaxError } from '../errors.js';
import { tokenize, withEof } from '../lexer.js';
import { LIMITS } from '../limits.js';
import { TermReader } from '../term-reader.js';
import { argumentsOf, atomOf, elementsOf, flatten, functorOf, nameOf, operandsOf, subtermsOf } from '../terms.js';
import type { TermNode } from '../tree.js';
import { Conditions } from './conditions.js';
import {
  hazardIn,
  importsOperator,
  isChrOperators,
  libraryOf,
  operatorsOf,
  pathOf,
  quoteFlagOf,
  setsFlag,
} from './directives.js';
import type { QuoteFlag } from './directives.js';
import { operatorsOfLibrary } from './libraries.js';
import { Predicates } from './predicates.js';
import { ProgramBuilder } from './program-builder.js';
import type { Exports, ProgramFiles } from './program-files.js';
import { ruleOf } from './rules.js';

/** CHR's declarations that may also be written without `:-`. */
const BARE_DECLARATIONS = new Set(['constraints/1', 'chr_type/1', 'option/2', 'handler/1', 'rules/1']);
const DECLARATIONS = new Set([...BARE_DECLARATIONS, 'chr_constraint/1', 'chr_option/2', 'chr_declaration/1']);

const LOADS = new Set(['use_module', 'reexport', 'ensure_loaded', 'consult', 'load_files', 'autoload']);

const isLoad = (goal: TermNode): boolean => goal.kind === 'compound' && LOADS.has(goal.name);

export class Loader {
  readonly program: ProgramBuilder;
  readonly errors: Diagnostic[] = [];
  private readonly exported: Exports = { operators: [], quotes: [] };
  private readonly predicates: Predicates;
  private isModule = false;
  private hasOldDeclarations = false;
  private conditions = new Conditions();

  /** A file that the program only loads has a `parent`. Its rules are another handler's, and are not read. */
  constructor(
    private readonly files: ProgramFiles,
    readonly dialect: Dialect,
    private readonly adviser: Adviser,
    private readonly parent?: Loader,
  ) {
    this.program = new ProgramBuilder(adviser);
    this.predicates = new Predicates(this.root.program, parent !== undefined);
  }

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

  private refuseHazard(goal: TermNode): never {
    const message = `\`${this.program.print(goal)}\` may change how the rules are read or run, which is not modelled`;
    throw refusal('unsupported-feature', message, goal.span);
  }

  private readClauses(source: Source): void {
    const { tokens } = tokenize(source, 'prolog');
    let start = 0;
    for (const [index, { type }] of tokens.entries()) {
      const endsClause = type === 'end' || tokens[index + 1]?.type === 'eof';
      if (!endsClause) continue;
      if (this.root.errors.length >= LIMITS.errorsPerFile) return;
      const cursor = new Cursor(source, withEof(tokens.slice(start, index + 1)));
      start = index + 1;
      if (this.attempt(() => this.readClause(cursor, tokens[start]!.type === 'eof')) === 'stop') return;
    }
  }

  private readClause(cursor: Cursor, isLast: boolean): 'stop' | void {
    const { start } = cursor.peek();
    const reader = new TermReader(cursor, this.dialect);
    const term = reader.read();
    if (cursor.peek().type !== 'end') throw cursor.unexpected('an operator or `.`', cursor.missingStop());
    cursor.index++;
    if (functorOf(term) === ':-/1' && this.conditions.follow(argumentsOf(term)[0]!)) return;
    if (this.conditions.reading === false) return;
    if (atomOf(term) === 'end_of_file') return this.stop(isLast, term.span);
    this.take(term, cursor.spanFrom(start), reader);
  }

  private stop(isLast: boolean, span: Span): 'stop' {
    this.demandCertain('the end of the file', span);
    const message = 'SWI-Prolog stops reading here, so the rest of the file is no part of the program';
    if (!this.parent && !isLast) this.program.diagnostics.push({ code: 'not-modelled', message, span });
    return 'stop';
  }

  private demandCertain(what: string, span: Span): void {
    if (this.conditions.reading) return;
    const message = `${what} depends on a condition that cannot be decided without running it`;
    const related = [{ span: this.conditions.open!, message: 'in this conditional block' }];
    throw new DiagnosticError({ code: 'unsupported-feature', message, span, related });
  }

  private take(term: TermNode, span: Span, reader: TermReader): void {
    const clause = classify(term);
    if (clause.kind === 'directive') return flatten(clause.goal, ',').forEach((goal) => this.directive(goal));
    if (clause.kind === 'rule') {
      if (this.parent) return this.noteForeignRules(span);
      this.demandCertain('this rule', span);
      // A rule with NaN or an infinity still has corners. The statement refuses it a verdict.
      reader.demandModelled({ finite: false });
      return void this.program.rules.push(ruleOf(clause, span, this.program));
    }
    const functor = clause.body ? '' : functorOf(clause.head);
    const isPlain =
      clause.kind === 'clause' && functorOf(term) !== '=>/2' && reader.isModelled && this.conditions.reading === true;
    if (BARE_DECLARATIONS.has(functor)) this.declaration(clause.head);
    else if (!(functor === 'operator/3' && this.oldOperator(clause.head)))
      this.predicates.addClause(clause, span, isPlain);
  }

  private noteForeignRules(span: Span): void {
    const what = `the rules of the loaded file ${span.source.path}`;
    if (this.root.program.notModelled.at(-1)?.what !== what) this.root.program.note(what, span);
  }

  private declaration(node: TermNode): void {
    if (this.parent) {
      if (/constraints?$/.test(nameOf(node)!)) this.predicates.addForeignConstraints(argumentsOf(node)[0]!);
      return;
    }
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
    for (const operator of operatorsOf(node, this.program.print))
      this.declare(operator, exports || operator.isGlobal, node.span);
  }

  private declare(operator: OperatorDeclaration, exports: boolean, span: Span): void {
    this.demandCertain('this operator', span);
    declareOperator(this.dialect, operator);
    if (exports || !this.isModule) this.exported.operators.push(operator);
  }

  private setQuotes(quotes: QuoteFlag, span: Span): void {
    this.demandCertain('this flag', span);
    this.dialect[quotes.flag] = quotes.meaning;
    if (!this.isModule) this.exported.quotes.push(quotes);
  }

  private directive(written: TermNode): void {
    const qualified = operandsOf(written, ':');
    const goal = qualified && atomOf(qualified[0]) === 'user' ? qualified[1] : written;
    const functor = functorOf(goal);
    if (DECLARATIONS.has(functor)) return this.declaration(goal);
    this.root.program.definitions.noteDirective(goal);
    const [first, second] = argumentsOf(goal);
    const quotes = functor === 'set_prolog_flag/2' && quoteFlagOf(goal);
    if (functor === 'op/3' || functor === 'operator/3') this.operators(goal, goal !== written);
    else if (functor === 'module/2' || functor === 'module/3') this.module(first!, second!);
    else if (functor === 'include/1') this.include(first!);
    else if (functor === '[|]/2') elementsOf(goal).forEach((file) => this.load(file, goal));
    else if (first && isLoad(goal)) elementsOf(first).forEach((file) => this.load(file, goal));
    else if (quotes) this.setQuotes(quotes, goal.span);
    else this.otherDirective(goal);
  }

  private otherDirective(goal: TermNode): void {
    if (looksLikeRule(goal)) throw malformedRule('a rule does not start with `:-`', goal.span);
    if (nameOf(goal) === 'dynamic' && !this.parent) this.predicates.expose(goal);
    const hazard = hazardIn(goal);
    if (hazard) this.refuseHazard(hazard);
    for (const flag of subtermsOf(goal).filter(setsFlag)) this.root.program.recordOption('flag', flag);
    this.predicates.addCreated(goal);
    // A file that is loaded from inside a goal may or may not be loaded, so it must not matter to the reader.
    for (const load of subtermsOf(goal).filter(isLoad)) {
      for (const file of elementsOf(argumentsOf(load)[0] ?? load).filter((file) => libraryOf(file) !== 'chr')) {
        const { operators, quotes } = this.exportsOf(file, load);
        if (operators.length + quotes.length > 0) this.refuseHazard(load);
      }
    }
  }

  private module(name: TermNode, exports: TermNode): void {
    // Where the name is a variable, the module is called after the file.
    this.program.module = atomOf(name) ?? '';
    this.isModule = true;
    this.predicates.isPrivate = this.parent !== undefined;
    if (this.parent) this.predicates.expose(exports);
    for (const entry of elementsOf(exports)) if (functorOf(entry) === 'op/3') this.operators(entry, true);
  }

  private include(file: TermNode): void {
    if (isChrOperators(file)) return operatorsOfLibrary('chr')!.forEach((one) => this.declare(one, false, file.span));
    this.demandCertain('this `include`', file.span);
    const path = pathOf(file);
    if (path === undefined) throw refusal('unsupported-feature', 'only a plain path can be included', file.span);
    this.read(this.files.toInclude(path, file.span));
  }

  private load(file: TermNode, directive: TermNode): void {
    const { operators, quotes } = this.exportsOf(file, directive);
    // The CHR operators are declared from the start, so it does not matter whether this import is reached.
    if (libraryOf(file) === 'chr' && !this.conditions.reading) return;
    for (const operator of operators) this.declare(operator, nameOf(directive) === 'reexport', file.span);
    for (const flag of quotes) this.setQuotes(flag, file.span);
  }

  /** What a directive takes from one of the files that it loads. */
  private exportsOf(file: TermNode, directive: TermNode): Exports {
    const library = libraryOf(file);
    if (library === 'macros')
      throw refusal('unsupported-feature', '`library(macros)` rewrites the rules as they are loaded', file.span);
    const loadsAgain = ['[|]', 'consult', 'load_files'].includes(nameOf(directive)!);
    const { operators, quotes } =
      library === undefined
        ? this.loadLocal(file, loadsAgain)
        : { operators: operatorsOfLibrary(library) ?? [], quotes: [] };
    const imports = loadsAgain ? undefined : argumentsOf(directive)[1];
    this.predicates.addRenamed(directive);
    // Another library's `last/2` need not be that of `lists`.
    const isForeign = library !== undefined && library !== 'lists' && !this.predicates.isPrivate;
    if (isForeign && imports && functorOf(imports) !== 'except/1') this.predicates.introduceAll(imports);
    return { operators: operators.filter((operator) => !imports || importsOperator(imports, operator)), quotes };
  }

  private loadLocal(file: TermNode, loadsAgain: boolean): Exports {
    const path = pathOf(file);
    const source = path === undefined ? undefined : this.files.toLoad(path, file.span);
    if (!source) {
      this.root.program.note(`the file ${this.program.print(file)}, which is loaded but was not found`, file.span);
      return { operators: [], quotes: [] };
    }
    const known = this.files.exports.get(this.files.keyOf(source));
    if (known) return { ...known, quotes: loadsAgain ? [...known.quotes] : [] };
    const loader = new Loader(this.files, copyOf(this.dialect), this.adviser, this);
    this.files.exports.set(this.files.keyOf(source), loader.exported);
    loader.read(source);
    return loader.exported;
  }
}
