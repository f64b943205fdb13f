// `npm run bench -- [--runs N] [--cpu] [WORD...]` times whole processes, and prints the table of docs/performance.md.
// With words, it runs only the rows whose names have them all.

import { spawnSync } from 'node:child_process';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { format } from 'prettier';
import { BINARY, ROOT, folderWith } from '../cli/support.js';
import { chain, overlapping, setsProvedWrongly, setsToProve, shop, switches, xorGroups } from './workloads.js';

const { values: options, positionals: words } = parseArgs({
  options: { runs: { type: 'string', default: '5' }, cpu: { type: 'boolean', default: false } },
  allowPositionals: true,
});
const runs = Number(options.runs);
if (!Number.isInteger(runs) || runs < 1) {
  console.error('--runs takes a whole number from 1');
  process.exit(2);
}

// Node reads these certificates at every start, which would flatter each ratio.
delete process.env.NODE_EXTRA_CA_CERTS;

const folder = folderWith({
  'usage.cjs':
    "process.on('exit', () => require('fs').writeFileSync('usage', JSON.stringify(process.resourceUsage())));",
});

/** The arguments for Node, and the exit code without which a time would mean nothing. */
interface Job {
  readonly args: string[];
  readonly status: number;
}

function run({ args, status }: Job) {
  const start = performance.now();
  const child = spawnSync(process.execPath, ['--require', './usage.cjs', ...args], { cwd: folder, maxBuffer: 1 << 30 });
  const elapsed = performance.now() - start;
  if (child.status !== status)
    throw new Error(`node ${args.join(' ')} exited ${child.status}\n${child.stderr}${child.stdout}`.slice(0, 2000));
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(readFileSync(join(folder, 'usage'), 'utf8'));
  const ms = options.cpu ? (userCPUTime + systemCPUTime) / 1000 : elapsed;
  return { ms, megabytes: maxRSS / 1024, stdout: child.stdout };
}

const cproof = (args: string[], status = 0): Job => ({ args: [BINARY, ...args], status });

type Workload = (name: string, size: number) => Record<string, string>;

/** Writes a workload's files, and gives the one to name on the command line. */
function written(workload: Workload, size: number) {
  const files = workload(`${workload.name}${size}`, size);
  for (const [path, text] of Object.entries(files)) writeFileSync(join(folder, path), text);
  return Object.keys(files).at(-1)!;
}

const proving = (workload: Workload) => (size: number) => cproof(['prove', written(workload, size)]);

/** Checks what `prove` writes. That is kept under another name, so that `prove` always starts from nothing. */
const checking = (workload: Workload) => (size: number) => {
  const path = `proved-${workload.name}${size}.cproof`;
  writeFileSync(join(folder, path), run(proving(workload)(size)).stdout);
  return cproof(['check', path]);
};

const rejecting = (workload: Workload) => (size: number) => cproof(['check', written(workload, size)], 1);

/** A job may take at most `most` times as long as its baseline, or so many seconds. The files are made only if the row is run. */
interface Row {
  readonly name: string;
  readonly baselineName: string;
  readonly most: number | { readonly seconds: number };
  readonly jobs: () => { job: Job; baseline: Job };
}

const againstNode = (name: string, most: Row['most'], job: () => Job): Row => ({
  name,
  baselineName: 'empty Node',
  most,
  jobs: () => ({ job: job(), baseline: { args: ['-e', '0'], status: 0 } }),
});

const figure = (value: number) => Math.round(value).toLocaleString('en');

/** `#` in the name stands for the size. */
const againstTenth = (name: string, size: number, jobOf: (size: number) => Job): Row => ({
  name: name.replace('#', figure(size)),
  baselineName: figure(size / 10),
  most: 12,
  jobs: () => ({ job: jobOf(size), baseline: jobOf(size / 10) }),
});

const PAPER = ['set', 'interval', 'binding', 'countdown', 'viterbi'].map((name) => join(ROOT, `proofs/${name}.cproof`));

