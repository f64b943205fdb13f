// The definitions without which a statement cannot be read.

import { termsOf, visitAtoms } from '../trusted/chr/formula.js';
import type { Formula } from '../trusted/chr/formula.js';
import type { Span } from '../trusted/chr/span.js';
import type { Lemma, Statement } from '../trusted/chr/statement.js';
import { argsOf } from '../trusted/chr/term.js';
import type { Term } from '../trusted/chr/term.js';
import { readModules } from '../trusted/statement/imports.js';
import type { Loaded } from '../trusted/statement/load.js';
import { itemsOf, shapeOf } from '../trusted/statement/nodes.js';
import type { Files } from '../trusted/syntax/files.js';
import type { ProofFileNode } from '../trusted/syntax/tree.js';

/** Whether the invariant takes over the program's modes and types. */
export const takesDeclarations = (tree: ProofFileNode): boolean =>
  itemsOf(tree, 'invariant').some(({ clauses }) => clauses.some(({ kind }) => kind === 'declared'));

/** The formulas and terms of the statement, and of the lemmas that are part of it. */
function rootsOf(
  { invariant, equivalence, termination, contracts }: Statement,
  lemmas: readonly Lemma[],
): [Formula[], Term[]] {
  const summands = termination?.kind === 'measures' ? termination.measures.flatMap((each) => each.summands) : [];
  const ranks = termination?.kind === 'rank' ? [...termination.ranks.values()] : [];
  const formulas = [
    ...invariant.clauses.flatMap((clause) =>
      clause.kind === 'count' ? [clause.formula] : [clause.where, clause.then],
    ),
    ...[...contracts.values()].map(({ ensures }) => ensures),
    ...lemmas.flatMap((lemma) => (lemma.kind === 'terms' ? [lemma.where, lemma.shows] : [])),
    ...summands.map(({ where }) => where),
  ];
  const terms = [
    ...[...(equivalence?.comparisons.values() ?? [])].flatMap(({ keys }) => keys.map(({ term }) => term)),
    ...summands.map(({ weight }) => weight),
    ...ranks.flatMap(({ rank }) => (rank === 'top' ? [] : [rank])),
  ];
  return [formulas, terms];
}

/** Where each predicate and function that they mention starts, and each that those mention in turn. */
function startsOf({ predicates, functions }: Statement, [formulas, terms]: [Formula[], Term[]]): Span[] {
  const reached = new Set<{ readonly span?: Span }>();
  const isNew = (definition: object): boolean => {
    if (reached.has(definition)) return false;
    reached.add(definition);
    return true;
  };
  while (formulas.length + terms.length > 0) {
    for (const formula of formulas.splice(0)) {
      for (const term of termsOf(formula)) terms.push(term);
      visitAtoms(formula, (atom) => {
        const used = atom.kind === 'predicate' ? predicates.get(atom.predicate) : undefined;
        if (used && isNew(used)) for (const { body } of used.clauses) formulas.push(body);
      });
    }
    for (const term of terms.splice(0)) {
      for (const arg of argsOf(term)) terms.push(arg);
      const used = term.kind === 'call' ? functions.get(term.name) : undefined;
      for (const { condition, result } of used && isNew(used) ? used.clauses : []) {
        formulas.push(condition);
        terms.push(result);
      }
    }
  }
  return [...reached].flatMap(({ span }) => span ?? []);
}

/** Every clause of those definitions, imported ones too, and the program's types that `declared` brings in. */
export function definitionsUsed(loaded: Loaded, files: Files): { readonly span: Span }[] {
  const { source, tree, statement, library } = loaded;
  const isStated = (lemma: Lemma): boolean =>
    library ? lemma.span.source === source : lemma.kind === 'terms' && lemma.assumed;
  const starts = startsOf(statement, rootsOf(statement, statement.lemmas.filter(isStated)));
  const isUsed = ({ span }: { readonly span: Span }): boolean =>
    starts.some((start) => start.source.path === span.source.path && start.start === span.start);
  const clauses = readModules(source, tree, files, []).flatMap((module) => {
    const items = itemsOf(module.tree, 'define', 'function');
    const nameOf = ({ kind, head }: (typeof items)[number]): string => `${kind} ${shapeOf(head)?.indicator}`;
    const names = new Set(items.filter(isUsed).map(nameOf));
    return items.filter((item) => names.has(nameOf(item)));
  });
  return [...(takesDeclarations(tree) ? statement.program.types : []), ...clauses];
}
