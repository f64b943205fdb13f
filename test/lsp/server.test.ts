import assert from 'node:assert/strict';
import { once } from 'node:events';
import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import type {
  ApplyWorkspaceEditParams,
  CodeAction,
  Command,
  CompletionItem,
  Location,
  MarkupContent,
  TextEdit,
} from 'vscode-languageserver-protocol';
import { FORK, FORK_ENTRY, SET, repositoryFile } from '../cli/support.js';
import { LITERALS, startEditor } from './client.js';

const options = { timeout: 60_000 };
const PROOF = 'my é/fork.cproof';
const PROGRAM = 'my é/fork.chr';
const FILES = { [PROGRAM]: FORK, [PROOF]: `program "fork.chr".\n${FORK_ENTRY}` };
const COUNTDOWN = Object.fromEntries(
  ['countdown.chr', 'countdown.cproof'].map((name) => [name, repositoryFile(`proofs/${name}`)]),
);

test('diagnostics follow the typing, in the right place despite CRLF and wide characters', options, async (t) => {
  const editor = await startEditor(t, FILES);
  await editor.open(PROOF, FILES[PROOF].replaceAll('\n', '\r\n'));
  await editor.until(PROOF);
  await editor.replace(PROOF, 'joinable by left: catch_up.', '/* 😀 */ todo.');
  const [diagnostic] = await editor.until(PROOF, 'todo');
  assert.deepEqual(diagnostic!.range.start, editor.find(PROOF, 'todo').start);
  await editor.close(PROOF);
  await editor.until(PROOF);
});

test('an error gains its concrete instance when the typing pauses', options, async (t) => {
  const files = Object.fromEntries(
    ['viterbi.chr', 'viterbi.cproof'].map((name) => [name, repositoryFile(`proofs/${name}`)]),
  );
  const editor = await startEditor(t, files);
  await editor.open('viterbi.cproof');
  await editor.replace('viterbi.cproof', 'left: prune(a, c)', 'left: prune(c, a)');
  while (!(await editor.until('viterbi.cproof', 'incomplete-step'))[0]!.message.includes('\ninstance:'))
    await editor.nextPublication();
});

test('diagnostics follow the program, on disk and in the editor', options, async (t) => {
  const editor = await startEditor(t, FILES);
  await editor.open(PROOF);
  await editor.until(PROOF);
  writeFileSync(join(editor.folder, PROGRAM), `${FORK}other @ b <=> c.\n`);
  await editor.until(PROOF, 'missing-corner');
  await editor.open(PROGRAM, FORK);
  await editor.until(PROOF);
  await editor.replace(PROGRAM, 'a <=> b', 'a <=> (b');
  await editor.until(PROGRAM, 'syntax-error');
  const [echo] = await editor.until(PROOF, 'syntax-error');
  assert.equal(echo!.relatedInformation![0]!.location.uri, editor.uriOf(PROGRAM));
  await editor.close(PROGRAM);
  await editor.until(PROGRAM);
  await editor.until(PROOF, 'missing-corner');
});

test('editing a program checks the proof beside it, though that is not open', options, async (t) => {
  const editor = await startEditor(t, FILES);
  await editor.open(PROGRAM, `${FORK}other @ b <=> c.\n`);
  assert.equal((await editor.until(PROOF, 'missing-corner')).length, 1);
});

