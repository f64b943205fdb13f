import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { checkFile } from '../../src/check/file.js';
import { diskFiles, withOverlay } from '../../src/disk/files.js';
import { load } from '../../src/trusted/statement/load.js';
import { random as seeded } from '../support/cases.js';
import { execute, tryLemmas } from './execution.js';
import { mutated } from './mutants.js';
import { subjectOf } from './programs.js';
import { generated } from './tally.js';

const PROOFS = readdirSync('proofs', { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.cproof'))
  .sort()
  .map((name) => load(join('proofs', name), diskFiles).loaded)
  .filter((loaded) => loaded && !loaded.library && !loaded.tree.items.some(({ kind }) => kind === 'notConfluent'))
  .map((loaded) => ({ proof: loaded!.source, program: loaded!.statement.program.rules[0]!.span.source }));

function changedLines(before: string, after: string): string {
  const only = (sign: string, text: string, other: string) =>
    text.split('\n').flatMap((line) => (other.split('\n').includes(line) ? [] : `${sign} ${line}\n`));
  return [...only('-', before, after), ...only('+', after, before)].join('');
}

generated(
  'a changed proof that is still accepted survives exhaustive execution',
  40,
  { accepted: 0.05, 'queries run exhaustively': 0.2 },
  (random, count, index) => {
    const { proof, program } = PROOFS[index % PROOFS.length]!;
    const texts = new Map([proof, program].map(({ path, text }) => [path, text]));
    do {
      const [{ path }, language] = random.chance(0.5) ? ([program, 'prolog'] as const) : ([proof, 'cproof'] as const);
      texts.set(path, mutated(texts.get(path)!, language, random));
    } while (random.chance(0.2));
    const files = withOverlay(diskFiles, texts);
    try {
      const { verdict } = checkFile(proof.path, files);
      const isAccepted = verdict === 'confluent' || verdict === 'locally-confluent';
      count(isAccepted ? 'accepted' : `${verdict}`);
      if (!isAccepted) return;
      const { statement, lemmas } = load(proof.path, files).loaded!;
      if (statement.lemmas.some((lemma) => lemma.kind === 'terms' && lemma.assumed)) return;
      const own = lemmas.map(({ lemma }) => lemma).filter(({ span }) => span.source.path === proof.path);
      tryLemmas(statement, own, random, count);
      execute(statement, verdict === 'confluent' && statement.termination?.kind !== 'assumed', random, count);
    } catch (error) {
      const changes = [proof, program].map(({ path, text }) => changedLines(text, texts.get(path)!));
      assert.fail(
        `${proof.path}\n${changes.join('')}${error instanceof assert.AssertionError ? error.message : error.stack}`,
      );
    }
  },
);

test('exhaustive execution notices each kind of false theorem', () => {
  const cases = [
    ['p(X), p(_) <=> q(X).', '', true, /are final/],
    ['p(X), p(_) <=> q(X).', '', false, /do not join/],
    ['p(X) <=> q(X).', 'equivalence { compare p(_) by a. }', true, /are final/],
    ['p(X) <=> q(X). q(X) <=> p(X).', '', true, /a cycle/],
    ['p(X) <=> q(X).', 'invariant { only p/1. }', true, /outside the invariant/],
  ] as const;
  for (const [rules, items, terminates, complaint] of cases)
    assert.throws(() => execute(subjectOf(rules, items)!.statement, terminates, seeded(1), () => {}), complaint);
});
