import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { Command } from '../../src/cli/command.js';
import { COMMANDS } from '../../src/cli/usage.js';
import { SET, cproof, cproofJson, folderWith, repositoryFile } from './support.js';

const folder = folderWith(SET);
const running = (command: Command) => ({ load: () => command });

test('--version is that of the package', async () => {
  const { version } = JSON.parse(repositoryFile('package.json'));
  assert.deepEqual(await cproof(folder, '--version'), { code: 0, out: `cproof ${version}\n`, err: '' });
});

test('each command has help, with examples that are valid command lines, and a place in the manual', async () => {
  const overview = await cproof(folder, '--help');
  const manual = repositoryFile('docs/commands.md');
  for (const [name, { examples, options }] of Object.entries(COMMANDS)) {
    assert.match(overview.out, new RegExp(`^  ${name} `, 'm'));
    const help = await cproof(folder, `${name} --help`);
    assert.match(help.out, new RegExp(`Examples:\n  cproof ${name}`));
    assert.deepEqual(await cproof(folder, `help ${name}`), help);
    for (const [line] of examples) {
      const words = line.match(/'.*?'|\S+/g)!;
      assert.deepEqual(
        await cproof(
          folder,
          words,
          running(() => 0),
        ),
        { code: 0, out: '', err: '' },
        line,
      );
    }
    for (const word of [`cproof ${name}`, ...Object.keys(options).map((option) => `--${option}`)]) {
      assert.ok(manual.includes(word), `docs/commands.md lacks ${word}`);
    }
  }
});

for (const [line, message] of [
  ['', /no command was given[^]*Commands:/],
  ['chekc', /no command `chekc`\n.*did you mean `?check/],
  ['constructor', /no command `constructor`/],
  ['set.cproof', /cproof check set\.cproof/],
  ['check --wach', /no option --wach\n.*did you mean `?--watch/],
  ['check --watch=yes', /--watch takes no value/],
  ['check --format xml', /--format takes one of text, json, github, sarif/],
  ['corners', /corners needs a FILE/],
  ['corners a b', /unexpected argument `b`/],
  ['run set.chr', /run needs a QUERY/],
  ['refute set.chr --budget 0', /--budget takes a positive integer/],
  ['report set.cproof -o', /-o takes a PATH/],
  ['explain todoo', /did you mean `?todo/],
] as const) {
  test(`wrong usage exits 2: cproof ${line}`, async () => {
    const { code, out, err } = await cproof(folder, line);
    assert.deepEqual([code, out], [2, '']);
    assert.match(err, message);
  });
}

test('wrong usage with --json is one object too', async () => {
  for (const line of ['check --nonsense', 'corners', 'nonsense', 'check --format sarif']) {
    const { code, verdict, codes } = await cproofJson(folder, line);
    assert.deepEqual([code, verdict, codes], [2, 'invalid', ['usage']]);
  }
});

test('a bug exits 70 and names the file, with a stack trace only on request', async () => {
  const buggy = running(({ attempt }) => Number(attempt('set.cproof', () => 1n / 0n)));
  const quiet = await cproof(folder, 'check', buggy);
  assert.equal(quiet.code, 70);
  assert.match(quiet.err, /^internal error on set\.cproof: Division by zero\n/);
  assert.doesNotMatch(quiet.err, /^\s+at /m);
  assert.match((await cproof(folder, 'check --backtrace', buggy)).err, /^\s+at /m);
  assert.deepEqual(JSON.parse((await cproof(folder, 'check --json', buggy)).out), {
    files: [],
    error: { code: 'internal-error', message: 'Division by zero', file: 'set.cproof' },
  });
});

test('a stack overflow starts the command again on a larger stack, and is else a limit', async () => {
  const recurse = (): number => recurse() + 1;
  const overflowing = running(({ attempt, out }) => (out.write(JSON.stringify(attempt('set.cproof', recurse))), 2));
  assert.deepEqual(await cproof(folder, 'check', { ...overflowing, restart: async () => 1 }), {
    code: 1,
    out: '',
    err: '',
  });
  const { verdict, diagnostics } = JSON.parse((await cproof(folder, 'check', overflowing)).out);
  assert.deepEqual([verdict, diagnostics[0].code], ['unsupported', 'limit-exceeded']);
});

test('colour is for terminals, unless the environment or a flag says otherwise', async () => {
  const isColoured = async (flags: string, isTerminal: boolean, env = {}) =>
    (await cproof(folder, `help ${flags}`, { isTerminal, env })).out.includes('\x1b[');
  assert.equal(await isColoured('', true), true);
  assert.equal(await isColoured('', false, { CI: 'true' }), false);
  assert.equal(await isColoured('', true, { NO_COLOR: '1' }), false);
  assert.equal(await isColoured('', true, { NO_COLOR: '' }), true);
  assert.equal(await isColoured('', true, { TERM: 'dumb' }), false);
  assert.equal(await isColoured('', false, { FORCE_COLOR: '1' }), true);
  assert.equal(await isColoured('--color never', true), false);
  assert.equal(await isColoured('--color always', false, { NO_COLOR: '1' }), true);
});
