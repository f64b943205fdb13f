// The end of a check: every file's verdict, on one screen where it can be.

import type { FileResult } from '../check/result.js';
import { addTo } from '../trusted/chr/maps.js';
import { severityOf } from '../trusted/syntax/diagnostic.js';
import { hasErrors } from '../check/failure.js';
import { caveatLines, caveatTally } from './caveats.js';
import type { Palette } from './palette.js';
import { counted, fill, padded, printableLine, widest } from '../print/text.js';
import { qualifications, renderVerdict, statistics, tally, verdictPaint, verdictWord } from './verdict.js';

/** With more files than this, those that pass share lines. */
const MOST_ROWS = 20;
/** How many lines name the files that pass with nothing to add. */
const MOST_NAME_LINES = 8;
const WIDTH = 100;

/** Puts together the files that pass with the same verdict and the same qualifications. */
function grouped(results: readonly FileResult[]): FileResult[][] {
  const groups = new Map<string, FileResult[]>();
  for (const result of results) {
    const key = [verdictWord(result), ...qualifications(result)].join('\n');
    addTo(groups, key, result);
  }
  return [...groups.keys()].sort().map((key) => groups.get(key)!);
}

function nameLines(group: readonly FileResult[], width: number): string[] {
  const names = group.map(({ path }, index) => printableLine(path) + (index < group.length - 1 ? ',' : ''));
  const lines = fill(names, width);
  if (lines.length <= MOST_NAME_LINES || qualifications(group[0]!).length > 0) return lines;
  return [...lines.slice(0, MOST_NAME_LINES - 1), `... ${counted(group.length, 'file')} in all: --verbose lists them`];
}

function renderTable(results: readonly FileResult[], palette: Palette, verbose: boolean): string {
  const passed = results.filter((result) => !hasErrors(result));
  const crowded = !verbose && results.length > MOST_ROWS;
  const single = [...(crowded ? [] : passed), ...results.filter(hasErrors)];
  const verdictWidth = widest(results.map(verdictWord)) + 2;
  const pathWidth = widest(single.map(({ path }) => printableLine(path)));
  const block = (result: FileResult, lines: readonly string[], caveats: readonly string[] = []): string =>
    verdictPaint(result, palette)(padded(verdictWord(result), verdictWidth)) +
    [...lines, ...[...qualifications(result), ...caveats].map((line) => `  ${line}`)].join(
      `\n${' '.repeat(verdictWidth)}`,
    );
  const row = (result: FileResult): string =>
    `${padded(printableLine(result.path), pathWidth)}  ${palette.dim(statistics(result))}`.trimEnd();
  return [
    ...(crowded ? grouped(passed) : []).map((group) => block(group[0]!, nameLines(group, WIDTH - verdictWidth))),
    ...single.map((result) => block(result, [row(result)], caveatLines(result, verbose))),
    '',
    ...(crowded ? caveatTally(passed) : []),
    `${palette.bold(counted(results.length, 'file'))}: ${tally(results.map(verdictWord))}\n`,
  ].join('\n');
}

export function renderSummary(results: readonly FileResult[], palette: Palette, verbose: boolean): string {
  const errors = results.flatMap(({ diagnostics }) => diagnostics).filter((each) => severityOf(each) === 'error');
  const hint = errors[0] ? `${palette.dim(`For what a code means, try: cproof explain ${errors[0].code}`)}\n` : '';
  return (
    hint +
    (results.length === 1 ? renderVerdict(results[0]!, palette, verbose) : renderTable(results, palette, verbose))
  );
}
