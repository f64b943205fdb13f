import { diskFiles } from '../../disk/files.js';
import { refuteFile } from '../../refute/file.js';
import { reportOf } from '../../report/json.js';
import { renderVerdict, renderWitness } from '../../report/verdict.js';
import type { Context } from '../command.js';
import { exitOf, present } from '../outcome.js';

export function command(context: Context): number {
  const { operands, count, out } = context;
  const path = operands[0]!;
  const result = context.attempt(path, () => refuteFile(path, diskFiles, { budget: count('budget') }));
  present(
    context,
    [result],
    () => [reportOf(result)],
    () => {
      if (result.witness) out.write(`${renderWitness(result.witness, out.palette)}\n`);
      out.write(renderVerdict(result, out.palette));
    },
  );
  return exitOf(result);
}
