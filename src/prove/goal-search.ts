// The search for a proof of one goal. A split, an `obtain` and a `have` only add to what is known, so none can spoil a
// proof: the search commits to the most promising one, never backtracks, and afterwards drops those it did not need.

import { atomsOf, conditionsFor } from './conditions.js';
import { TODO, isLeaf } from './draft.js';
import type { Draft } from './draft.js';
import type { Effort } from './effort.js';
import type { Attempt } from './join.js';
import { findLeaf } from './leaf.js';
import { lemmaFacts } from './lemmas.js';
import { offersAt } from './obtains.js';
import type { Offer } from './obtains.js';
import { tidied } from './tidy.js';
import { closes, goalsLeftBy } from './trial.js';
import type { Site } from './trial.js';

/** A proof form that reduces a goal to others. */
interface Move {
  readonly key: string;
  readonly sites: readonly Site[];
  readonly build: (proofs: readonly Draft[]) => Draft | undefined;
}

const MAX_DEPTH = 12;
const MAX_OBTAINS = 4;
/** How many moves of each sort are looked into before one is chosen. */
const LOOKAHEAD = 4;
const WIDE = 6;

const isContradictory = ({ position }: Site): boolean => position.goal.scene.knowledge.isContradictory;

function splitMove(condition: string, site: Site): Move | undefined {
  const build = ([holds, otherwise]: readonly Draft[]): Draft => ({
    kind: 'split',
    cases: [{ condition, proof: holds! }, { proof: otherwise! }],
  });
  const sites = goalsLeftBy(build([TODO, TODO]), site);
  return sites && !sites.some(isContradictory) ? { key: condition, sites, build } : undefined;
}

function haveMove(head: string, site: Site): Move | undefined {
  const build = ([then]: readonly Draft[]): Draft => ({ kind: 'given', head, aliases: [], then: then! });
  const sites = goalsLeftBy(build([TODO]), site);
  return sites && { key: head, sites, build };
}

/** The first goal has the constraint in the rest, and in each other it is one that has a label already. */
function obtainMove({ head, label, key }: Offer, site: Site): Move | undefined {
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

/** The proof of an `exists` case is sought for a constraint in the rest, and must also serve if it has a label. */
function alternativesMove(conditions: readonly string[], site: Site): Move | undefined {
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

  /** `path` has the keys of the moves on the way here. */
  prove(site: Site, attempt: Attempt, path: readonly string[]): Draft | undefined {
    if (attempt.draft || this.effort.isSpent) return attempt.draft;
    const chosen = path.length < MAX_DEPTH ? this.#choose(site, attempt, path) : undefined;
    if (!chosen) return findLeaf(site, WIDE, this.effort).draft;
    const { move, attempts } = chosen;
    const proofs: Draft[] = [];
    // The last case knows least, so it is the likeliest to fail, and its proof the likeliest to serve for all.
    for (let index = move.sites.length - 1; index >= 0; index--) {
      const proof = this.prove(move.sites[index]!, attempts[index]!, [...path, move.key]);
      if (!proof) return undefined;
      if (!isLeaf(proof) || !attempts[index]!.draft || move.sites.length === 1) {
        this.effort.spend(4);
        if (closes(proof, site)) return proof;
      }
      proofs[index] = proof;
    }
    return move.build(proofs);
  }

  /** The first move that closes all of its goals at once, or else the one that closes the greatest share. */
  #choose(site: Site, attempt: Attempt, path: readonly string[]): { move: Move; attempts: Attempt[] } | undefined {
    let best: { move: Move; attempts: Attempt[]; share: number } | undefined;
    for (const move of this.#movesAt(site, attempt, path)) {
      const attempts = move.sites.map((inner) => findLeaf(inner, 1, this.effort));
      const share = attempts.filter(({ draft }) => draft).length / attempts.length;
      if (!best || share > best.share) best = { move, attempts, share };
      if (share === 1) break;
    }
    return best;
  }

  *#movesAt(site: Site, { blockers, doubts }: Attempt, path: readonly string[]): Generator<Move> {
    const { position } = site;
    const { effort } = this;
    function* some<T>(sources: Iterable<T>, moveOf: (source: T, site: Site) => Move | undefined): Generator<Move> {
      let count = 0;
      for (const source of sources) {
        if (effort.isSpent) return;
        effort.spend(4);
        const move = moveOf(source, site);
        if (!move || path.includes(move.key)) continue;
        yield move;
        if (++count === LOOKAHEAD) return;
      }
    }
    const mayObtain = path.filter((key) => key.startsWith('obtain ')).length < MAX_OBTAINS;
    const invariant = mayObtain ? offersAt(position) : { offers: [], alternatives: [], blockers: [] };
    yield* some(invariant.offers, obtainMove);
    yield* some(invariant.alternatives, alternativesMove);
    yield* some(conditionsFor(blockers, position), splitMove);
    yield* some(lemmaFacts([...doubts, ...blockers], position, effort), haveMove);
    yield* some(conditionsFor([...invariant.blockers, ...atomsOf(doubts)], position), splitMove);
  }
}

export function searchProof(site: Site, effort: Effort): Draft | undefined {
  const attempt = findLeaf(site, 2, effort);
  const draft = new GoalSearch(effort).prove(site, attempt, []);
  return draft && (isLeaf(draft) ? draft : tidied(draft, site));
}
