import { diskFiles } from '../../disk/files.js';
import { auditFile } from '../../report/audit.js';
import { reportOf } from '../../report/json.js';
import { renderTheorem } from '../../report/theorem.js';
import { renderVerdict } from '../../report/verdict.js';
import type { Context } from '../command.js';
import { exitOfClaim, present } from '../outcome.js';

export function command(context: Context): number {
  const { operands, out } = context;
  const path = operands[0]!;
  const result = context.attempt(path, () => auditFile(path, diskFiles));
  const theorem = 'theorem' in result ? result.theorem : [];
  present(
    context,
    [result],
    () => [reportOf(result, { theorem })],
    () => out.write(renderTheorem(theorem, out.palette) + renderVerdict(result, out.palette)),
  );
  return exitOfClaim(result);
}
