import { FALSE, TRUE, all, and, instantiate, test } from '../chr/formula.js';
import type { Formula } from '../chr/formula.js';
import { NONE } from '../chr/maps.js';
import type { InvariantClause, Statement } from '../chr/statement.js';
import { freshRenaming, freshVariable, indicatorOf, substitute } from '../chr/term.js';
import type { Substitution } from '../chr/term.js';
import { boundOnCount, countAmong, forgettingExists, holdsOf, witnessedByAny } from './clauses.js';
import type { Reading, Witness } from './clauses.js';
import { Knowledge } from './entailment/knowledge.js';
import type { Prover } from './entailment/knowledge.js';
import { alike, generalCounterpart, isIgnored } from './equivalence.js';
import { counterpartId, freshId, inHistory, samePredicate, tuplesFor } from './items.js';
import type { History, Item } from './items.js';
import { Refusal } from './refusal.js';

/** What all goals of one statement share. */
export interface Setting {
  readonly statement: Statement;
  readonly prover: Prover;
}

interface Parts {
  /** `terms` is no state at all, `state` is one within the invariant, and `pair` is two equivalent ones. */
  readonly about: 'terms' | 'state' | 'pair';
  readonly items: readonly Item[];
  readonly facts: readonly Formula[];
  /** The variables for the counts of the equivalent state, by those of the invariant. */
  readonly otherCounts?: Substitution;
  /** Each `exists` of the invariant names its witness, instead of being forgotten. */
  readonly keepsWitnesses?: boolean;
}

const MAX_INSTANCES = 20_000;

/**
 * An abstract state: visible items, an unseen rest, any history, and facts. It covers every concrete state within the
 * invariant that has distinct constraints for the items, under values for the variables that make the facts true.
 */
export class Scene {
  readonly setting: Setting;
  readonly #parts: Parts;
  readonly #earlier: Scene | undefined;
  #knowledge: Knowledge | undefined;
  #invariant: { fact: Formula; witnesses: readonly Witness[] } | undefined;

  /** `earlier` has the same items and all facts but the last. */
  constructor(setting: Setting, parts: Parts, earlier?: Scene) {
    this.setting = setting;
    this.#parts = parts;
    this.#earlier = earlier;
  }

  /** Two equivalent states, with these items in the first and their counterparts in the second. */
  static pair(setting: Setting, items: readonly Item[], facts: readonly Formula[]): Scene {
    const otherCounts = freshRenaming(setting.statement.invariant.counts.map(({ variable }) => variable));
    return items.reduce(
      (scene, item) => scene.showing(item),
      new Scene(setting, { about: 'pair', items: [], facts, otherCounts }),
    );
  }

  get about(): Parts['about'] {
    return this.#parts.about;
  }

  get items(): readonly Item[] {
    return this.#parts.items;
  }

  /** What is known beyond the invariant. */
  get facts(): readonly Formula[] {
    return this.#parts.facts;
  }

  itemsOf(otherState: boolean): readonly Item[] {
    return this.about === 'pair' || otherState ? this.items.filter(({ id }) => id < 0 === otherState) : this.items;
  }

  item(id: number): Item {
    const item = this.items.find((candidate) => candidate.id === id);
    if (!item) throw new Refusal('bad-reference', 'that constraint is not in the ancestor');
    return item;
  }

