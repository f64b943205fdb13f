import { runQuery } from '../../check/concrete/run.js';
import type { RunResult } from '../../check/concrete/run.js';
import { hasErrors, resultOf } from '../../check/failure.js';
import type { FileResult } from '../../check/result.js';
import { diskFiles, sourceOf } from '../../disk/files.js';
import { counted, printableLine } from '../../print/text.js';
import { reportOf } from '../../report/json.js';
import type { Palette } from '../../report/palette.js';
import { renderDerivation } from '../../report/verdict.js';
import { load } from '../../trusted/statement/load.js';
import { EXIT } from '../command.js';
import type { Context } from '../command.js';
import { exitOf, present } from '../outcome.js';

type Run = Omit<RunResult, 'diagnostics'>;

function runFile(path: string, query: string, options: { all: boolean; budget?: number }): FileResult & { run?: Run } {
  const { loaded, rules, diagnostics } = load(path, diskFiles);
  const refusal = { ...resultOf(path, [...diagnostics, ...(loaded?.unsupported ?? [])]), rules };
  if (!loaded || hasErrors(refusal)) return refusal;
  const { diagnostics: faults, ...run } = runQuery(
    loaded.statement,
    loaded.dialect,
    sourceOf('<query>', query),
    options,
  );
  return { ...resultOf(path, faults), rules, run };
}

function renderFinals(groups: readonly (readonly string[])[], complete: boolean, { bold }: Palette): string {
  const states = groups.reduce((sum, group) => sum + group.length, 0);
  const classes =
    states < 2 ? '' : groups.length === 1 ? ', all equivalent' : ` in ${groups.length} groups that are not equivalent`;
  const width = String(groups.length).length + 1;
  const rows = groups.flatMap((group, index) =>
    group.map((state, place) => `  ${(place === 0 ? `${index + 1}.` : '').padStart(width)} ${printableLine(state)}\n`),
  );
  return `${bold(`${counted(states, 'final state')}${complete ? '' : ' so far'}${classes}`)}\n${rows.join('')}`;
}

export function command(context: Context): number {
  const { operands, flag, count, out, err } = context;
  const [path, query] = operands as [string, string];
  const result = context.attempt(path, () => runFile(path, query, { all: flag('all'), budget: count('budget') }));
  const run = 'run' in result ? result.run : undefined;
  const isCutShort = run?.complete === false && !hasErrors(result);
  present(
    context,
    [result],
    () => [reportOf(result, run)],
    () => {
      if (run?.outsideInvariant)
        err.write(`note: the query is outside the invariant: ${printableLine(run.outsideInvariant)}\n`);
      if (run?.derivation) out.write(renderDerivation(run.query, run.derivation, out.palette));
      if (run?.finals) out.write(renderFinals(run.finals, run.complete, out.palette));
      if (isCutShort) err.write('note: the budget ran out before the end; --budget raises it\n');
    },
  );
  return isCutShort ? EXIT.refused : exitOf(result);
}