const SOLVER = join(ROOT, 'test/bench/interval-solver.cproof');
const OVERLAPS = join(ROOT, 'test/cases/rough/slow-overlaps.cproof');

/** Checks the proof that `prove` writes for the solver's statement. */
function checkingSolver() {
  copyFileSync(SOLVER.replace(/cproof$/, 'chr'), join(folder, 'interval-solver.chr'));
  writeFileSync(join(folder, 'interval-solver.cproof'), run(cproof(['prove', SOLVER])).stdout);
  return cproof(['check', 'interval-solver.cproof']);
}

const ROWS = [
  againstNode("`check`, the paper's five proofs", 9, () => cproof(['check', ...PAPER])),
  againstNode('`prove`, 200 xor groups', 20, () => proving(xorGroups)(200)),
  againstNode('`prove --infer`, a shop of ten rules', { seconds: 10 }, () =>
    cproof(['prove', '--infer', written(shop, 1)]),
  ),
  againstNode('`prove`, an interval solver', { seconds: 10 }, () => cproof(['prove', SOLVER])),
  againstNode('`check`, an interval solver', 40, checkingSolver),
  againstNode('`prove --budget 1`, hard overlaps', 60, () => cproof(['prove', OVERLAPS, '--budget', '1'], 1)),
  againstTenth('`prove`, # xor groups', 2000, proving(xorGroups)),
  againstTenth('`check`, # xor groups', 2000, checking(xorGroups)),
  againstTenth('`prove`, a chain of # rules', 10_000, proving(chain)),
  againstTenth('`check`, a chain of # rules', 10_000, checking(chain)),
  againstTenth('`prove`, # corners on one constraint', 10_000, proving(overlapping)),
  againstTenth('`check`, # corners on one constraint', 10_000, checking(overlapping)),
  againstTenth('`prove`, # counted sets', 1000, proving(setsToProve)),
  againstTenth('`check`, # counted sets', 1000, checking(setsToProve)),
  againstTenth('`check`, # counted sets, all wrong', 1000, rejecting(setsProvedWrongly)),
  againstTenth('`prove`, # counted switches', 500, proving(switches)),
  againstTenth('`check`, # counted switches', 500, checking(switches)),
];

const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

function cellsOf({ name, baselineName, most, jobs }: Row) {
  console.error(name);
  const { job, baseline } = jobs();
  // The two take turns, so that a change in the machine's load falls on both alike.
  const samples = Array.from({ length: runs }, () => ({ baseline: run(baseline), job: run(job) }));
  const ms = median(samples.map((sample) => sample.job.ms));
  const baselineMs = median(samples.map((sample) => sample.baseline.ms));
  const [target, mostMs] =
    typeof most === 'number' ? [most, most * baselineMs] : [`${most.seconds} s`, most.seconds * 1000];
  return [
    name,
    `${figure(ms)} ms`,
    `${figure(median(samples.map((sample) => sample.job.megabytes)))} MB`,
    `${baselineName}: ${figure(baselineMs)} ms`,
    (ms / baselineMs).toFixed(1),
    `${target}, ${ms <= mostMs ? 'met' : 'missed'}`,
  ];
}

const chosen = ROWS.filter(({ name }) => words.every((word) => name.includes(word)));
if (chosen.length === 0) {
  console.error(`no row has all those words. The rows are:\n${ROWS.map(({ name }) => name).join('\n')}`);
  process.exit(2);
}
const header = ['work', 'time', 'memory', 'baseline', 'ratio', 'target'];
const table = [header, header.map(() => '---'), ...chosen.map(cellsOf)].map((cells) => `| ${cells.join(' | ')} |`);
const method = `${options.cpu ? 'CPU' : 'elapsed'} time, ${runs === 1 ? 'one run' : `medians of ${runs} runs`}`;
const caption = `${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}, ${method}.`;
process.stdout.write(await format([caption, '', ...table].join('\n'), { parser: 'markdown' }));