  /** Turns a formula over the invariant's count variables into one about either state. */
  countsOf(otherState: boolean): Substitution {
    return (otherState && this.#parts.otherCounts) || new Map();
  }

  assuming(fact: Formula): Scene {
    return new Scene(this.setting, { ...this.#parts, facts: [...this.facts, fact] }, this);
  }

  withWitnesses(): Scene {
    return new Scene(this.setting, { ...this.#parts, keepsWitnesses: true });
  }

  /** Makes a constraint of the rest visible. Sound in a pair: the rests pair off, so its counterpart is in the other. */
  showing(item: Item): Scene {
    const { statement } = this.setting;
    if (this.about !== 'pair' || isIgnored(item.term, statement)) {
      return new Scene(this.setting, { ...this.#parts, items: [...this.items, item] });
    }
    const other = { id: counterpartId(item.id), term: generalCounterpart(item.term, statement) };
    const facts = [...this.facts, alike(item.term, other.term, statement)];
    return new Scene(this.setting, { ...this.#parts, items: [...this.items, item, other], facts });
  }

  /** The history of the ancestor, or of the equivalent state. Sound: unless it is ignored, they have the same records. */
  get history(): History {
    const { statement } = this.setting;
    return (rule, items) => {
      const shared =
        !statement.equivalence?.ignoresHistory && items.every(({ id, term }) => id < 0 && !isIgnored(term, statement));
      return { kind: 'fired', rule, ids: items.map(({ id }) => (shared ? counterpartId(id) : id)) };
    };
  }

  /** A formula whose `fired` name visible items by id, as a fact about this scene. */
  localised(formula: Formula): Formula {
    return inHistory(formula, this.history, (id) => this.item(id));
  }

  get knowledge(): Knowledge {
    this.#knowledge ??= this.#earlier
      ? this.#earlier.knowledge.assuming(this.facts.at(-1)!)
      : new Knowledge(this.setting.prover, and(this.#wholeInvariant().fact, all(this.facts)));
    return this.#knowledge;
  }

  /** What follows from the facts, `only` and just these clauses. */
  knowledgeFrom(clauses: readonly InvariantClause[]): Knowledge {
    return new Knowledge(this.setting.prover, and(this.#invariantFrom(clauses).fact, all(this.facts)));
  }

  /** The constraints of the rest that `knowledge` speaks of. */
  get witnesses(): readonly Witness[] {
    return this.#wholeInvariant().witnesses;
  }

  #wholeInvariant(): { fact: Formula; witnesses: readonly Witness[] } {
    this.#invariant ??= this.#earlier
      ? this.#earlier.#wholeInvariant()
      : this.#invariantFrom(this.setting.statement.invariant.clauses);
    return this.#invariant;
  }

  #invariantFrom(clauses: readonly InvariantClause[]): { fact: Formula; witnesses: readonly Witness[] } {
    const { only, counts } = this.setting.statement.invariant;
    if (!only && counts.length === 0 && clauses.length === 0) return { fact: TRUE, witnesses: NONE };
    const foralls = clauses.filter((clause) => clause.kind === 'forall');
    const facts: Formula[] = [];
    const witnesses: Witness[] = [];
    const forgetful = forgettingExists(this.history);
    for (const otherState of { terms: [], state: [false], pair: [false, true] }[this.about]) {
      const [items, totals] = [this.itemsOf(otherState), this.countsOf(otherState)];
      // Sound: what exists is visible or in the rest, and in that case the new variables name it.
      const naming: Reading = {
        history: this.history,
        exists: (stored, named) => {
          const item = {
            id: otherState ? counterpartId(freshId()) : freshId(),
            term: substitute(stored.pattern, freshRenaming(stored.variables)),
          };
          const present = test('var', freshVariable('Present'));
          const unary = foralls.filter(
            ({ heads }) => heads.length === 1 && samePredicate(heads[0]!.pattern, item.term),
          );
          const described = and(present, all(unary.map((clause) => holdsOf(clause, [item], forgetful))));
          witnesses.push({ item, present });
          const candidates = [
            ...items.map((visible) => ({ item: visible, present: TRUE })),
            { item, present: described },
          ];
          return witnessedByAny(candidates, stored, named, naming);
        },
      };
      if (only && !items.every(({ term }) => only.indicators.has(indicatorOf(term)))) facts.push(FALSE);
      for (const { variable, pattern } of counts)
        facts.push(boundOnCount(substitute(variable, totals), countAmong(pattern, items)));
      for (const clause of clauses) if (clause.kind === 'count') facts.push(instantiate(clause.formula, totals));
      for (const clause of foralls) {
        for (const tuple of tuplesFor(
          clause.heads.map(({ pattern }) => pattern),
          items,
        )) {
          if (facts.length > MAX_INSTANCES) break;
          facts.push(holdsOf(clause, tuple, this.#parts.keepsWitnesses ? naming : forgetful));
        }
      }
    }
    return { fact: all(facts), witnesses };
  }
}
