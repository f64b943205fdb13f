// Checks that definitions mean something: each predicate is a least fixed point, and each function is total.

import { termsOf } from '../../chr/formula.js';
import type { Formula } from '../../chr/formula.js';
import type { DefinedFunction, Definitions } from '../../chr/statement.js';
import { opaquesOf, someVariable } from '../../chr/term.js';
import type { Call, Term } from '../../chr/term.js';

/** One definition's use of another. A use with `through` needs the other to be complete, so it may close no cycle. */
interface Use {
  readonly key: string;
  readonly through?: string;
}

const callsIn = (terms: readonly Term[]): Call[] =>
  terms.flatMap(opaquesOf).flatMap((opaque) => (opaque.kind === 'call' ? [opaque, ...callsIn(opaque.args)] : []));

function useOf({ name, args: [first] }: Call): Use {
  return { key: name === 'height' && first?.kind === 'atom' ? first.name : name, through: 'a function' };
}

/** Two negations do not cancel: under them a derivation could have infinitely many premises, and so no height. */
function predicatesIn(formula: Formula, through?: string): Use[] {
  switch (formula.kind) {
    case 'predicate':
      return [{ key: formula.predicate, through }];
    case 'and':
    case 'or':
      return formula.parts.flatMap((part) => predicatesIn(part, through));
    case 'not':
      return predicatesIn(formula.body, through ?? 'a negation');
    case 'some':
      return predicatesIn(formula.body, through);
    case 'stored':
      return predicatesIn(formula.where, through);
    default:
      return [];
  }
}

function usesByKey({ predicates, functions }: Definitions): Map<string, Use[]> {
  const uses = new Map<string, Use[]>();
  for (const [key, { clauses, terminates }] of predicates) {
    if (terminates) continue;
    const used = clauses.flatMap(({ body }) => [...predicatesIn(body), ...callsIn(termsOf(body)).map(useOf)]);
    uses.set(key, used);
  }
  for (const [key, { clauses, terminates }] of functions) {
    if (terminates) continue;
    const through = "a function's `where`";
    const used = clauses.flatMap(({ condition, result }) => [
      ...predicatesIn(condition, through),
      ...callsIn(termsOf(condition)).map((call) => ({ ...useOf(call), through })),
      ...callsIn([result]).flatMap((call) => (call.name === key ? [] : [useOf(call)])),
    ]);
    uses.set(key, [...(uses.get(key) ?? []), ...used]);
  }
  return uses;
}

function reaches(from: string, to: string, uses: ReadonlyMap<string, readonly Use[]>): boolean {
  const reached = new Set([from]);
  for (const key of reached) for (const use of uses.get(key) ?? []) reached.add(use.key);
  return reached.has(to);
}

const isProperPart = (part: Term | undefined, pattern: Term | undefined): boolean =>
  part?.kind === 'variable' && pattern?.kind === 'compound' && someVariable(pattern, ({ id }) => id === part.id);

/** Sound: each recursive call has a smaller term at one and the same position, and terms are finite. */
function isStructural(key: string, { clauses }: DefinedFunction): boolean {
  const recursions = clauses.flatMap(({ patterns, result }) =>
    callsIn([result]).flatMap(({ name, args }) => (name === key ? [{ patterns, args }] : [])),
  );
  const shrinks = (position: number): boolean =>
    recursions.every(({ patterns, args }) => isProperPart(args[position], patterns[position]));
  return recursions[0]?.args.some((_, position) => shrinks(position)) ?? true;
}

/** A definition that may have no meaning, with the reason as the rest of a sentence that starts with its name. */
export function illFounded(definitions: Definitions): { key: string; reason: string } | undefined {
  const uses = usesByKey(definitions);
  for (const [key, used] of uses) {
    const cycle = used.find((use) => use.through !== undefined && reaches(use.key, key, uses));
    if (cycle) return { key, reason: `depends on itself through ${cycle.through}` };
  }
  for (const [key, definition] of definitions.functions) {
    if (!definition.terminates && !isStructural(key, definition))
      return { key, reason: 'does not always call itself on a proper part of one and the same argument' };
  }
  return undefined;
}