test('hover shows the abstract state at a step, and the verdict at the program', options, async (t) => {
  const editor = await startEditor(t, SET, { textDocument: { hover: { contentFormat: ['markdown'] } } });
  await editor.open('set.cproof');
  const hover = async (place: string) =>
    (await editor.ask<{ contents: MarkupContent } | null>('hover', 'set.cproof', place))?.contents.value;
  assert.match((await hover('col^lect(_, b)'))!, /^```prolog\nstate: \{ b: item\(B\), set\(\[A\|L\]\) \}\nknown: /);
  assert.match((await hover('pro^gram'))!, /set\.cproof: confluent/);
  assert.equal(await hover('It^ems are'), undefined);
});

test('go to definition finds rules, lemmas, clauses, predicates and files', options, async (t) => {
  const editor = await startEditor(t, COUNTDOWN);
  await editor.open('countdown.cproof');
  async function lineAt(place: string) {
    const [{ uri, range }] = await editor.ask<Location[]>('definition', 'countdown.cproof', place);
    const name = Object.keys(COUNTDOWN).find((each) => editor.uriOf(each) === uri)!;
    return COUNTDOWN[name]!.split('\n')[range.start.line]!.trim();
  }
  assert.match(await lineAt('do^ne(k, e)'), /^done +@/);
  assert.match(await lineAt('vs ha^rd(s)'), /^hard +@/);
  assert.match(await lineAt('dr^ain(h, k) as zero'), /^lemma drain/);
  assert.match(await lineAt('from one_^counter'), /^one_counter:/);
  assert.match(await lineAt('=> nume^ral(N)'), /^define numeral\(0\)/);
  assert.match(await lineAt('"count^down.chr"'), /use_module/);
});

test('completion offers the steps that apply, in a proof that does not parse yet', options, async (t) => {
  const editor = await startEditor(t, FILES);
  await editor.open(PROOF, FILES[PROOF].replace('catch_up.', ''));
  const offered = await editor.ask<CompletionItem[]>('completion', PROOF, 'left: ^');
  assert.deepEqual(
    offered.map(({ label }) => label.replace(/\(.*/, '')),
    ['catch_up'],
  );
  const edit = offered[0]!.textEdit as TextEdit;
  await editor.apply(PROOF, [{ ...edit, newText: `${edit.newText}.` }]);
  await editor.until(PROOF);
  await editor.replace(PROOF, '.\n', '.\n\n');
  await editor.replace(PROOF, edit.newText, `${edit.newText}; right: ca`);
  assert.deepEqual(await editor.ask('completion', PROOF, 'right: ca^'), []);
});

test('formatting lays out a proof, and leaves one alone that does not parse', options, async (t) => {
  const editor = await startEditor(t, FILES);
  await editor.open(PROOF, '% kept\nprogram    "fork.chr" .');
  await editor.apply(PROOF, await editor.ask('formatting', PROOF, '^%'));
  assert.equal(editor.textOf(PROOF), '% kept\nprogram "fork.chr".\n');
  await editor.replace(PROOF, 'program', '(  program');
  assert.deepEqual(await editor.ask('formatting', PROOF, '^%'), []);
});

test('an action adds the missing corners', options, async (t) => {
  const editor = await startEditor(t, FILES);
  await editor.open(PROOF, 'program "fork.chr". % no newline');
  await editor.until(PROOF, 'missing-corner');
  const [action] = await editor.ask<CodeAction[]>('codeAction', PROOF, '^program');
  assert.equal(action!.title, 'Add 1 missing corner');
  await editor.apply(PROOF, action!.edit!.changes![editor.uriOf(PROOF)]!);
  await editor.until(PROOF, 'todo');
});

test('the server exits 0 after a shutdown, and 1 if its client just goes', options, async (t) => {
  const [polite, abrupt] = await Promise.all([startEditor(t, FILES), startEditor(t, FILES)]);
  const exits = Promise.all([once(polite.server, 'exit'), once(abrupt.server, 'exit')]);
  await abrupt.open(PROOF);
  abrupt.server.stdin.end();
  await polite.connection.sendRequest('shutdown');
  await polite.connection.sendNotification('exit');
  assert.deepEqual(
    (await exits).map(([code]) => code),
    [0, 1],
  );
});

test('an action proves the corner at the cursor, and no other', options, async (t) => {
  const resolving = { textDocument: { codeAction: { ...LITERALS, resolveSupport: { properties: ['edit'] } } } };
  const files = { ...FILES, [PROGRAM]: `${FORK}other @ b <=> c.\n` };
  const other = 'corner catch_up(y) vs other(y)\n  todo.\n';
  for (const capabilities of [resolving, undefined]) {
    const editor = await startEditor(t, files, capabilities);
    await editor.open(PROOF, `program "fork.chr".\n\ncorner slow(x) vs fast(x)\n  todo.\n\n${other}`);
    await editor.until(PROOF, 'todo', 'todo');
    assert.deepEqual(await editor.ask('codeAction', PROOF, '^program'), []);
    const [offered] = await editor.ask<CodeAction[]>('codeAction', PROOF, 'to^do');
    assert.deepEqual([offered!.title, 'edit' in offered!], ['Prove this corner', capabilities !== resolving]);
    const { edit } = offered!.edit
      ? offered!
      : await editor.connection.sendRequest<CodeAction>('codeAction/resolve', offered);
    await editor.apply(PROOF, edit!.changes![editor.uriOf(PROOF)]!);
    await editor.until(PROOF, 'todo');
    assert.match(editor.textOf(PROOF), /joinable by/);
    assert.equal(editor.textOf(PROOF).slice(-other.length), other);
  }
});

const TWO_OPEN = {
  [PROGRAM]: `${FORK}other @ b <=> c.\n`,
  [PROOF]: 'program "fork.chr".\ncorner slow(x) vs fast(x) todo.\ncorner catch_up(y) vs other(y) todo.\n',
};

test('actions are for the whole selection, and only of the kinds that are asked for', options, async (t) => {
  const editor = await startEditor(t, TWO_OPEN);
  await editor.open(PROOF);
  async function titles(last: string, only?: string[]) {
    const actions = await editor.connection.sendRequest<CodeAction[]>('textDocument/codeAction', {
      textDocument: { uri: editor.uriOf(PROOF) },
      range: { start: { line: 0, character: 0 }, end: editor.find(PROOF, last).end },
      context: { diagnostics: [], only },
    });
    return actions.map(({ title }) => title);
  }
  assert.deepEqual(await titles('slow', ['quickfix']), ['Prove this corner']);
  assert.deepEqual(await titles('other'), ['Prove the corner on line 2', 'Prove the corner on line 3']);
  assert.deepEqual(await titles('other', ['source.fixAll', 'refactor']), []);
});

test('a client without action literals gets commands, or nothing if it takes no edits', options, async (t) => {
  const [editor, bare] = await Promise.all([
    startEditor(t, TWO_OPEN, { workspace: { applyEdit: true } }),
    startEditor(t, TWO_OPEN, {}),
  ]);
  await Promise.all([editor.open(PROOF), bare.open(PROOF)]);
  assert.deepEqual(await bare.ask('codeAction', PROOF, 'to^do'), []);
  editor.connection.onRequest('workspace/applyEdit', async ({ edit }: ApplyWorkspaceEditParams) => {
    await editor.apply(PROOF, edit.changes![editor.uriOf(PROOF)]!);
    return { applied: true };
  });
  const [command] = await editor.ask<Command[]>('codeAction', PROOF, 'to^do');
  await editor.connection.sendRequest('workspace/executeCommand', command);
  assert.match(editor.textOf(PROOF), /joinable by left: catch_up/);
});

test('the server works only between initialize and shutdown', options, async (t) => {
  const editor = await startEditor(t, FILES, null);
  const initialize = () => editor.connection.sendRequest('initialize', { processId: null, capabilities: {} });
  await editor.open(PROOF);
  await assert.rejects(editor.ask('hover', PROOF, 'pro^gram'), { code: -32002 });
  await initialize();
  assert.equal(await editor.ask('hover', PROOF, 'pro^gram'), null);
  await assert.rejects(initialize(), { code: -32600 });
  await editor.connection.sendRequest('shutdown');
  const publication = editor.nextPublication().then(() => 'published');
  await editor.open(PROOF);
  await assert.rejects(editor.ask('hover', PROOF, 'pro^gram'), { code: -32600 });
  assert.equal(await Promise.race([publication, setTimeout(200, 'silent')]), 'silent');
});

test('unsaved edits reach a proof through a symbolic link', options, async (t) => {
  const editor = await startEditor(t, FILES);
  symlinkSync('my é', join(editor.folder, 'link'));
  await editor.open(PROOF);
  await editor.until(PROOF);
  await editor.open('link/fork.chr', TWO_OPEN[PROGRAM]);
  await editor.until(PROOF, 'missing-corner');
  await editor.replace('link/fork.chr', 'a <=> b', 'a <=> (b');
  await editor.until('link/fork.chr', 'syntax-error');
  await editor.close('link/fork.chr');
  await editor.until(PROOF);
});

test('a lone carriage return ends a line, as it does in the editor', options, async (t) => {
  const editor = await startEditor(t, FILES);
  await editor.open(PROOF, '% one\rtwo\r\r\nprogram "fork.chr".\ncorner slow(x) vs fast(x) todo.\n');
  const [diagnostic] = await editor.until(PROOF, 'todo');
  assert.deepEqual(diagnostic!.range.start, { line: 4, character: 26 });
});
