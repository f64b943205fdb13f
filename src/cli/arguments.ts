// Reads a command line against the table in usage.ts.

import { parseArgs } from 'node:util';
import { isProofPath } from '../disk/library.js';
import { didYouMean } from '../print/spelling.js';
import { UsageError } from './command.js';
import type { Arguments } from './command.js';
import { synopsis } from './help.js';
import { COMMANDS, COMMON_OPTIONS } from './usage.js';
import type { CommandUsage, OptionUsage } from './usage.js';

export function usageOf(name: string): CommandUsage {
  if (Object.hasOwn(COMMANDS, name)) return COMMANDS[name]!;
  const help = isProofPath(name) ? `to check it: cproof check ${name}` : didYouMean(name, Object.keys(COMMANDS));
  throw new UsageError(`there is no command \`${name}\``, help ?? 'cproof --help lists the commands');
}

/** Whether the word is an option that takes the next word as its value, in some command. */
function takesValue(word: string | undefined): boolean {
  const tables = [COMMON_OPTIONS, ...Object.values(COMMANDS).map(({ options }) => options)];
  return tables
    .flatMap((options) => Object.entries(options))
    .some(([long, { short, value }]) => value && (word === `--${long}` || (short && word === `-${short}`)));
}

/** The index of the command's name, which options may precede. It is -1 if there is none. */
export const placeOfCommand = (words: readonly string[]): number =>
  words.findIndex(
    (word, index) => Object.hasOwn(COMMANDS, word) || (!word.startsWith('-') && !takesValue(words[index - 1])),
  );

function checkValue(written: string, { value: wanted }: OptionUsage, value: string | undefined): void {
  if (wanted === undefined) {
    if (value !== undefined) throw new UsageError(`${written} takes no value`);
  } else if (typeof wanted !== 'string') {
    if (!wanted.includes(value ?? '')) throw new UsageError(`${written} takes one of ${wanted.join(', ')}`);
  } else if (wanted === 'N') {
    if (!/^[1-9]\d{0,14}$/.test(value ?? '')) throw new UsageError(`${written} takes a positive integer`);
  } else if (!value || value.startsWith('--')) throw new UsageError(`${written} takes a ${wanted}`);
}

function checkOperands(name: string, usage: CommandUsage, operands: readonly string[]): void {
  const help = `usage: ${synopsis(name, usage)}`;
  const missing = usage.operands[operands.length];
  if (missing !== undefined && !missing.startsWith('[')) throw new UsageError(`${name} needs a ${missing}`, help);
  const extra = operands[usage.operands.length];
  if (extra !== undefined && !usage.operands.at(-1)?.endsWith('...]')) {
    throw new UsageError(`unexpected argument \`${extra}\``, help);
  }
}

/** Reads the words of a command line, less the command's name. */
export function readArguments(name: string, words: readonly string[]): Arguments {
  const usage = usageOf(name);
  const known = new Map(Object.entries({ ...usage.options, ...COMMON_OPTIONS }));
  const options = Object.fromEntries(
    [...known].map(([long, { short, value }]) => [
      long,
      { type: value ? 'string' : 'boolean', ...(short && { short }) },
    ]),
  ) as Record<string, { type: 'string' | 'boolean' }>;
  const { tokens, positionals } = parseArgs({ args: [...words], options, strict: false, tokens: true });
  const given = new Map<string, string | undefined>();
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const option = known.get(token.name);
    if (!option) {
      const spellings = [...known.keys()].map((long) => `--${long}`);
      const help = didYouMean(token.rawName, spellings) ?? `cproof ${name} --help lists the options`;
      throw new UsageError(`${name} has no option ${token.rawName}`, help);
    }
    checkValue(token.rawName, option, token.value);
    given.set(token.name, token.value);
  }
  if (!given.has('help') && !given.has('version')) checkOperands(name, usage, positionals);
  return {
    operands: positionals,
    flag: (option) => given.has(option),
    value: (option) => given.get(option),
    values: (option) =>
      tokens.flatMap((token) => (token.kind === 'option' && token.name === option ? (token.value ?? []) : [])),
    count: (option) => (given.has(option) ? Number(given.get(option)) : undefined),
  };
}
