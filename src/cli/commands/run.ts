import { runQuery } from '../../check/concrete/run.js';
import type { RunResult } from '../../check/concrete/run.js';
import { outsideModel } from '../../check/exclusion.js';
import { hasErrors, resultOf } from '../../check/failure.js';
import type { FileResult } from '../../check/result.js';
import { diskFiles, sourceOf } from '../../disk/files.js';
import { counted, printableLine } from '../../print/text.js';
import { reportOf } from '../../report/json.js';
import type { Palette } from '../../report/palette.js';
import { prologPointer, renderOutput } from '../../report/prolog.js';
import { renderDerivation } from '../../report/verdict.js';
import { load } from '../../trusted/statement/load.js';
import { EXIT } from '../command.js';
import type { Context } from '../command.js';
import { exitOf, present } from '../outcome.js';

type Run = Omit<RunResult, 'diagnostics'>;

const STEPS_OF_A_LONG_RUN = 12;

function runFile(path: string, query: string, options: { all: boolean; budget?: number }): FileResult & { run?: Run } {
  const { loaded, rules, diagnostics } = load(path, diskFiles);
  const refusal = { ...resultOf(path, [...diagnostics, ...(loaded ? outsideModel(loaded) : [])]), rules };
  if (!loaded || hasErrors(refusal)) return refusal;
  const { diagnostics: faults, ...run } = runQuery(
    loaded.statement,
    loaded.dialect,
    sourceOf('<query>', query),
    options,
  );
  return { ...resultOf(path, faults), rules, run };
}

function renderFinals({ finals: groups = [], mayBeEquivalent = [], complete }: Run, { bold }: Palette): string {
  const states = groups.reduce((sum, group) => sum + group.length, 0);
  const apart = mayBeEquivalent.length === 0 ? ' that are not equivalent' : '';
  const classes = states < 2 ? '' : groups.length === 1 ? ', all equivalent' : ` in ${groups.length} groups${apart}`;
  const doubts = mayBeEquivalent.map((places) => `groups ${places.map((at) => at + 1).join(', ')} may be equivalent\n`);
  const width = String(groups.length).length + 1;
  const rows = groups.flatMap((group, index) =>
    group.map((state, place) => `  ${(place === 0 ? `${index + 1}.` : '').padStart(width)} ${printableLine(state)}\n`),
  );
  return `${bold(`${counted(states, 'final state')}${complete ? '' : ' so far'}${classes}`)}\n${[...rows, ...doubts].join('')}`;
}

/** Of a derivation that hit its bound, the first steps show enough. */
function renderSteps({ query, derivation = [], loop }: Run, palette: Palette): string {
  const shown = loop && !loop.stateCameBack ? derivation.slice(0, STEPS_OF_A_LONG_RUN) : derivation;
  const omitted = derivation.length - shown.length;
  return renderDerivation(query, shown, palette) + (omitted > 0 ? `  and ${counted(omitted, 'more step')}\n` : '');
}

const invariantNote = (violation: string | undefined): string =>
  violation ? `note: the query is outside the invariant: ${printableLine(violation)}\n` : '';

async function runInProlog(context: Context, path: string, query: string): Promise<number> {
  const { flag, count, out, err } = context;
  const { runFileInProlog } = await import('../../prolog/run.js');
  const result = await runFileInProlog(path, diskFiles, query, { all: flag('all'), budget: count('budget') });
  const { run } = result;
  present(
    context,
    [result],
    () => [reportOf(result, run)],
    () => {
      if (!run) return;
      const linesOf = (text: string): string =>
        renderOutput(run.loop ? text.split('\n', STEPS_OF_A_LONG_RUN).join('\n') : text);
      err.write(invariantNote(run.outsideInvariant) + linesOf(run.errorOutput));
      out.write(linesOf(run.output) + renderOutput(run.reply));
      if (run.outcome === 'halt') err.write('note: the program called halt or abort, so there is no answer\n');
      else if (run.loop?.stateCameBack === false)
        err.write('note: --budget raises the bounds on inferences and time\n');
      else if (!run.complete && !run.loop) err.write('note: there may be further answers\n');
    },
  );
  return run?.complete === false && !hasErrors(result) ? EXIT.refused : exitOf(result);
}

function runInModel(context: Context, path: string, query: string): number {
  const { flag, count, out, err } = context;
  const result = context.attempt(path, () => runFile(path, query, { all: flag('all'), budget: count('budget') }));
  const run = 'run' in result ? result.run : undefined;
  const isCutShort = run?.complete === false && result.diagnostics.every(({ code }) => code === 'endless-run');
  present(
    context,
    [result],
    () => [reportOf(result, run)],
    () => {
      err.write(invariantNote(run?.outsideInvariant) + prologPointer(result, query));
      if (run?.derivation) out.write(renderSteps(run, out.palette));
      if (run?.finals && (run.finals.length > 0 || !run.loop)) out.write(renderFinals(run, out.palette));
      if (run?.loop && !hasErrors(result))
        err.write(
          `note: endless-run: another derivation goes round, through ${printableLine(run.loop.rules.join(', '))}\n`,
        );
      if (isCutShort && !run.loop?.stateCameBack)
        err.write('note: the budget ran out before the end; --budget raises it\n');
    },
  );
  return isCutShort ? EXIT.refused : exitOf(result);
}

export function command(context: Context): number | Promise<number> {
  const [path, query] = context.operands as [string, string];
  return context.flag('prolog') ? runInProlog(context, path, query) : runInModel(context, path, query);
}
