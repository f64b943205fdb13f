import { diskFiles } from '../../disk/files.js';
import { refuteFile } from '../../refute/file.js';
import type { RefuteResult } from '../../refute/file.js';
import { reportOf } from '../../report/json.js';
import { prologPointer } from '../../report/prolog.js';
import { renderVerdict, renderWitness } from '../../report/verdict.js';
import type { Context } from '../command.js';
import { exitOf, present } from '../outcome.js';
import { ProgressBar } from '../progress.js';

async function search({ flag, count, attempt, err }: Context, path: string): Promise<RefuteResult> {
  const bar = new ProgressBar(err, 'searching', 'examining what was found');
  const options = { budget: count('budget'), onProgress: bar.showShare };
  if (!flag('prolog')) return attempt(path, () => bar.during(() => refuteFile(path, diskFiles, options)));
  bar.showShare(0, 1);
  const { refuteFileInProlog } = await import('../../refute/prolog/index.js');
  return bar.until(refuteFileInProlog(path, diskFiles, options));
}

export async function command(context: Context): Promise<number> {
  const { operands, flag, out } = context;
  const result = await search(context, operands[0]!);
  present(
    context,
    [result],
    () => [reportOf(result, { loop: result.loop })],
    () => {
      if (result.witness) out.write(`${renderWitness(result.witness, out.palette)}\n`);
      if (!flag('prolog')) out.write(prologPointer(result));
      out.write(renderVerdict(result, out.palette));
    },
  );
  return exitOf(result);
}
