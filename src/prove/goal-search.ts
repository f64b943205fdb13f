// The search for a proof of one goal. A split, an `obtain` and a `have` only add to what is known, so none can spoil a
// proof: the search commits to the most promising one, seldom backtracks, and afterwards drops those it did not need.

import { conjunctsOf } from '../trusted/chr/formula.js';
import type { Formula } from '../trusted/chr/formula.js';
import { atomsOf, conditionsFor } from './conditions.js';
import { TODO, isLeaf } from './draft.js';
import type { Draft } from './draft.js';
import type { Effort } from './effort.js';
import type { LeafResult } from './join.js';
import { findLeaf } from './leaf.js';
import { lemmaFacts } from './lemmas.js';
import { offersAt } from './obtains.js';
import type { Offer } from './obtains.js';
import { isAlias } from './reach.js';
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
/** A reduction that closes some of its goals is a gain. A better one is sought only while the choice has cost less. */
const MAX_EFFORT_TO_IMPROVE = 2000;
/** The breadth of the search for steps on a goal that cannot be reduced further. */
const LAST_BREADTH = 6;

/** Of a goal's effort, for the single splits that the search has passed over. */
const SHARE_KEPT_BACK = 1 / 5;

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

/** Blockers that ask for two variables to be the same are many, and would crowd out the others. They come second. */
function apartFromAliasing(blockers: readonly Formula[]): [Formula[], Formula[]] {
  const asksAlias = (blocker: Formula): boolean => conjunctsOf(blocker).some(isAlias);
  return [blockers.filter((blocker) => !asksAlias(blocker)), blockers.filter(asksAlias)];
}

/** A reduction, and a first look at each of its goals. */
interface Choice {
  readonly reduction: Reduction;
  readonly leaves: readonly LeafResult[];
  /** Of its goals, those that this closed. */
  readonly share: number;
}

class GoalSearch {
  constructor(readonly effort: Effort) {}

  /** `path` has the keys of the reductions on the way here. */
  prove(site: Site, leaf: LeafResult, path: readonly string[]): Draft | undefined {
    if (leaf.draft || this.effort.isSpent) return leaf.draft;
    const chosen =
      path.length < MAX_DEPTH ? this.#choose((hasGain) => this.#reductionsAt(site, leaf, path, hasGain)) : undefined;
    return chosen ? this.#follow(chosen, site, leaf, path) : findLeaf(site, LAST_BREADTH, this.effort).draft;
  }

  #follow({ reduction, leaves }: Choice, site: Site, leaf: LeafResult, path: readonly string[]): Draft | undefined {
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
    const whole = reduction.build(proofs);
    if (whole) return whole;
    // The proof for a new constraint does not serve for one in view. A split may show that it is not that one.
    const conditions = conditionsFor(apartFromAliasing(leaf.blockers)[1], site.position);
    const other = this.#choose(() => this.#firstFew(conditions, bySplit, site, path));
    return other && this.#follow(other, site, leaf, path);
  }

  /** The first reduction that closes all of its goals at once, or else the one that closes the greatest share. */
  #choose(reductions: (hasGain: () => boolean) => Iterable<Reduction>): Choice | undefined {
    let best: Choice | undefined;
    const start = this.effort.spent;
    const hasGain = (): boolean => best !== undefined && best.share > 0;
    for (const reduction of reductions(hasGain)) {
      const leaves = this.#leavesOf(reduction, 1, best?.share);
      if (leaves) best = { reduction, leaves, share: leaves.filter(({ draft }) => draft).length / leaves.length };
      if (best?.share === 1 || (hasGain() && this.effort.spent - start > MAX_EFFORT_TO_IMPROVE)) break;
    }
    return best;
  }

  /** A look at each goal, the likeliest to fail first. It stops once no more than that share of them can close. */
  #leavesOf({ sites }: Reduction, breadth: number, shareToBeat = -1): LeafResult[] | undefined {
    const leaves: LeafResult[] = [];
    let hopeful = sites.length;
    for (const site of sites.toReversed()) {
      const leaf = findLeaf(site, breadth, this.effort);
      if (!leaf.draft && --hopeful / sites.length <= shareToBeat) return undefined;
      leaves.unshift(leaf);
    }
    return leaves;
  }

  /** A proof by a single split, on any condition that the goal suggests and not just on the first few. */
  byOneSplit(site: Site, { blockers, doubts }: LeafResult): Draft | undefined {
    const [guards, aliasing] = apartFromAliasing(blockers);
    for (const condition of conditionsFor(
      [...guards, ...atomsOf([...doubts, ...blockers]), ...aliasing],
      site.position,
    )) {
      if (this.effort.isSpent) break;
      this.effort.spend(4);
      const split = bySplit(condition, site);
      const leaves = split && this.#leavesOf(split, 2, 1 / 2);
      if (leaves) return split.build(leaves.map(({ draft }) => draft!));
    }
    return undefined;
  }

  *#firstFew<T>(
    sources: Iterable<T>,
    reductionOf: (source: T, site: Site) => Reduction | undefined,
    site: Site,
    path: readonly string[],
  ): Generator<Reduction> {
    let count = 0;
    for (const source of sources) {
      if (this.effort.isSpent) return;
      this.effort.spend(4);
      const reduction = reductionOf(source, site);
      if (!reduction || path.includes(reduction.key)) continue;
      yield reduction;
      if (++count === LOOKAHEAD) return;
    }
  }

  *#reductionsAt(
    site: Site,
    { blockers, doubts }: LeafResult,
    path: readonly string[],
    hasGain: () => boolean,
  ): Generator<Reduction> {
    const { position } = site;
    const splitsOn = (goals: readonly Formula[]): Generator<Reduction> =>
      this.#firstFew(conditionsFor(goals, position), bySplit, site, path);
    const mayObtain = path.filter((key) => key.startsWith('obtain ')).length < MAX_OBTAINS;
    const invariant = mayObtain ? offersAt(position) : { offers: [], alternatives: [], blockers: [] };
    const [guards, aliasing] = apartFromAliasing(blockers);
    yield* this.#firstFew(invariant.offers, byObtain, site, path);
    yield* this.#firstFew(invariant.alternatives, byAlternatives, site, path);
    yield* splitsOn(guards);
    if (!hasGain()) yield* splitsOn(aliasing);
    yield* this.#firstFew(lemmaFacts([...doubts, ...blockers], position, this.effort), byHave, site, path);
    yield* splitsOn([...invariant.blockers, ...atomsOf(doubts)]);
  }
}

export function searchProof(site: Site, effort: Effort): Draft | undefined {
  const leaf = findLeaf(site, 2, effort);
  // A first split that leads nowhere can use up any effort, so some is kept back.
  const keptBack = effort.limit * SHARE_KEPT_BACK;
  const search = new GoalSearch(effort);
  effort.spend(keptBack);
  let draft = effort.bounding(() => search.prove(site, leaf, []));
  effort.spend(-keptBack);
  draft ??= effort.bounding(() => search.byOneSplit(site, leaf));
  return draft && (isLeaf(draft) ? draft : effort.renewed().bounding(() => tidied(draft, site)));
}
