import { resultOf } from '../../check/failure.js';
import type { FileResult } from '../../check/result.js';
import { diskFiles } from '../../disk/files.js';
import { formatFile } from '../../print/format/format-file.js';
import { printableLine } from '../../print/text.js';
import { reportOf } from '../../report/json.js';
import type { Source } from '../../trusted/chr/span.js';
import type { Diagnostic } from '../../trusted/syntax/diagnostic.js';
import type { Context } from '../command.js';
import { exitOf, highest, present, save } from '../outcome.js';
import { findProofFiles } from '../proof-files.js';

/** Points at the first line that would change. */
function notFormatted(source: Source, formatted: string): Diagnostic {
  let differs = 0;
  while (source.text[differs] === formatted[differs]) differs++;
  const start = source.text.slice(0, differs).lastIndexOf('\n') + 1;
  const lineOf = (text: string): string => text.slice(start).split('\n', 1)[0]!;
  const wanted = lineOf(formatted);
  return {
    code: 'not-formatted',
    message: 'this file is not laid out as `cproof fmt` would',
    span: { source, start, end: start + lineOf(source.text).length },
    notes: [
      ...(wanted === lineOf(source.text) ? [] : [{ title: 'expected', text: wanted || 'no text on this line' }]),
      { title: 'help', text: `run: cproof fmt ${source.path}` },
    ],
  };
}

export function command(context: Context): number {
  const { operands, flag, attempt, out } = context;
  const { paths, refused } = findProofFiles(operands, 'fmt');
  const layouts = paths.map((path) => ({ path, layout: attempt(path, () => formatFile(path, diskFiles)) }));
  const rewritten = new Set<string>();
  const results: FileResult[] = [...refused];
  for (const { path, layout } of layouts) {
    const { source, text } = 'source' in layout ? layout : {};
    let { diagnostics } = layout;
    if (source && text !== undefined && text !== source.text) {
      diagnostics = flag('check') ? [notFormatted(source, text)] : save(path, text);
      if (diagnostics.length === 0) rewritten.add(path);
    }
    results.push(resultOf(path, diagnostics));
  }
  present(
    context,
    results,
    () => results.map((result) => reportOf(result, { changed: rewritten.has(result.path) })),
    () => rewritten.forEach((path) => out.write(`formatted ${printableLine(path)}\n`)),
  );
  return highest(results.map(exitOf));
}
