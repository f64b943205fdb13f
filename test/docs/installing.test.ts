import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { ROOT, repositoryFile } from '../cli/support.js';

const filesIn = (folder: string) => readdirSync(join(ROOT, folder)).map((name) => `${folder}/${name}`);

test("no page and no script fetches the registry's package of our name", () => {
  const fetches = /\b(npx|npm (exec|x|install|i|add))( +(?!--no-install)-[-\w]+)* +cproof(?![-\w])/;
  for (const command of ['npx cproof check', 'npx -y cproof', 'npm install --save-dev cproof'])
    assert.match(command, fetches);
  for (const path of ['README.md', 'package.json', ...filesIn('docs'), ...filesIn('.ci')])
    assert.doesNotMatch(repositoryFile(path), fetches, path);
});
