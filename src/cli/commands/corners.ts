import { listCorners } from '../../check/listing.js';
import { diskFiles } from '../../disk/files.js';
import { reportOf } from '../../report/json.js';
import { cornerTally } from '../../report/verdict.js';
import type { Context } from '../command.js';
import { exitOf, present, printDocument } from '../outcome.js';

export function command(context: Context): number {
  const path = context.operands[0]!;
  const result = context.attempt(path, () => listCorners(path, diskFiles));
  const entries = 'entries' in result ? result.entries : [];
  present(
    context,
    [result],
    () => [reportOf(result, { entries })],
    () => {
      const paragraphs = result.verdict ? entries : [...entries, `% ${cornerTally(result)}`];
      if (paragraphs.length > 0) printDocument(context.out, `${paragraphs.join('\n\n')}\n`);
    },
  );
  return exitOf(result);
}
