import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { CancellationTokenSource, LSPErrorCodes } from 'vscode-languageserver-protocol';
import { FORK, FORK_ENTRY, program } from '../cli/support.js';
import { startEditor } from './client.js';

const options = { timeout: 60_000 };

/** The slow proof lacks tens of thousands of corners. No test waits for its check, and none measures a time. */
const FILES = {
  'slow.chr': program('a/0, b/0', 'r @ a, a, a, a, a, a, a <=> b.'),
  'slow.cproof': 'program "slow.chr".\n',
  'fork.chr': FORK,
  'fork.cproof': `program "fork.chr".\n${FORK_ENTRY}`,
};

test('a slow file holds up neither the check of another nor a hover in it', options, async (t) => {
  const editor = await startEditor(t, FILES);
  await editor.open('slow.cproof');
  const slow = editor.ask('hover', 'slow.cproof', 'pro^gram').catch(() => {});
  await editor.open('fork.cproof');
  const quick = editor.until('fork.cproof').then(() => editor.ask('hover', 'fork.cproof', 'pro^gram'));
  assert.match(JSON.stringify(await Promise.race([slow, quick])), /fork\.cproof: locally-confluent/);
});

test('a request that is cancelled, or that an edit overtakes, is given up', options, async (t) => {
  const editor = await startEditor(t, FILES);
  await editor.open('slow.cproof');
  for (const method of ['hover', 'codeAction']) {
    const source = new CancellationTokenSource();
    const cancelled = editor.ask(method, 'slow.cproof', 'pro^gram', source.token);
    await editor.ask('formatting', 'slow.cproof', 'pro^gram');
    source.cancel();
    await assert.rejects(cancelled, { code: LSPErrorCodes.RequestCancelled });
  }
  const overtaken = assert.rejects(editor.ask('hover', 'slow.cproof', 'pro^gram'), {
    code: LSPErrorCodes.ContentModified,
  });
  await editor.replace('slow.cproof', 'slow.chr".', `fork.chr".\n${FORK_ENTRY}`);
  await overtaken;
  await editor.until('slow.cproof');
  assert.match(JSON.stringify(await editor.ask('hover', 'slow.cproof', 'pro^gram')), /locally-confluent/);
});

test('a check starts again if its program changes while it runs', options, async (t) => {
  const editor = await startEditor(t, FILES);
  const counts: number[] = [];
  editor.onDiagnostics('slow.cproof', ({ length }) => counts.push(length));
  await editor.open('slow.cproof');
  await editor.open('slow.chr', FORK);
  await editor.until('slow.cproof', 'missing-corner');
  assert.deepEqual([...new Set(counts)], [1]);
});

test('a program with no proof has its own errors, until a proof appears beside it', options, async (t) => {
  const editor = await startEditor(t, { 'alone.pl': program('a/0', 'r @ a <=> (helper.') });
  await editor.open('alone.pl');
  const [error] = await editor.until('alone.pl', 'syntax-error');
  assert.equal(error!.range.start.line, 2);
  // A call that a proof could give a contract is no error of the program.
  await editor.replace('alone.pl', '(helper', 'helper');
  await editor.until('alone.pl');
  writeFileSync(join(editor.folder, 'alone.cproof'), 'program "alone.pl".\n');
  await editor.until('alone.pl', 'missing-contract');
});

test('other Prolog and Perl files are left alone, and so is a part of an open program', options, async (t) => {
  const editor = await startEditor(t, {
    'script.pl': 'my $x = 1;\n',
    'whole.chr': program('a/0, b/0', ":- include('part.chr')."),
    'part.chr': 'r @ a <=> b.\n',
  });
  editor.onDiagnostics('script.pl', () => assert.fail('Perl was read as Prolog'));
  await editor.open('script.pl');
  await editor.open('part.chr');
  await editor.until('part.chr', 'undeclared-constraint');
  await editor.open('whole.chr');
  await editor.until('part.chr');
});

test('an editor gets the first hundred diagnostics of a kind, and a count of the rest', options, async (t) => {
  const editor = await startEditor(t, { ...FILES, 'slow.chr': program('a/0, b/0', 'r @ a, a, a, a, a <=> b.') });
  await editor.open('slow.cproof');
  const shown = await editor.until('slow.cproof', ...Array<string>(101).fill('missing-corner'));
  assert.match(shown.at(-1)!.message, /^and \d+ more of this kind/);
});
