// The few plain lines that end a run: for which queries, up to what, and what is left to do.

import { cornerName, cornerPrinter } from '../check/corner-text.js';
import type { FileResult } from '../check/result.js';
import { printerAt } from '../check/walk/position.js';
import type { Note } from '../check/walk/position.js';
import { byArguments } from '../prove/conditions.js';
import { Effort } from '../prove/effort.js';
import { NewEntry } from '../prove/entry.js';
import { examinerOf } from '../prove/examiner.js';
import { findLeaf } from '../prove/leaf.js';
import { FALSE, TRUE, atomsIn } from '../trusted/chr/formula.js';
import type { Formula } from '../trusted/chr/formula.js';
import type { Loaded } from '../trusted/statement/load.js';
import { itemsOf } from '../trusted/statement/nodes.js';
import { listed } from './names.js';
import type { Proposal } from './proposal.js';
import type { Subject } from './subject.js';
import { equivalenceLines, invariantLines } from './wording.js';

const MAX_CORNERS_SHOWN = 5;
const MAX_BLOCKERS_SHOWN = 3;
const MAX_EFFORT = 300;

export function theoremNotes(proposal: Proposal, subject: Subject): Note[] {
  const has = (kind: 'invariant' | 'equivalence'): boolean => itemsOf(subject.loaded.tree, kind).length > 0;
  // A query has no history, so the clauses about that ask nothing of it.
  const ofQueries = { ...proposal, clauses: proposal.clauses.filter(({ kind }) => kind !== 'history') };
  const demands = [
    ...(has('invariant') ? ['your own invariant holds'] : []),
    ...invariantLines(ofQueries, subject, true).map(({ says }) => says),
  ];
  const differences = [
    'the names of variables',
    ...(has('equivalence') ? ['your own equivalence'] : []),
    ...equivalenceLines(proposal, subject).map(({ says }) => says),
  ];
  const queries =
    demands.length === 0 ? 'all queries' : `all queries in which${demands.map((says) => `\n- ${says}`).join('')}`;
  return [
    { title: 'for', text: queries },
    { title: 'up to', text: listed(differences) },
  ];
}

export function deadRuleNotes(deadRules: readonly string[], { footing }: Subject): Note[] {
  const excluded = deadRules.filter((name) => footing.dead.has(name));
  const others = deadRules.filter((name) => !footing.dead.has(name));
  return [
    ...(excluded.length > 0
      ? [{ title: 'left out', text: `${listed(excluded)}, as a goal is outside the model` }]
      : []),
    ...(others.length > 0 ? [{ title: 'never fired', text: `found no query that fires ${listed(others)}` }] : []),
  ];
}

export function tighteningNote(proposal: Proposal, isCutShort: boolean): Note[] {
  const ways = [
    ...(proposal.clauses.length > 0 || proposal.hasOnly ? ['give a query that must be covered with --example'] : []),
    ...(proposal.tolerances.length > 0 ? ['write an `equivalence` of your own and run `cproof prove`'] : []),
    ...(isCutShort ? ['raise --budget, as some clauses may not be needed'] : []),
  ];
  return ways.length > 0 ? [{ title: 'to tighten it', text: ways.join(', or ') }] : [];
}

const isAboutHistory = (formula: Formula): boolean => atomsIn(formula).some(({ kind }) => kind === 'fired');

/** For each of the first open corners, what keeps a step from being taken or the ends from being alike. */
export function blockerNotes(result: FileResult, loaded: Loaded | undefined): Note[] {
  const examiner = examinerOf(loaded);
  if (!loaded || !examiner) return [];
  const { statement, dialect } = loaded;
  const open = new Set(result.corners.filter(({ status }) => status === 'todo').map(({ span }) => span?.start));
  const corners = itemsOf(loaded.tree, 'corner')
    .filter(({ span }) => [...open].some((start) => start !== undefined && span.start <= start && start < span.end))
    .slice(0, MAX_CORNERS_SHOWN)
    .flatMap((item) => examiner.examine(item).corner ?? []);
  return corners.map((corner) => {
    const { site } = new NewEntry(corner, examiner.goalOf(corner), loaded);
    const leaf = findLeaf(site, 1, new Effort(MAX_EFFORT, examiner.meter));
    const blockers = leaf.blockers.toSorted((a, b) => Number(isAboutHistory(b)) - Number(isAboutHistory(a)));
    const doubts = leaf.doubts.filter((doubt) => doubt !== TRUE && doubt !== FALSE);
    const printer = printerAt(site.position);
    const shown = (formulas: readonly Formula[]): string =>
      [...new Set(formulas.map((formula) => `\`${printer.formula(byArguments(formula))}\``))]
        .slice(0, MAX_BLOCKERS_SHOWN)
        .join(' or ');
    const causes = [
      ...(blockers.length > 0 ? [`a step needs ${shown(blockers)}`] : []),
      ...(blockers.some(isAboutHistory) ? ['the history may already hold that record'] : []),
      ...(doubts.length > 0 ? [`the ends are alike only if ${shown(doubts)}`] : []),
    ];
    const name = cornerName(corner, cornerPrinter(corner, statement, dialect));
    return {
      title: 'open',
      text: `${name}: ${causes.join('; ') || 'no steps that were tried bring its sides together'}`,
    };
  });
}
