// Names for what inference writes, taken from the program wherever it has one.

import { headsOf } from '../trusted/chr/program.js';
import type { Program } from '../trusted/chr/program.js';
import { argsOf, compound, freshVariable, mostGeneral } from '../trusted/chr/term.js';
import type { Callable, Term } from '../trusted/chr/term.js';
import { goalsOf, withIndicator } from './usage.js';

/** Hands out each name once. */
export class Names {
  readonly #taken: Set<string>;

  constructor(taken: Iterable<string> = []) {
    this.#taken = new Set(taken);
  }

  take(wanted: string): string {
    let name = wanted;
    for (let suffix = 2; this.#taken.has(name); suffix++) name = `${wanted}${/\d$/.test(wanted) ? '_' : ''}${suffix}`;
    this.#taken.add(name);
    return name;
  }
}

/** A name as part of an identifier. One that is a symbol has none to lend. */
export const wordOf = (name: string, otherwise: string): string => (/^[a-z]\w*$/.test(name) ? name : otherwise);

const stemOf = (term: Term | undefined): string | undefined =>
  term?.kind === 'variable' ? /^_?([A-Z][A-Za-z]*)/.exec(term.name)?.[1] : undefined;

/** The constraint on distinct variables, which are named as the rules name its arguments. */
export function namedHead(indicator: string, { rules }: Program): Callable {
  const general = mostGeneral(indicator);
  const uses = withIndicator([...rules.flatMap(headsOf), ...rules.flatMap(({ body }) => goalsOf(body))], indicator);
  const [names, chosen] = [new Names(), new Set<string>()];
  const args = argsOf(general).map((plain, position) => {
    const stems = [...uses.map((use) => argsOf(use)[position]), plain].flatMap((arg) => stemOf(arg) ?? []);
    const name = names.take(stems.find((stem) => !chosen.has(stem)) ?? stems[0]!);
    chosen.add(name);
    return freshVariable(name);
  });
  return args.length === 0 ? general : compound(general.name, args);
}

/** `a`, `a and b`, or `a, b and c`. */
export const listed = (words: readonly string[]): string =>
  words.length < 2 ? words.join('') : `${words.slice(0, -1).join(', ')} and ${words.at(-1)}`;
