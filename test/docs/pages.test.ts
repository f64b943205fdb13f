import assert from 'node:assert/strict';
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { ROOT, repositoryFile } from '../cli/support.js';
import { replayed } from './transcripts.js';

const MANUAL = readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`);

for (const page of ['README.md', 'docs/tutorial.md']) {
  test(`the commands of ${page} print what it shows`, () => {
    const { text, count } = replayed(repositoryFile(page));
    if (process.env.CPROOF_UPDATE_DOCS) writeFileSync(join(ROOT, page), text);
    assert.ok(count > 0);
    assert.equal(repositoryFile(page), text);
  });
}

test("CI runs the README's set-up commands", () => {
  const commands = /^```sh\n([^`]*)```/m.exec(repositoryFile('README.md'))[1].trim().split('\n');
  assert.equal(commands.length, 2);
  const ci = repositoryFile('.ci/run').split('\n');
  for (const command of commands) assert.ok(ci.includes(command.replace(/ +#.*/, '')), command);
});

test('the README lists every page, and every link leads to a file', () => {
  for (const page of MANUAL) assert.ok(repositoryFile('README.md').includes(`(${page})`), page);
  for (const page of ['README.md', ...MANUAL]) {
    const prose = repositoryFile(page).replace(/```[\s\S]*?```|`[^`\n]*`/g, '');
    for (const [, target] of prose.matchAll(/\]\((?!https?:|#)([^)#]+)/g)) {
      assert.ok(existsSync(join(ROOT, dirname(page), target)), `${page}: ${target}`);
    }
  }
});
