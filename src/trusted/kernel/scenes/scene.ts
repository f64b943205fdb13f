import { TRUE, all, and, instantiate, test, truth } from '../../chr/formula.js';
import type { Formula } from '../../chr/formula.js';
import { memoized } from '../../chr/maps.js';
import { ignoresRecordsOf } from '../../chr/statement.js';
import type { ForallClause, Invariant, InvariantClause, Statement } from '../../chr/statement.js';
import { freshRenaming, freshVariable, indicatorOf, substitute } from '../../chr/term.js';
import type { Substitution, Variable } from '../../chr/term.js';
import type { CountFacts } from '../entailment/hints.js';
import { Knowledge } from '../entailment/knowledge.js';
import type { Prover } from '../entailment/knowledge.js';
import { Refusal } from '../refusal.js';
import { boundOnCount, countAmong, forgettingExists, holdsOf, witnessedByAny } from './clauses.js';
import type { Reading, Witness } from './clauses.js';
import { edgeDescends } from './edges.js';
import { alike, generalCounterpart, isIgnored } from './equivalence.js';
import { clausesOn, ownClauses, ownCounts } from './invariant-index.js';
import { counterpartId, freshId, inHistory, occurInNone, samePredicate, tuplesFor } from './items.js';
import type { History, Item } from './items.js';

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
  /** Each `exists` of the invariant names its witness, instead of being forgotten. */
  readonly keepsWitnesses?: boolean;
  /** The variables that the next step creates. No constraint of the state holds one. */
  readonly created?: readonly Variable[];
}

type Clauses = readonly InvariantClause[];

/** What `only` and the `forall` clauses say of each state of a scene. */
interface Description {
  readonly states: readonly { readonly otherState: boolean; readonly fact: Formula }[];
  readonly witnesses: readonly Witness[];
}

const NO_INVARIANT: Description = { states: [], witnesses: [] };

const STATES = { terms: [], state: [false], pair: [false, true] } as const;

const MAX_INSTANCES = 20_000;

/** The variables for the counts of an equivalent state. All scenes can use the same: no question is about two. */
const countsOfOtherState = memoized(({ counts }: Invariant) => freshRenaming(counts.map(({ variable }) => variable)));

/**
 * An abstract state: visible items, an unseen rest, any history, and facts. It covers every concrete state within the
 * invariant that has distinct constraints for the items, under values for the variables that make the facts true.
 */
export class Scene {
  readonly #parts: Parts;
  readonly #earlier: Scene | undefined;
  #knowledge: Knowledge | undefined;
  #description: Description | undefined;

  /** `earlier` has the same items and all facts but the last. */
  constructor(
    readonly setting: Setting,
    parts: Parts,
    earlier?: Scene,
  ) {
    this.#parts = parts;
    this.#earlier = earlier;
  }

  static state(setting: Setting, items: readonly Item[], facts: readonly Formula[] = []): Scene {
    return new Scene(setting, { about: 'state', items, facts });
  }

  /** Two equivalent states, with these items in the first and their counterparts in the second. */
  static pair(setting: Setting, items: readonly Item[], facts: readonly Formula[]): Scene {
    return items.reduce((scene, item) => scene.showing(item), new Scene(setting, { about: 'pair', items: [], facts }));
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
    return otherState && this.about === 'pair' ? countsOfOtherState(this.setting.statement.invariant) : new Map();
  }

