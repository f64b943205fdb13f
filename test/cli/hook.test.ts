import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { BINARY, blockOf, folderWith, repositoryFile } from './support.js';

const skip = spawnSync('git', ['--version']).status !== 0 && 'git is not on PATH';

test("the manual's pre-commit hook lets a harmless edit through and stops a harmful one", { skip }, () => {
  const original = repositoryFile('proofs/interval.chr');
  const repository = folderWith({
    'interval.chr': original,
    'interval.cproof': repositoryFile('proofs/interval.cproof'),
    '.gitignore': 'node_modules\n',
  });
  const identity = { GIT_AUTHOR_NAME: 'test', GIT_COMMITTER_NAME: 'test', EMAIL: 'test@example.com' };
  const env = { ...identity, PATH: `${dirname(process.execPath)}:${process.env.PATH}`, GIT_CONFIG_NOSYSTEM: '1' };
  const git = (...words: string[]) => spawnSync('git', words, { cwd: repository, env, encoding: 'utf8' });
  function stage(text: string) {
    writeFileSync(join(repository, 'interval.chr'), text);
    git('add', '.');
  }

  git('init', '--template=');
  for (const folder of ['node_modules/.bin', '.git/hooks']) mkdirSync(join(repository, folder), { recursive: true });
  symlinkSync(BINARY, join(repository, 'node_modules/.bin/cproof'));
  writeFileSync(join(repository, '.git/hooks/pre-commit'), blockOf('docs/builds.md', 'sh'), { mode: 0o755 });
  git('add', '.gitignore', 'interval.chr');
  assert.equal(git('commit', '-m', 'Start with no proof').status, 0);
  stage(original);
  assert.equal(git('commit', '-m', 'Add the proof').status, 0);

  const [declarations, rules] = original.trimEnd().split('\n\n');
  const harmless = `${declarations}\n\n${rules!.split('\n').reverse().join('\n').replaceAll('X', 'Value')}\n`;
  stage(harmless);
  const accepted = git('commit', '-m', 'Reorder the rules and rename their variables');
  assert.equal(accepted.status, 0);
  assert.match(accepted.stderr, /interval\.cproof: confluent/);

  stage(harmless.replace('Value >= 0', 'Value >= 0.5'));
  // What is staged counts, and not what the working tree holds.
  writeFileSync(join(repository, 'interval.chr'), harmless);
  const refused = git('commit', '-m', 'Narrow a guard');
  assert.equal(refused.status, 1);
  assert.match(refused.stderr, /r3 @ q\(Value\)/);
  assert.match(refused.stderr, /r1\(p\) vs r2\(p\)/);
  assert.equal(git('rev-list', '--count', 'HEAD').stdout, '3\n');
});
