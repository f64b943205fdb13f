// The theorem of a proof file in words, with all that a reader has to believe.

import { dirname, relative } from 'node:path';
import { isAssumption } from '../check/demands.js';
import { hasErrors, resultOf } from '../check/failure.js';
import { checkLoaded } from '../check/file.js';
import type { FileResult } from '../check/result.js';
import { wholeFile } from '../disk/files.js';
import { libraryTitle } from '../disk/library.js';
import { Snapshot } from '../disk/snapshot.js';
import { Display } from '../print/display/index.js';
import { Frame } from '../print/frame.js';
import { Printer } from '../print/printer.js';
import { printAtom, printIndicator, printTerm } from '../print/term.js';
import { counted } from '../print/text.js';
import { addTo } from '../trusted/chr/maps.js';
import { inputsOf, outputsOf } from '../trusted/chr/modes.js';
import type { Program } from '../trusted/chr/program.js';
import type { Source, Span } from '../trusted/chr/span.js';
import { equationsOf, storedBuiltins } from '../trusted/chr/statement.js';
import type { Statement } from '../trusted/chr/statement.js';
import { argsOf, mostGeneral } from '../trusted/chr/term.js';
import { load } from '../trusted/statement/load.js';
import type { Loaded } from '../trusted/statement/load.js';
import { itemsOf } from '../trusted/statement/nodes.js';
import { problem } from '../trusted/statement/problems.js';
import type { Files } from '../trusted/syntax/files.js';
import type { ItemNode } from '../trusted/syntax/tree.js';
import { caveatParagraphs } from './caveats.js';
import { semanticsInWords } from './semantics.js';
import { quotation } from './theorem.js';
import type { Section } from './theorem.js';
import { definitionsUsed, takesDeclarations } from './used-definitions.js';
import { isOpen, tally } from './verdict.js';

export interface Audit extends FileResult {
  /** The claim comes first. Empty if the file cannot be read. */
  readonly theorem: readonly Section[];
  /** The files that hold the rules. */
  readonly sources: readonly Source[];
}

const TRUSTED_BASE =
  "The readers that turn text into this statement, the model of SWI-Prolog's built-ins, cproof's kernel and Node.js. " +
  'The proof itself, its lemmas and whatever found them are checked, not trusted.';

const quoted = (parts: readonly { readonly span: Span }[]): string[] => parts.flatMap(({ span }) => quotation(span));

/** The sentence and the quotation, or nothing if there is nothing to quote. */
const introduce = (sentence: string, parts: readonly { readonly span: Span }[]): string[] =>
  parts.length > 0 ? [sentence, ...quoted(parts)] : [];

/** What is claimed of the program, first by its name and then spelt out. */
function claimAbout({ tree, statement: { equivalence, termination, labelling } }: Loaded): string[] {
  const hasInvariant = itemsOf(tree, 'invariant').length > 0;
  const scope = [equivalence && ' modulo the equivalence', hasInvariant && ' under the invariant']
    .filter(Boolean)
    .join(',');
  const alike = equivalence ? 'equivalent' : 'equal up to renaming';
  const [refutation] = itemsOf(tree, 'notConfluent');
  if (refutation) {
    const start = refutation.equivalentQuery ? 'Two equivalent queries lead' : 'One query leads';
    return [`The program is not confluent${scope}.`, `${start} to two final states that are not ${alike}.`];
  }
  const state = hasInvariant ? 'Every step keeps the invariant. From any state that satisfies it' : 'From any state';
  const start = equivalence ? `${state}, or from two such states that are equivalent` : state;
  const answers = "They bind the query's variables alike.";
  if (labelling) {
    const joined = `${start}, any two derivations can be continued to states that are ${alike}.`;
    return [`The program is confluent${scope}.`, joined, `Runs may not end, but those that do agree. ${answers}`];
  }
  if (termination) {
    return [
      `The program is confluent${scope}.`,
      `${start}, all derivations end, and their final states are ${alike}.`,
      answers,
    ];
  }
  const fork = equivalence
    ? 'two alternative steps, or a step and a move to an equivalent state,'
    : 'two alternative steps';
  return [
    `The program is locally confluent${scope}.`,
    `${state}, ${fork} can be continued to states that are ${alike}.`,
    'Nothing is claimed about termination, so a query may still have two different results.',
  ];
}