  assuming(fact: Formula): Scene {
    return new Scene(this.setting, { ...this.#parts, facts: [...this.facts, fact] }, this);
  }

  withWitnesses(): Scene {
    return new Scene(this.setting, { ...this.#parts, keepsWitnesses: true });
  }

  /** Makes a constraint of the rest visible. The rests of a pair pair off, so its counterpart becomes visible too. */
  showing(item: Item): Scene {
    const { statement } = this.setting;
    if (this.about !== 'pair' || isIgnored(item.term, statement)) {
      return new Scene(this.setting, { ...this.#parts, items: [...this.items, item] });
    }
    const other = { id: counterpartId(item.id), term: generalCounterpart(item.term, statement) };
    const facts = [...this.facts, alike(item.term, other.term, statement)];
    return new Scene(this.setting, { ...this.#parts, items: [...this.items, item, other], facts });
  }

  /** The history of the ancestor, or of the equivalent state. Sound: they have the same records, but for ignored ones. */
  get history(): History {
    const { statement } = this.setting;
    return (rule, items) => {
      const shared =
        !ignoresRecordsOf(rule, statement) && items.every(({ id, term }) => id < 0 && !isIgnored(term, statement));
      return { kind: 'fired', rule, ids: items.map(({ id }) => (shared ? counterpartId(id) : id)) };
    };
  }

  /** A formula whose `fired` name visible items by id, as a fact about this scene. */
  localised(formula: Formula): Formula {
    return inHistory(formula, this.history, (id) => this.item(id));
  }

  get knowledge(): Knowledge {
    this.#knowledge ??=
      this.#earlier?.knowledge.assuming(this.facts.at(-1)!) ?? this.#knowing(this.#wholeDescription());
    return this.#knowledge;
  }

  /** What follows from the facts, `only` and just those of the invariant's clauses that are given. */
  knowledgeFrom(given: Clauses): Knowledge {
    const clauses = ownClauses(this.setting.statement.invariant, given);
    const description = this.#descriptionBy(() => clauses);
    return this.#knowing(description, clauses);
  }

  /** The constraints of the rest that `knowledge` speaks of. */
  get witnesses(): readonly Witness[] {
    return this.#wholeDescription().witnesses;
  }

  /** A hint says which counts to know at once, and which later. Any choice is sound: all of them give true facts. */
  #knowing({ states }: Description, only?: Clauses): Knowledge {
    const { statement, prover } = this.setting;
    const { first, further } = prover.vocabulary.hints.countsFor(statement, this.items, only);
    const described = states.map(({ otherState, fact }) => and(this.#counted(otherState, first), fact));
    const background = (formulas: readonly Formula[]): Formula =>
      all(states.map(({ otherState }) => this.#counted(otherState, further(formulas))));
    const apart = occurInNone(this.#parts.created ?? [], this.items);
    return new Knowledge(prover, all([...described, ...this.facts, apart]), background);
  }

  #counted(otherState: boolean, chosen: CountFacts): Formula {
    const { invariant } = this.setting.statement;
    const [items, totals] = [this.itemsOf(otherState), this.countsOf(otherState)];
    const counts = ownCounts(invariant, chosen.counts);
    return all([
      ...counts.map(({ variable, pattern }) => boundOnCount(substitute(variable, totals), countAmong(pattern, items))),
      ...ownClauses(invariant, chosen.clauses).map((one) =>
        one.kind === 'count' ? instantiate(one.formula, totals) : TRUE,
      ),
    ]);
  }

  #wholeDescription(): Description {
    this.#description ??= this.#earlier
      ? this.#earlier.#wholeDescription()
      : this.#descriptionBy((items) => clausesOn(this.setting.statement.invariant, items));
    return this.#description;
  }

  #descriptionBy(clausesFor: (items: readonly Item[]) => Clauses): Description {
    const { only, clauses } = this.setting.statement.invariant;
    if (!only && clauses.length === 0) return NO_INVARIANT;
    const forallsOn = (items: readonly Item[]): ForallClause[] =>
      clausesFor(items).filter((clause) => clause.kind === 'forall');
    const witnesses: Witness[] = [];
    const forgetful = forgettingExists(this.history);
    let instances = 0;
    const states = STATES[this.about].map((otherState) => {
      const items = this.itemsOf(otherState);
      // Sound: a constraint that exists is a visible one, or one of the rest. New variables name the latter, and
      // `present` is a condition of which nothing else is known, which says whether that is the case.
      const naming: Reading = {
        history: this.history,
        exists: (stored, named) => {
          const item = {
            id: otherState ? counterpartId(freshId()) : freshId(),
            term: substitute(stored.pattern, freshRenaming(stored.variables)),
          };
          const present = test('var', freshVariable('Present'));
          const unary = forallsOn([item]).filter(
            ({ heads }) => heads.length === 1 && samePredicate(heads[0]!.pattern, item.term),
          );
          const apart = occurInNone(this.#parts.created ?? [], [item]);
          const described = and(present, apart, all(unary.map((clause) => holdsOf(clause, [item], forgetful))));
          witnesses.push({ item, present });
          const candidates = [
            ...items.map((visible) => ({ item: visible, present: TRUE })),
            { item, present: described },
          ];
          return witnessedByAny(candidates, stored, named, naming);
        },
      };
      const facts = [truth(!only || items.every(({ term }) => only.indicators.has(indicatorOf(term))))];
      for (const clause of forallsOn(items)) {
        const patterns = clause.heads.map(({ pattern }) => pattern);
        for (const tuple of tuplesFor(patterns, items)) {
          if (instances++ > MAX_INSTANCES) break;
          if (clause.acyclic && !otherState) facts.push(edgeDescends(clause, tuple[0]!.term));
          facts.push(holdsOf(clause, tuple, this.#parts.keepsWitnesses ? naming : forgetful));
        }
      }
      return { otherState, fact: all(facts) };
    });
    return { states, witnesses };
  }
}
