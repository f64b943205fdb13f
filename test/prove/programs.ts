// Random programs that terminate by construction: what a rule adds is of a lower predicate than what it takes.

import type { Random } from '../support/cases.js';

const PREDICATES = ['p', 'q', 'r', 's', 't'];
const CONSTANTS = ['a', 'b', '0', '1', '2'];
const COMPARISONS = ['<', '=<', '>', '>=', '=:=', '=\\='];
const KINDS = ['var', 'nonvar', 'ground', 'atom', 'number', 'integer'];

export interface RandomProgram {
  readonly text: string;
  readonly arities: ReadonlyMap<string, number>;
}

const applied = (name: string, args: readonly string[]): string =>
  args.length > 0 ? `${name}(${args.join(', ')})` : name;

const several = <T>(count: number, make: () => T): T[] => Array.from({ length: count }, make);

function termOver(variables: readonly string[], random: Random): string {
  if (variables.length === 0 || random.chance(0.2)) return random.pick(CONSTANTS);
  return random.chance(0.1) ? `f(${random.pick(variables)})` : random.pick(variables);
}

function guardOver(variables: readonly string[], random: Random): string {
  const subject = random.pick(variables);
  const other = random.pick([...variables.filter((name) => name !== subject), '0', '1']);
  return random.pick([
    `${subject} ${random.pick(COMPARISONS)} ${other}`,
    `${subject} ${random.pick(COMPARISONS)} ${other}`,
    `${subject} ${random.pick(['==', '\\==', '\\='])} ${termOver(variables, random)}`,
    `${random.pick(KINDS)}(${subject})`,
  ]);
}

function ruleOver(arities: ReadonlyMap<string, number>, random: Random): string {
  const constraint = (level: number, variables: readonly string[]): string => {
    const name = PREDICATES[level]!;
    return applied(
      name,
      several(arities.get(name)!, () => termOver(variables, random)),
    );
  };
  const levels = several(random.pick([1, 1, 2]), () => random.below(PREDICATES.length - 1));
  const heads = levels.map((level) => constraint(level, ['X', 'Y', 'Z']));
  const variables = [...new Set(heads.join().match(/[XYZ]/g))];
  const kept = random.chance(0.25) ? heads.length : random.below(heads.length);
  // A propagation adds below all of its heads, and any other rule below one that it removes.
  const bound = kept === heads.length ? Math.max(...levels) : Math.min(...levels.slice(kept));
  const known = random.chance(0.15) ? [...variables, 'W'] : variables;
  const body = several(random.pick([0, 1, 1, 1, 2, 2]), () =>
    known.length > 0 && random.chance(0.25)
      ? `${random.pick(known)} = ${termOver(known, random)}`
      : constraint(bound + 1 + random.below(PREDICATES.length - bound - 1), known),
  );
  const guards = several(variables.length > 0 ? random.pick([0, 0, 1, 1, 2]) : 0, () => guardOver(variables, random));
  const [keeps, removes] = [heads.slice(0, kept).join(', '), heads.slice(kept).join(', ')];
  const head = removes === '' ? `${keeps} ==>` : `${keeps === '' ? '' : `${keeps} \\ `}${removes} <=>`;
  return `${head} ${guards.length > 0 ? `${guards.join(', ')} | ` : ''}${body.join(', ') || 'true'}.`;
}

export function randomProgram(random: Random): RandomProgram {
  const arities = new Map(PREDICATES.map((name) => [name, random.pick([0, 1, 1, 2])]));
  const rules = several(2 + random.below(4), () => ruleOver(arities, random));
  const declaration = `:- chr_constraint ${[...arities].map(([name, arity]) => `${name}/${arity}`).join(', ')}.`;
  return { text: [declaration, ...rules.map((rule, index) => `r${index + 1} @ ${rule}`), ''].join('\n'), arities };
}

export function randomQuery({ arities }: RandomProgram, random: Random): string {
  const argument = (): string =>
    random.chance(0.4) ? random.pick([...CONSTANTS, '1.0', '-1']) : termOver(['A', 'B'], random);
  const goal = (): string => {
    if (random.chance(0.15)) return `${random.pick(['A', 'B'])} = ${argument()}`;
    const name = random.pick(PREDICATES.slice(0, -1));
    return applied(name, several(arities.get(name)!, argument));
  };
  return several(1 + random.below(4), goal).join(', ');
}