function claimOf(loaded: Loaded, result: FileResult): Section {
  const claim = loaded.library ? ['Each lemma below holds.'] : claimAbout(loaded);
  const proviso = result.assumptions.length > 0 ? ['This rests on the assumptions below.'] : [];
  const warning = result.conclusion?.caveats?.length ? ['SWI-Prolog may depart from it: see the caveats below.'] : [];
  return { title: hasErrors(result) ? 'Claim, not proved' : 'Theorem', lines: [...claim, ...proviso, ...warning] };
}

function storeOf(statement: Statement): string[] {
  if (statement.invariant.only) return [];
  const builtins = storedBuiltins(statement).map(printIndicator).join(', ');
  return [`A store may hold the program's constraints and these pending built-ins: ${builtins}.`];
}

function invariantOf({ tree, statement }: Loaded): string[] {
  const items = itemsOf(tree, 'invariant');
  if (items.length === 0) return ['None: the claim is about every state, with any history.', ...storeOf(statement)];
  const declarations = [...statement.program.constraints.values()].map(({ name, args }) => {
    const modes = args.map(({ mode, type }) => mode + printTerm(type, { priority: 0 }));
    return `  ${printAtom(name)}${modes.length > 0 ? `(${modes.join(', ')})` : ''}`;
  });
  return [
    ...introduce('The claim is about the states in which all of this holds, and no others:', items),
    ...storeOf(statement),
    ...(takesDeclarations(tree) ? ['`declared` stands for these modes and types:', ...declarations] : []),
    ...introduce('A query that is to satisfy it:', itemsOf(tree, 'example')),
  ];
}

function unfoldedIn({ rules, definitions }: Program): string[] {
  const callers = new Map<string, string[]>();
  for (const { name, unfolded = [] } of rules)
    for (const indicator of unfolded) addTo(callers, indicator, printAtom(name));
  return [...callers].flatMap(([indicator, names]) =>
    introduce(
      `In ${names.join(', ')}, these clauses stand for ${printIndicator(indicator)}:`,
      definitions.get(indicator)!,
    ),
  );
}

/** The program's predicates that have a mode, which formulas take to be false outside its domain. */
function provedModesIn({ statement, dialect }: Loaded): string[] {
  return [...statement.program.definitions].flatMap(([indicator, clauses]) => {
    const modes = (statement.modes.get(indicator) ?? []).filter(({ measure }) => measure);
    const domains = modes.map((mode) => {
      const [goal, printer] = [mostGeneral(indicator), new Printer(statement, dialect, new Frame())];
      const outputs = outputsOf(mode, argsOf(goal)).map((output) => printer.term(output));
      const role = outputs.length > 0 ? `gives ${outputs.join(', ')}` : 'is a test';
      return `${printer.term(goal)} ${role} where ${new Display(printer).formula(mode.on(...inputsOf(mode, argsOf(goal))).domain)}.`;
    });
    return domains.length > 0 ? [...domains, ...quoted(clauses)] : [];
  });
}

function unmodelledIn({ unmodelled }: Loaded, isRefutation: boolean): string[] {
  if (unmodelled.length === 0) return [];
  const reasons = unmodelled.flatMap(({ rule, diagnostics }) =>
    diagnostics.map(({ message }) => `  ${printAtom(rule.name)}: ${message}`),
  );
  const heading = isRefutation
    ? 'Neither derivation of the counterexample reaches these goals:'
    : 'Part of the claim is that no state within the invariant lets a rule reach these goals:';
  return [heading, ...new Set(reasons)];
}

function proofOf({ corners }: FileResult): string[] {
  const statuses = tally(corners.map(({ status }) => (isOpen(status) ? 'open' : status)));
  return [`${counted(corners.length, 'critical corner')}, regenerated from the program${statuses && `: ${statuses}`}.`];
}

