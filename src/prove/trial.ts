// Runs proof text through the checker's own walker, so that the search sees exactly what `check` will see.

import { Log } from '../check/walk/log.js';
import type { Header, Note, Position, Trail } from '../check/walk/position.js';
import { Readings } from '../check/walk/readings.js';
import { Walker } from '../check/walk/walker.js';
import { StepFailure } from '../check/walk/written-step.js';
import { addTo } from '../trusted/chr/maps.js';
import type { Span } from '../trusted/chr/span.js';
import { Refusal } from '../trusted/kernel/index.js';
import type { Side } from '../trusted/kernel/index.js';
import { DiagnosticError } from '../trusted/syntax/diagnostic.js';
import type { Dialect } from '../trusted/syntax/dialect.js';
import { readProofFile } from '../trusted/syntax/proof.js';
import type { ItemNode } from '../trusted/syntax/tree.js';
import { textOfDraft } from './draft.js';
import type { Draft } from './draft.js';

/** A goal, and how its entry names the corner's sides. */
export interface Site {
  readonly position: Position;
  readonly header: Header;
}

export interface Fault {
  readonly span: Span;
  readonly reason: string;
}

/** Notes where a walk goes and where it is refused, and spends nothing on explaining that. */
export class Trial extends Log {
  readonly faults: Fault[] = [];
  readonly todos: (Site & { readonly span: Span })[] = [];
  readonly #visits: (Site & { readonly span: Span })[] = [];

  /** If `isStrict`, only the first reading counts: the search writes no proof that leaves the checker a choice. */
  constructor(readonly isStrict = false) {
    super(false);
  }

  /** By the span of a proof node. A node is walked once for each case that it covers. */
  get sites(): ReadonlyMap<Span, readonly Site[]> {
    const sites = new Map<Span, Site[]>();
    for (const visit of this.#visits) addTo(sites, visit.span, visit);
    return sites;
  }

  protected override get records(): unknown[][] {
    return [...super.records, this.faults, this.todos, this.#visits];
  }

  protected override get faultCount(): number {
    return super.faultCount + this.faults.length;
  }

  override inSomeReading<T>(walk: (readings: Readings) => T): T {
    return this.isStrict ? walk(new Readings()) : super.inSomeReading(walk);
  }

  override guarded<T>(span: Span, _position: Position, work: () => T): T | undefined {
    try {
      return work();
    } catch (thrown) {
      const cause = thrown instanceof StepFailure ? thrown.refusal : thrown;
      if (cause instanceof Refusal) this.faults.push({ span, reason: cause.reason });
      else if (cause instanceof DiagnosticError) this.faults.push({ span, reason: cause.message });
      else throw thrown;
      return undefined;
    }
  }

  override endsDiffer({ reason }: Refusal, span: Span, _position: Position, _ends: Record<Side, Trail>): void {
    this.faults.push({ span, reason });
  }

  override todo(span: Span, position: Position, header: Header): void {
    this.todos.push({ span, position, header });
  }

  override point(span: Span, position: Position, _trail?: Trail, _target?: Span, header?: Header): void {
    if (header) this.#visits.push({ span, position, header });
  }

  override maySearch(): boolean {
    return false;
  }

  override goalAt(): Note[] {
    return [];
  }
}

export function parseItem(text: string, dialect: Dialect): ItemNode | undefined {
  return readProofFile({ path: '', text: `program "".\n${text}\n` }, () => dialect).tree?.items[1];
}

/** The goals that a draft leaves to its `todo`s, or nothing if the checker refuses it. */
export function goalsLeftBy(draft: Draft, { position, header }: Site): Trial['todos'] | undefined {
  // Only a lemma's proof may have every kind of leaf.
  const item = parseItem(`lemma draft shows true by ${textOfDraft(draft, 0)}`, position.dialect);
  if (item?.kind !== 'lemma' || !item.proof) return undefined;
  const trial = new Trial(true);
  new Walker(trial, header).walk(item.proof, position);
  return trial.faults.length === 0 ? trial.todos : undefined;
}

export const closes = (draft: Draft, site: Site): boolean => goalsLeftBy(draft, site)?.length === 0;
