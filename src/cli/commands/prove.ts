import { resultOf } from '../../check/failure.js';
import { diskFiles, wholeFile } from '../../disk/files.js';
import { proofPathOf } from '../../disk/library.js';
import { Snapshot } from '../../disk/snapshot.js';
import { inferFile } from '../../infer/index.js';
import type { InferResult } from '../../infer/index.js';
import { printable, printableLine } from '../../print/text.js';
import { proveFile } from '../../prove/index.js';
import { inferPointer } from '../../report/infer.js';
import { reportOf } from '../../report/json.js';
import { prologPointer } from '../../report/prolog.js';
import { renderVerdict, renderWitness } from '../../report/verdict.js';
import { problem } from '../../trusted/statement/problems.js';
import type { Diagnostic } from '../../trusted/syntax/diagnostic.js';
import { EXIT, UsageError } from '../command.js';
import type { Context } from '../command.js';
import { uninterrupted, unlessInterrupted } from '../interrupt.js';
import { exitOf, present, printDocument, save } from '../outcome.js';
import { ProgressBar } from '../progress.js';

/** A search can take a while, and an edit that was saved meanwhile must not be lost. */
function saveUnlessStale(files: Snapshot, path: string, text: string): Diagnostic[] {
  if (!files.isStale()) return save(path, text);
  return [problem('unwritable-file', `a file changed during the search, so ${path} was not written`, wholeFile(path))];
}

interface Outcome extends InferResult {
  readonly interrupted?: true;
}

/** What had been found when the search was interrupted. The checker has not seen it, so it has no better verdict. */
function interruptedResult(path: string, text: string | undefined): Outcome {
  const proofPath = proofPathOf(path);
  const next =
    text === undefined
      ? 'nothing had been found yet'
      : 'this is what had been found, and `cproof prove` goes on from it';
  const notes = [{ title: 'interrupted', text: next }];
  return {
    ...resultOf(proofPath, []),
    verdict: 'unproved',
    text,
    proofPath,
    changed: text !== undefined,
    notes,
    interrupted: true,
  };
}

export function command(context: Context): number {
  const { operands, flag, count, values, attempt, out, err } = context;
  const path = operands[0]!;
  const files = new Snapshot(diskFiles);
  const bar = new ProgressBar(err, 'proving', flag('infer') ? 'checking the result' : undefined);
  const [budget, examples] = [count('budget'), values('example')];
  if (examples.length > 0 && !flag('infer')) throw new UsageError('--example needs --infer');
  let found: (() => string) | undefined;
  const onGain = (text: () => string): void => {
    found = text;
  };
  const search = (): Outcome =>
    flag('infer')
      ? inferFile(path, files, { budget, examples, onProgress: bar.showShare, onGain })
      : proveFile(path, files, { budget, onProgress: bar.showShare, onGain });
  const proved = attempt(path, () => bar.during(() => unlessInterrupted(search) ?? interruptedResult(path, found?.())));
  const {
    text,
    proofPath = path,
    changed = false,
    notes = [],
    withholdsClaim,
    inferred,
    interrupted,
  } = 'proofPath' in proved ? proved : {};
  const writes = flag('write') && changed;
  const failures = writes ? uninterrupted(() => saveUnlessStale(files, proofPath, text!)) : [];
  const result = failures.length > 0 ? { ...resultOf(proofPath, failures), rules: proved.rules } : proved;
  const written = writes && failures.length === 0;
  present(
    context,
    [result],
    () => [
      reportOf(result, {
        text,
        proofPath,
        changed,
        written,
        notes,
        inferred,
        interrupted,
      }),
    ],
    () => {
      // Without --write, standard output holds the proof and nothing else.
      const status = flag('write') ? out : err;
      if (!flag('write')) printDocument(out, text ?? '');
      if (written) status.write(`wrote ${printableLine(proofPath)}\n`);
      if (withholdsClaim && result.witness) status.write(`${renderWitness(result.witness, status.palette)}\n`);
      if (!interrupted && !flag('infer')) status.write(inferPointer({ ...result, path }));
      status.write(prologPointer({ ...result, path }));
      status.write(renderVerdict(result, status.palette));
      for (const note of notes)
        status.write(`  ${printable(`${note.title}: ${note.text}`).replaceAll('\n', '\n    ')}\n`);
    },
  );
  return interrupted ? EXIT.interrupted : exitOf(result);
}
