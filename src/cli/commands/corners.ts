import { listCorners } from '../../check/listing.js';
import { diskFiles } from '../../disk/files.js';
import { reportOf } from '../../report/json.js';
import { cornerTally } from '../../report/verdict.js';
import type { Context } from '../command.js';
import { exitOf, present, printDocument } from '../outcome.js';

/** A listing can be megabytes long, and is quicker to encode in pieces that fit the processor's cache. */
const PARAGRAPHS_PER_WRITE = 100;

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
      for (let start = 0; start < paragraphs.length; start += PARAGRAPHS_PER_WRITE) {
        const page = paragraphs.slice(start, start + PARAGRAPHS_PER_WRITE).join('\n\n');
        printDocument(context.out, `${start > 0 ? '\n' : ''}${page}\n`);
      }
    },
  );
  return exitOf(result);
}
