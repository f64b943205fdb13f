// Says in a few words what the proof grammar expected.

import type { Cursor } from '../trusted/syntax/cursor.js';
import { ITEM_KEYWORDS, PROOF_KEYWORDS } from '../trusted/syntax/keywords.js';
import { isWord } from '../trusted/syntax/lexer.js';
import { variableNameHelp } from './slips.js';
import { nearest } from './spelling.js';

const DESCRIPTIONS: Readonly<Record<string, string>> = {
  '%name': 'a name',
  '%label': 'a label',
  '%slot': 'a label',
  '%string': 'a "quoted" path',
  '%integer': 'a whole number',
  '%term': 'a term',
  '%operand': 'a term',
  '%pattern': 'a pattern',
  '%measure': 'a measure',
};

/** Where the `sign` is expected, one phrase stands for all the members. */
const GROUPS = [
  { sign: 'corner', phrase: 'an item', members: ITEM_KEYWORDS },
  { sign: 'joinable', phrase: 'a proof', members: [...PROOF_KEYWORDS, '%name'] },
  { sign: 'fired', phrase: 'a formula', members: ['fired', 'exists', '\\+', '(', '%term'] },
];

function either(phrases: readonly string[]): string {
  return phrases.length === 1 ? phrases[0]! : `${phrases.slice(0, -1).join(', ')} or ${phrases.at(-1)}`;
}

function helpFor(cursor: Cursor, expected: ReadonlySet<string>): string | undefined {
  const token = cursor.peek();
  const keywords = [...expected].filter((terminal) => /^[a-z]/.test(terminal));
  const near = isWord(token) ? nearest(token.text, keywords) : undefined;
  if (near !== undefined && near !== token.text) return `did you mean \`${near}\`?`;
  if (token.type === 'variable' && ['corner', 'vs', 'under'].includes(cursor.peek(-1).text))
    return variableNameHelp(token.text);
  if (token.type === 'variable' && (expected.has('%slot') || expected.has('%name')))
    return 'names and labels start with a lower-case letter, or are quoted';
  if (token.text === 'right' && expected.has(';')) return 'put `;` between the two sides';
  if (token.text === '->' && expected.has('after')) return 'write `(C -> T ; E)` as `(C, T ; \\+ C, E)`';
  if (expected.has('.') && cursor.missingStop()) return cursor.missingStop();
  const group = GROUPS.slice(0, 2).find(({ sign }) => expected.has(sign));
  const starts = group?.members.filter((member) => keywords.includes(member)).map((member) => `\`${member}\``);
  return starts && `${group!.phrase} starts with ${either(starts)}`;
}

export function expectation(cursor: Cursor, expected: ReadonlySet<string>): { phrase: string; help?: string } {
  const groups = GROUPS.filter(({ sign }) => expected.has(sign));
  const phrases = [...expected].sort().map((terminal) => {
    const group = groups.find(({ members }) => members.includes(terminal));
    return group?.phrase ?? DESCRIPTIONS[terminal] ?? `\`${terminal}\``;
  });
  return { phrase: either([...new Set(phrases)]), help: helpFor(cursor, expected) };
}
