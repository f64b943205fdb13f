// Tables for the kernel's rules: a text that is accepted, and the near misses that are refused.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkInline, errorsOf } from '../support/inline.js';

const check = (program: string, proof: string) => checkInline(program, proof, { instances: false });

/** A text is a program, `---` and a proof. Corners with no entry are left open, so that a row shows one thing. */
function assertOutcome(text: string, expected: string) {
  const [program, proof] = text.split('---');
  const errors = errorsOf(check(program, proof.includes('remaining') ? proof : `${proof}\nremaining todo.`));
  const faults = errors.filter(({ code }) => code !== 'todo');
  const outcome = [...new Set(faults.map(({ code }) => code))].sort().join(', ') || 'accepted';
  assert.equal(outcome, expected, [`expected ${expected}`, text, ...faults.map(({ message }) => message)].join('\n'));
}

/** The first occurrence of `from` becomes `to`, and the outcome is then those codes, or `accepted`. */
type Edit = readonly [from: string, to: string, outcome: string];

export function refuses(name: string, text: string, outcome: string, ...edits: Edit[]) {
  test(name, () => assertOutcome(text, outcome));
  for (const [from, to, edited] of edits) {
    test(`${name}: with \`${to}\` for \`${from}\`, ${edited}`, () => {
      assert.ok(text.includes(from), 'the edit changes nothing');
      assertOutcome(
        text.replace(from, () => to),
        edited,
      );
    });
  }
}

export const accepts = (name: string, text: string, ...edits: Edit[]) => refuses(name, text, 'accepted', ...edits);

const JUDGEMENTS = { '|-': 'follows', '|~': 'follows with exact floats', '|/': 'fact-not-shown' };

/**
 * Each line is `FACTS |- GOAL` if the goal follows, has `|~` if that needs exact floats, and `|/` if it does not follow.
 * A variable whose name starts with `Some` stands for some term, and any other for all terms.
 */
export function entailments(name: string, lines: string, definitions = '', program = '') {
  for (const line of lines.trim().split(/\s*\n\s*/)) {
    test(`${name}: ${line}`, () => {
      const [facts, sign, goal] = line.split(/(\|[-~/]) /);
      const parameters = new Set(line.match(/\b(?!Some)[A-Z]\w*/g) ?? ['Unused']);
      const lemma = `lemma l(${[...parameters].join(', ')}) where ${facts || 'true'} shows ${goal} holds.`;
      const result = check(program, `${definitions}\n${lemma}`);
      const assumes = result.assumptions.some((sentence) => sentence.includes('float'));
      const outcome = errorsOf(result)[0]?.code ?? JUDGEMENTS[assumes ? '|~' : '|-'];
      assert.equal(outcome, JUDGEMENTS[sign], `${outcome}: ${errorsOf(result)[0]?.message ?? ''}`);
    });
  }
}