function sectionsOf(loaded: Loaded, result: FileResult, files: Files): Section[] {
  const { tree, statement, library } = loaded;
  const items = (...kinds: ItemNode['kind'][]): ItemNode[] => itemsOf(tree, ...kinds);
  const or = (lines: string[], otherwise: string): string[] => (lines.length > 0 ? lines : [otherwise]);
  const definitions = bySource(
    definitionsUsed(loaded, files),
    (path) => `From ${libraryTitle(path) ?? relative(dirname(result.path), path)}:`,
  );
  const lemmas = itemsOf(tree, 'lemma').map(({ span, claim }) => ({
    span: claim.kind === 'shows' ? { ...span, end: claim.formula.span.end } : span,
  }));
  const refutation = items('notConfluent');
  const isRefutation = refutation.length > 0;
  const termination = statement.termination?.kind === 'assumed' ? 'Assumed, not proved.' : 'Not claimed.';
  const terminating = `${statement.labelling ? 'Of the rules that the order leaves out, by' : 'By'} this argument:`;
  const aboutProgram: Record<string, string[]> = {
    Rules: or(
      bySource(statement.program.rules, (path, count) => `${counted(count, 'rule')} in ${path}:`),
      'None.',
    ),
    Unfolded: unfoldedIn(statement.program),
    'Prolog predicates': provedModesIn(loaded),
    'Never reached': unmodelledIn(loaded, isRefutation),
    Invariant: invariantOf(loaded),
    Equivalence: or(
      introduce(
        'Two states within the invariant are equivalent if, up to renaming, their constraints and records pair off ' +
          `as identical, ${equationsOf(statement).length > 0 ? 'or if a chain of such moves and equations joins them, by' : 'but for'} this:`,
        items('equivalence'),
      ),
      'None: two states count as the same if they are equal up to renaming.',
    ),
    Definitions: definitions,
    Counterexample: quoted(refutation),
    Order: isRefutation
      ? []
      : introduce('Every join is decreasing under this order of the rules:', items('decreasing')),
    Termination: isRefutation ? [] : or(introduce(terminating, items('measures', 'rank')), termination),
    Semantics: semanticsInWords(loaded),
    Assumptions: or([...result.assumptions, ...introduce('As written:', tree.items.filter(isAssumption))], 'None.'),
    Caveats: caveatParagraphs(result),
    Proof: isRefutation || result.verdict === 'unsupported' ? [] : proofOf(result),
  };
  const parts = library ? { Lemmas: quoted(lemmas), Definitions: definitions } : aboutProgram;
  const sections = Object.entries({ ...parts, Trusted: [TRUSTED_BASE] }).map(([title, lines]) => ({ title, lines }));
  return [claimOf(loaded, result), ...sections.filter(({ lines }) => lines.length > 0)];
}

const sourcesOf = (parts: readonly { readonly span: Span }[]): Source[] => [
  ...new Set(parts.map(({ span }) => span.source)),
];

function bySource(
  parts: readonly { readonly span: Span }[],
  heading: (path: string, count: number) => string,
): string[] {
  return sourcesOf(parts).flatMap((source) => {
    const here = parts.filter(({ span }) => span.source === source);
    return introduce(heading(source.path, here.length), here);
  });
}

export function auditFile(path: string, liveFiles: Files, options?: { trace?: boolean }): Audit {
  // The text that is quoted must be the text that was checked.
  const files = new Snapshot(liveFiles);
  const input = load(path, files);
  const { loaded } = input;
  const result = loaded?.bare
    ? resultOf(path, [
        problem('usage', 'a bare program has no proof to show', wholeFile(path), 'give its .cproof file'),
      ])
    : checkLoaded(path, input, options);
  if (!loaded || loaded.bare) return { ...result, theorem: [], sources: [] };
  return { ...result, theorem: sectionsOf(loaded, result, files), sources: sourcesOf(loaded.statement.program.rules) };
}
