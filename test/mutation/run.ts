// Weakens each condition of the trusted code in turn, in memory, and lists the mutants that no test notices.
// docs/testing.md describes the arguments.

import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { TEST_FILES, bundle } from './bundle.js';
import { LONG, SHORT, Trial } from './trial.js';

const EXPLAINED = 'test/mutation/survivors.txt';
const SURVIVES = 'survives: ';

const { values: options, positionals: words } = parseArgs({
  allowPositionals: true,
  options: {
    unexplained: { type: 'boolean' },
    short: { type: 'boolean' },
    from: { type: 'string' },
    tests: { type: 'string', multiple: true },
    shard: { type: 'string', default: '1/1' },
  },
});
const [shard, shards] = options.shard.split('/').map(Number);
if (!(shard >= 1 && shard <= shards)) throw new Error('--shard takes a part and a number of parts, such as 1/2');

/** The lines of survivors.txt, or of what an earlier run printed. */
const namesIn = (path: string) =>
  new Set(
    readFileSync(path, 'utf8')
      .split(/\r?\n/)
      .filter((line) => /^[^#]/.test(line))
      .map((line) => line.replace(SURVIVES, '')),
  );

const explained = namesIn(EXPLAINED);
const named = options.from === undefined ? undefined : namesIn(options.from);

function isChosen(name: string): boolean {
  if (options.unexplained && explained.has(name)) return false;
  if (named && !named.has(name)) return false;
  return words.length === 0 || words.some((word) => name.includes(word));
}

const { mutants, load } = await bundle(options.tests ?? TEST_FILES);
const fileOf = (name: string) => name.split(' ')[0];
const fileOfEach = mutants.map(fileOf);
const trial = new Trial(load, fileOfEach);
for (const name of trial.failing) console.log(`fails with no mutant: ${name}`);
for (const name of explained) {
  if (shard === 1 && !options.tests && isChosen(name) && !mutants.includes(name))
    console.log(`names no mutant: ${name}`);
}

// A shard takes whole files, so that a mutant meets the same tests however the run is split.
const files = [...new Set(fileOfEach)].sort();
const isInShard = (name: string) => files.indexOf(fileOf(name)) % shards === shard - 1;
const chosen = mutants.filter((name) => isChosen(name) && isInShard(name)).sort();
const counts = { killed: 0, explained: 0, unexplained: 0 };
for (const name of chosen) {
  // Most of a run would go into showing once more that the known survivors survive.
  const effort = options.short || explained.has(name) ? SHORT : LONG;
  if (trial.kills(mutants.indexOf(name), effort)) {
    counts.killed++;
    if (explained.has(name)) console.log(`no longer in need of a reason: ${name}`);
  } else if (explained.has(name)) {
    counts.explained++;
  } else {
    counts.unexplained++;
    console.log(SURVIVES + name);
  }
}

console.log(
  `${trial.baselines.length} tests, ${chosen.length} mutants: ${counts.killed} killed,`,
  `${counts.explained} explained in ${EXPLAINED}, ${counts.unexplained} unexplained`,
);
process.exitCode = counts.unexplained + trial.failing.length > 0 ? 1 : 0;
