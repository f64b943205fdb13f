// Proofs of a goal as it stands, with no split and no new fact.

import { nearbyClauses } from '../check/invariant-facts.js';
import { statementAt } from '../check/walk/position.js';
import type { Position } from '../check/walk/position.js';
import { indicatorOf } from '../trusted/chr/term.js';
import { Refusal, attempt } from '../trusted/kernel/index.js';
import { printAtom } from '../print/term.js';
import type { Draft } from './draft.js';
import type { Effort, Meter } from './effort.js';
import { findSteps } from './join.js';
import type { LeafResult } from './join.js';
import { clausesAround } from './neighbourhood.js';
import type { InvariantClause } from '../trusted/chr/statement.js';
import type { Site } from './trial.js';

/** What one file may spend on finding the clauses to name. They only help a reader, so later entries go without. */
const NAMING_WORK = 20_000;

/** A meter counts the work on one file. */
const spentOnNaming = new WeakMap<Meter, number>();

/** Of parts that suffice, a set from which none can be left out, and early ones if it can be. Halving saves tries. */
function leastOf<Part>(parts: readonly Part[], suffice: (some: readonly Part[]) => boolean): readonly Part[] {
  if (parts.length === 0 || suffice([])) return [];
  if (parts.length === 1) return parts;
  const half = parts.length >> 1;
  const [early, late] = [parts.slice(0, half), parts.slice(half)];
  const fromLate = leastOf(late, (some) => suffice([...early, ...some]));
  return [...leastOf(early, (some) => suffice([...some, ...fromLate])), ...fromLate];
}

/** `inconsistent`, by a set of clauses from which none can be left out. */
function byClauses(position: Position): Draft {
  const { scene } = position.goal;
  const { clauses, only } = statementAt(position).invariant;
  if (only && scene.items.some(({ term }) => !only.indicators.has(indicatorOf(term))))
    return { kind: 'word', text: 'inconsistent by only' };
  const nearby = nearbyClauses(scene);
  const suffice = (some: readonly InvariantClause[]): boolean => scene.knowledgeFrom(some).isContradictory;
  let enough = suffice(nearby) ? nearby : clausesAround(scene.items, statementAt(position));
  if (enough !== nearby && !suffice(enough)) enough = clauses;
  const named = (some: readonly string[]): InvariantClause[] => enough.filter(({ name }) => some.includes(name));
  const needed = named(leastOf([...new Set(enough.map(({ name }) => name))], (some) => suffice(named(some))));
  // A clause that the file does not name is known by its place, which an edit would change.
  const areNamed = needed.every(({ name, span }) => span.source.text.slice(span.start, span.end).includes(name));
  const names = [...new Set(needed.map(({ name }) => printAtom(name)))];
  return { kind: 'word', text: areNamed && names.length > 0 ? `inconsistent by ${names.join(', ')}` : 'inconsistent' };
}

function inconsistent({ position }: Site, effort: Effort): Draft {
  const spent = spentOnNaming.get(effort.meter) ?? 0;
  if (spent > NAMING_WORK) return { kind: 'word', text: 'inconsistent' };
  const own = effort.renewed();
  const draft = own.bounding(() => byClauses(position));
  spentOnNaming.set(effort.meter, spent + own.spent);
  return draft;
}

function leafAt(site: Site, breadth: number, effort: Effort): LeafResult {
  const { goal } = site.position;
  effort.spend(2);
  if (goal.scene.knowledge.isContradictory) return { draft: inconsistent(site, effort), blockers: [], doubts: [] };
  if (goal.claim.kind !== 'holds') return findSteps(site, breadth, effort);
  const refusal = attempt(() => goal.holds());
  if (!(refusal instanceof Refusal)) return { draft: { kind: 'word', text: 'holds' }, blockers: [], doubts: [] };
  // A claim is a large formula, and failing to show it takes the kernel long.
  effort.spend(20);
  return { blockers: [], doubts: refusal.details.goal ? [refusal.details.goal] : [] };
}

export const findLeaf = (site: Site, breadth: number, effort: Effort): LeafResult =>
  effort.bounding(() => leafAt(site, breadth, effort));
