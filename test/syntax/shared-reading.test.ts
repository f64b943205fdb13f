import assert from 'node:assert/strict';
import { test } from 'node:test';
import { diskFiles, sourceOf, withOverlay } from '../../src/disk/files.js';
import { readProgram } from '../../src/trusted/syntax/program.js';

const DECLARATION = ':- chr_constraint a/0.\n';

test('a source that names no other file is read once', () => {
  const source = sourceOf('main.chr', `${DECLARATION}a <=> true.\n`);
  const { program } = readProgram(source, diskFiles);
  assert.equal(program.rules.length, 1);
  assert.equal(readProgram(source, diskFiles).program, program);
});

test('a source that includes a file sees that file appear and change', () => {
  const source = sourceOf('main.chr', `${DECLARATION}:- include('part.pl').\n`);
  const rulesWith = (part) => {
    const files = withOverlay(diskFiles, new Map(part ? [['part.pl', part]] : []));
    return readProgram(source, files).program?.rules.map(({ name }) => name);
  };
  assert.equal(rulesWith(undefined), undefined);
  assert.deepEqual(rulesWith('one @ a <=> true.\n'), ['one']);
  assert.deepEqual(rulesWith('two @ a <=> true.\n'), ['two']);
});
