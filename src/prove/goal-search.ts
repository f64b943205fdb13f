// The search for a proof of one goal. A split, an `obtain` and a `have` only add to what is known, so none can spoil a
// proof: the search commits to the most promising one, never backtracks, and afterwards drops those it did not need.

import { atomsOf, conditionsFor } from './conditions.js';
import { TODO, isLeaf } from './draft.js';
import type { Draft } from './draft.js';
import type { Effort } from './effort.js';
import type { LeafResult } from './join.js';
import { findLeaf } from './leaf.js';
import { lemmaFacts } from './lemmas.js';
import { offersAt } from './obtains.js';
import type { Offer } from './obtains.js';
import { tidied } from './tidy.js';
import { closes, goalsLeftBy } from './trial.js';
import type { Site } from './trial.js';

/** A proof form that reduces a goal to others. */
interface Reduction {
  /** No two reductions on one path have the same. */
  readonly key: string;
  readonly sites: readonly Site[];
  /** The whole proof, from a proof for each site. */
  readonly build: (proofs: readonly Draft[]) => Draft | undefined;
}

const MAX_DEPTH = 12;
const MAX_OBTAINS = 4;
/** How many reductions of each sort are looked into before one is chosen. */
const LOOKAHEAD = 4;
/** The breadth of the search for steps on a goal that cannot be reduced further. */
const LAST_BREADTH = 6;

const isContradictory = ({ position }: Site): boolean => position.goal.scene.knowledge.isContradictory;

function bySplit(condition: string, site: Site): Reduction | undefined {
  const build = ([holds, otherwise]: readonly Draft[]): Draft => ({
    kind: 'split',
    cases: [{ condition, proof: holds! }, { proof: otherwise! }],
  });
  const sites = goalsLeftBy(build([TODO, TODO]), site);
  return sites && !sites.some(isContradictory) ? { key: condition, sites, build } : undefined;
}

function byHave(head: string, site: Site): Reduction | undefined {
  const build = ([then]: readonly Draft[]): Draft => ({ kind: 'given', head, aliases: [], then: then! });
  const sites = goalsLeftBy(build([TODO]), site);
  return sites && { key: head, sites, build };
}

/** In the first goal the obtained constraint is a new one. In each further goal it is one of those in view. */
function byObtain({ head, label, key }: Offer, site: Site): Reduction | undefined {
  const sites = goalsLeftBy({ kind: 'given', head, aliases: [], then: TODO }, site);
  if (!sites) return undefined;
  const build = (proofs: readonly Draft[]): Draft => {
    const aliases = sites.flatMap((inner, index) => {
      if (index === 0 || closes(proofs[0]!, inner)) return [];
      const other = site.position.frame.labelOf(inner.position.frame.idOf(label)!) ?? '_';
      return [{ head: `if ${label} is ${other}`, proof: proofs[index]! }];
    });
    return { kind: 'given', head, aliases, then: proofs[0]! };
  };
  return { key: `obtain ${key}`, sites, build };
}

/** An `exists` case has one proof. It is sought for a new constraint, and must also serve for each one in view. */
function byAlternatives(conditions: readonly string[], site: Site): Reduction | undefined {
  const split = (proofs: readonly Draft[]): Draft => ({
    kind: 'split',
    cases: conditions.map((condition, index) => ({ condition, proof: proofs[index] ?? TODO })),
  });
  const all = goalsLeftBy(split([]), site);
  const sites = all?.filter(({ span }, index) => span !== all[index - 1]?.span);
  const key = `obtain ${conditions.map((condition) => condition.replace(/^exists \S+/, '')).join()}`;
  return sites && { key, sites, build: (proofs) => (closes(split(proofs), site) ? split(proofs) : undefined) };
}

class GoalSearch {
  constructor(readonly effort: Effort) {}

  /** `path` has the keys of the reductions on the way here. */
  prove(site: Site, leaf: LeafResult, path: readonly string[]): Draft | undefined {
    if (leaf.draft || this.effort.isSpent) return leaf.draft;
    const chosen = path.length < MAX_DEPTH ? this.#choose(site, leaf, path) : undefined;
    if (!chosen) return findLeaf(site, LAST_BREADTH, this.effort).draft;
    const { reduction, leaves } = chosen;
    const proofs: Draft[] = [];
    // The last case knows least, so it is the likeliest to fail, and its proof the likeliest to serve for all.
    for (let index = reduction.sites.length - 1; index >= 0; index--) {
      const proof = this.prove(reduction.sites[index]!, leaves[index]!, [...path, reduction.key]);
      if (!proof) return undefined;
      if (!isLeaf(proof) || !leaves[index]!.draft || reduction.sites.length === 1) {
        this.effort.spend(4);
        if (closes(proof, site)) return proof;
      }
      proofs[index] = proof;
    }
    return reduction.build(proofs);
  }

  /** The first reduction that closes all of its goals at once, or else the one that closes the greatest share. */
  #choose(
    site: Site,
    leaf: LeafResult,
    path: readonly string[],
  ): { reduction: Reduction; leaves: LeafResult[] } | undefined {
    let best: { reduction: Reduction; leaves: LeafResult[]; share: number } | undefined;
    for (const reduction of this.#reductionsAt(site, leaf, path)) {
      const leaves = reduction.sites.map((inner) => findLeaf(inner, 1, this.effort));
      const share = leaves.filter(({ draft }) => draft).length / leaves.length;
      if (!best || share > best.share) best = { reduction, leaves, share };
      if (share === 1) break;
    }
    return best;
  }

  *#reductionsAt(site: Site, { blockers, doubts }: LeafResult, path: readonly string[]): Generator<Reduction> {
    const { position } = site;
    const { effort } = this;
    function* firstFew<T>(
      sources: Iterable<T>,
      reductionOf: (source: T, site: Site) => Reduction | undefined,
    ): Generator<Reduction> {
      let count = 0;
      for (const source of sources) {
        if (effort.isSpent) return;
        effort.spend(4);
        const reduction = reductionOf(source, site);
        if (!reduction || path.includes(reduction.key)) continue;
        yield reduction;
        if (++count === LOOKAHEAD) return;
      }
    }
    const mayObtain = path.filter((key) => key.startsWith('obtain ')).length < MAX_OBTAINS;
    const invariant = mayObtain ? offersAt(position) : { offers: [], alternatives: [], blockers: [] };
    yield* firstFew(invariant.offers, byObtain);
    yield* firstFew(invariant.alternatives, byAlternatives);
    yield* firstFew(conditionsFor(blockers, position), bySplit);
    yield* firstFew(lemmaFacts([...doubts, ...blockers], position, effort), byHave);
    yield* firstFew(conditionsFor([...invariant.blockers, ...atomsOf(doubts)], position), bySplit);
  }
}

export function searchProof(site: Site, effort: Effort): Draft | undefined {
  const leaf = findLeaf(site, 2, effort);
  const draft = new GoalSearch(effort).prove(site, leaf, []);
  return draft && (isLeaf(draft) ? draft : tidied(draft, site));
}
