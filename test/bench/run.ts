// `npm run bench`: whole processes, medians, and ratios to `node -e 0` within one run.

import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { BINARY, ROOT, folderWith, repositoryFile } from '../cli/support.js';
import { startEditor } from '../lsp/client.js';
import { largeProgram, overlapping, setCopies, xorCopies } from './workloads.js';

const RUNS = Number(process.env.CPROOF_RUNS ?? 11);

// Node reads these certificates at every start, which would flatter each ratio.
delete process.env.NODE_EXTRA_CA_CERTS;

const overlap = overlapping(150);
const folder = folderWith({
  'few.chr': xorCopies(200),
  'many.chr': xorCopies(2000),
  'overlap.chr': overlap.program,
  'overlap.cproof': overlap.proof,
  ...setCopies('few-sets', 200),
  ...setCopies('many-sets', 2000),
  'large.chr': largeProgram(400_000),
  'peak.cjs': "process.on('exit', () => require('fs').writeFileSync('peak', String(process.resourceUsage().maxRSS)));",
});

function node(args: string[]) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, maxBuffer: 1 << 30 });
  if (status !== 0) throw new Error(`node ${args.join(' ')} exited ${status}\n${stdout}${stderr}`.slice(0, 2000));
  return stdout;
}

const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

function megabytes(args: string[]) {
  node(['--require', './peak.cjs', ...args]);
  return Math.round(Number(readFileSync(join(folder, 'peak'), 'utf8')) / 1024);
}

/** Proofs are kept apart from the bare programs, so that `prove` starts from nothing each time. */
for (const name of ['few', 'many']) {
  writeFileSync(join(folder, `${name}-proved.cproof`), node([BINARY, 'prove', `${name}.chr`]));
}

const paper = ['set', 'interval', 'binding', 'countdown', 'viterbi'].map((name) =>
  join(ROOT, 'proofs', `${name}.cproof`),
);
const jobs = {
  bare: ['-e', '0'],
  one: [BINARY, 'check', join(ROOT, 'proofs', 'countdown.cproof')],
  paper: [BINARY, 'check', ...paper],
  all: [BINARY, 'check', join(ROOT, 'proofs')],
  proveFew: [BINARY, 'prove', 'few.chr'],
  checkFew: [BINARY, 'check', 'few-proved.cproof'],
  proveMany: [BINARY, 'prove', 'many.chr'],
  checkMany: [BINARY, 'check', 'many-proved.cproof'],
  fewSets: [BINARY, 'check', 'few-sets.cproof'],
  manySets: [BINARY, 'check', 'many-sets.cproof'],
  overlap: [BINARY, 'check', 'overlap.cproof'],
  large: [BINARY, 'corners', 'large.chr'],
};

// The jobs take turns, so that a change in the machine's load falls on all alike.
const samples = Object.fromEntries(Object.keys(jobs).map((name) => [name, []]));
for (let run = 0; run < RUNS; run++) {
  for (const [name, args] of Object.entries(jobs)) {
    const start = performance.now();
    node(args);
    samples[name].push(performance.now() - start);
  }
}
const ms = Object.fromEntries(Object.entries(samples).map(([name, times]) => [name, median(times)]));

async function editorLatency() {
  const cleanUps = [];
  const files = Object.fromEntries(
    ['viterbi.chr', 'viterbi.cproof'].map((name) => [name, repositoryFile(`proofs/${name}`)]),
  );
  const editor = await startEditor({ after: (cleanUp) => cleanUps.push(cleanUp) }, files);
  await editor.open('viterbi.cproof');
  await editor.until('viterbi.cproof');
  const times = { mending: [], breaking: [] };
  for (let edit = 0; edit < 2 * RUNS; edit++) {
    const [kind, from, to] =
      edit % 2
        ? ['mending', 'left: prune(c, a)', 'left: prune(a, c)']
        : ['breaking', 'left: prune(a, c)', 'left: prune(c, a)'];
    const start = performance.now();
    await editor.replace('viterbi.cproof', from, to);
    await editor.until('viterbi.cproof', ...(kind === 'breaking' ? ['incomplete-step'] : []));
    times[kind].push(performance.now() - start);
  }
  for (const cleanUp of cleanUps) cleanUp();
  return { mending: median(times.mending), breaking: median(times.breaking) };
}

const row = (work: string, time: number, figure: string, target: string, met: boolean) =>
  console.log(`| ${work} | ${Math.round(time)} ms | ${figure} | ${target} | ${met ? 'met' : 'missed'} |`);

const againstNode = (work: string, time: number, most: number) =>
  row(work, time, `${(time / ms.bare).toFixed(1)} × node`, `${most} ×`, time <= most * ms.bare);

function againstFew(work: string, time: number, few: number, args: string[]) {
  const peak = megabytes(args);
  row(
    work,
    time,
    `${(time / few).toFixed(1)} × 200 copies, ${peak} MB`,
    '12 ×, 500 MB',
    time <= 12 * few && peak < 500,
  );
}

console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}, medians of ${RUNS} runs.`);
console.log(
  `\`node -e 0\` takes ${Math.round(ms.bare)} ms, and \`check\` of countdown.cproof ${Math.round(ms.one)} ms.\n`,
);
console.log('| work | time | figure | target | |\n|---|---|---|---|---|');
againstNode("`check`, the paper's five proofs", ms.paper, 3);
againstNode('`check proofs/`', ms.all, 8);
againstNode('`prove`, 200 copies of xor', ms.proveFew, 10);
againstNode('`check` of that proof', ms.checkFew, 10);
againstFew('`prove`, 2,000 copies', ms.proveMany, ms.proveFew, jobs.proveMany);
againstFew('`check` of that proof', ms.checkMany, ms.checkFew, jobs.checkMany);
againstFew('`check`, 2,000 copies of set', ms.manySets, ms.fewSets, jobs.manySets);
const rate = Math.round((overlap.corners / ms.overlap) * 1000);
row(`\`check\`, ${overlap.corners} corners`, ms.overlap, `${rate} corners a second`, '5000', rate >= 5000);
againstNode('`corners`, a 400 kB program', ms.large, 15);
for (const [kind, time] of Object.entries(await editorLatency())) {
  row(`language server, a ${kind} edit in Viterbi`, time, '', '50 ms', time < 50);
}
