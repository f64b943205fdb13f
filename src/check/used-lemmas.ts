// Leaves out the lemmas of lib/ that no proof names. That only saves time: the kernel refuses a lemma that it lacks.

import { isInLibrary } from '../disk/library.js';
import type { Lemma } from '../trusted/chr/statement.js';
import type { Loaded, Symbols } from '../trusted/statement/load.js';
import type { ProofNode } from '../trusted/syntax/tree.js';

function* namesIn(proof: ProofNode): Generator<string> {
  if (proof.kind === 'have') yield* proof.by.map(({ name }) => name.text);
  if (proof.kind === 'have' || proof.kind === 'obtain') yield* namesIn(proof.then);
  const inner = proof.kind === 'split' ? proof.cases : proof.kind === 'obtain' ? proof.aliases : [];
  for (const { proof: own } of inner) yield* namesIn(own);
}

export function usedLemmas({ source, tree, symbols, lemmas }: Loaded): ReadonlySet<Lemma | undefined> {
  const used = new Set<Lemma | undefined>();
  const note = (proof: ProofNode | undefined, visible: Symbols): void => {
    for (const name of proof ? namesIn(proof) : []) used.add(visible.lemmas.get(name));
  };
  for (const item of tree.items) if ('proof' in item) note(item.proof, symbols);
  for (const { lemma, node, symbols: own } of lemmas.toReversed()) {
    if (lemma.span.source === source || !isInLibrary(lemma.span.source.path)) used.add(lemma);
    if (used.has(lemma)) note(node.proof, own);
  }
  return used;
}
