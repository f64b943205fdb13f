// Small changes to the text of a program or a proof.

import { sourceOf } from '../../src/disk/files.js';
import { tokenize } from '../../src/trusted/syntax/lexer.js';
import type { Random } from '../support/cases.js';
import { oneOf } from './tally.js';

/** Each may stand where another of its group does. */
const SIBLINGS = [
  ['<', '=<', '>', '>=', '=:=', '=\\=', '==', '\\==', '=', '\\=', '@<', '@=<'],
  ['+', '-', '*', 'mod', '//'],
  ['<=>', '==>'],
  ['min', 'max'],
  ['true', 'fail', 'false'],
  ['integer', 'number', 'constant', 'atom', 'ground', 'nonvar', 'var', 'is_list'],
  ['bag', 'set', 'length', 'size', 'value', 'eval'],
  ['left', 'right'],
  ['joinable', 'inconsistent', 'holds', 'nothing'],
];

/** Pieces that can go or come twice, and still leave text that reads. */
const PIECES = [
  /^ *(?!program)[a-z][^\n]*\.\n/gm,
  /, (\\\+ )?[a-z]\w*(\([^()]*\))?(?=[,.;])/g,
  /, [A-Z]\w* [^\s,]+ [^,.|()]+(?=[,.]| \|)/g,
  /(?<=[=>]> )[^|\n]* \| /g,
  /(?<==> )[^,|\n]+, /g,
  / where [^.\n]*?(?= =>|\.| shows| reaches)/g,
  /, \w+\/\d/g,
  /, \w+\(\w+\)(?=\.)|, [A-Z]\w*(?=[,.])/g,
];

function withTokenChanged(text: string, language: 'prolog' | 'cproof', random: Random): string | undefined {
  const { tokens } = tokenize(sourceOf('mutant', text), language);
  const token = random.pick(tokens);
  const near = tokens.filter((other) => other.type === token.type && Math.abs(other.start - token.start) < 120);
  const siblings = SIBLINGS.find((group) => group.includes(token.text));
  const isKeyword =
    token.type === 'name' &&
    language === 'cproof' &&
    token.text.length > 3 &&
    !near.some((other) => text[other.end] === '(' && other.text === token.text);
  const options = {
    variable: [...near.map((other) => other.text), '_', '0', `f(${token.text})`, `${token.text} + 1`],
    number: [`${Number(token.text) + 1}`, `${Number(token.text) - 1}`, `${Number(token.text)}.0`, '0'],
    name:
      /^[a-z]/.test(token.text) && !isKeyword
        ? near.map((other) => other.text).filter((other) => /^[a-z]/.test(other))
        : [],
  }[token.type];
  const replacement = random.pick(siblings ?? (token.text === '\\' ? [','] : options) ?? []);
  return replacement && text.slice(0, token.start) + replacement + text.slice(token.end);
}

function withPieceChanged(text: string, random: Random): string | undefined {
  const found = random.pick([...text.matchAll(random.pick(PIECES))]);
  return (
    found &&
    text.slice(0, found.index) + found[0].repeat(random.chance(0.8) ? 0 : 2) + text.slice(found.index + found[0].length)
  );
}

function withMoreAllowed(text: string, random: Random): string {
  return text.replace('only ', `only ${random.pick(['(=)/2', '(=)/2', '(is)/2', '(<)/2', 'var/1'])}, `);
}

export function mutated(text: string, language: 'prolog' | 'cproof', random: Random): string {
  for (;;) {
    const mutant = oneOf(
      random,
      [20, () => withTokenChanged(text, language, random)],
      [6, () => withPieceChanged(text, random)],
      [0.4, () => withMoreAllowed(text, random)],
    );
    if (mutant && mutant !== text) return mutant;
  }
}
