// Reads the files that a proof file uses.

import type { Source, Span } from '../chr/span.js';
import type { Diagnostic } from '../syntax/diagnostic.js';
import { standardDialect } from '../syntax/dialect.js';
import type { Files } from '../syntax/files.js';
import { readProofFile } from '../syntax/proof.js';
import type { ItemNode, ItemOf, ProofFileNode } from '../syntax/tree.js';
import { itemsOf } from './nodes.js';
import { attemptEach, problem, refuse } from './problems.js';

const DEEPEST_IMPORT = 100;

export interface Module {
  readonly tree: ProofFileNode;
  readonly imports: readonly { readonly module: Module; readonly span: Span }[];
}

function suitsLibrary(item: ItemNode): boolean {
  if (item.kind === 'lemma') return item.proof !== undefined;
  return ['format', 'use', 'define', 'function'].includes(item.kind);
}

function misplacedItems(tree: ProofFileNode, isUsed: boolean): Diagnostic[] {
  const misplaced = tree.items.find((item) => !suitsLibrary(item));
  if (!misplaced || (!isUsed && itemsOf(tree, 'program').length > 0)) return [];
  const message = `a ${isUsed ? 'used file' : 'file without a program'} holds only definitions and proved lemmas`;
  return [problem('malformed-statement', message, misplaced.span, isUsed ? undefined : 'add `program "FILE.chr".`')];
}

/** The main file and all that it uses, each once and after those that it uses. */
export function readModules(main: Source, mainTree: ProofFileNode, files: Files, diagnostics: Diagnostic[]): Module[] {
  const { paths, adviser } = files;
  const modules: Module[] = [];
  /** By absolute path. A file that could not be parsed has no module. */
  const finished = new Map<string, Module | undefined>();

  const follow = ({ target, library, span }: ItemOf<'use'>, chain: readonly Source[]): Module | undefined => {
    const path = library ? paths.ofLibrary(target, span) : paths.relativeTo(span.source, target);
    const identity = paths.absolute(path);
    const start = chain.findIndex((source) => paths.absolute(source.path) === identity);
    if (start >= 0) {
      const cycle = [...chain.slice(start), chain[start]!].map((source) => source.path);
      refuse('circular-import', `a file uses itself: ${cycle.join(' uses ')}`, span);
    }
    if (chain.length > DEEPEST_IMPORT)
      refuse('limit-exceeded', `\`use\` is nested more than ${DEEPEST_IMPORT} deep`, span);
    if (!finished.has(identity)) {
      const source = files.read(path, span);
      // The standard library must mean the same beside every program, whatever operators that declares.
      const dialect = (library ? undefined : mainTree.dialect) ?? standardDialect();
      const read = readProofFile(source, () => dialect, { withoutProgram: dialect, adviser });
      diagnostics.push(...read.diagnostics);
      finished.set(identity, read.tree && visit(read.tree, [...chain, source]));
    }
    return finished.get(identity);
  };

  const visit = (tree: ProofFileNode, chain: readonly Source[]): Module => {
    diagnostics.push(...misplacedItems(tree, chain.length > 1));
    const imports = attemptEach(diagnostics, itemsOf(tree, 'use'), (item) => {
      const module = follow(item, chain);
      return module ? [{ module, span: item.span }] : [];
    }).flat();
    const module = { tree, imports };
    modules.push(module);
    return module;
  };

  visit(mainTree, [main]);
  return modules;
}
