import { withDemands } from '../../check/demands.js';
import { hasErrors } from '../../check/failure.js';
import { checkFile } from '../../check/file.js';
import type { FileResult } from '../../check/result.js';
import { diskFiles } from '../../disk/files.js';
import { renderDiagnostics } from '../../report/diagnostic.js';
import { renderAnnotations } from '../../report/github.js';
import { printJson, reportOf } from '../../report/json.js';
import { prologPointer } from '../../report/prolog.js';
import { sarifOf } from '../../report/sarif.js';
import { renderSummary } from '../../report/summary.js';
import type { Files } from '../../trusted/syntax/files.js';
import { UsageError } from '../command.js';
import type { Context } from '../command.js';
import { version } from '../help.js';
import { exitOfClaim, highest } from '../outcome.js';
import { findProofFiles } from '../proof-files.js';
import type { Found } from '../proof-files.js';

async function render(results: readonly FileResult[], format: string, { flag, out }: Context): Promise<string> {
  if (format === 'json') return printJson({ files: results.map((result) => reportOf(result)) });
  if (format === 'sarif') {
    const { EXPLANATIONS } = await import('../explanations/index.js');
    return printJson(sarifOf(results, version(), process.cwd(), EXPLANATIONS));
  }
  // Among many files, only one that fails is worth a word.
  const pointers = results
    .filter((result) => results.length === 1 || hasErrors(result))
    .map((one) => prologPointer(one));
  const pointer = pointers.find(Boolean) ?? '';
  const text = renderDiagnostics(results, out.palette) + pointer + renderSummary(results, out.palette, flag('verbose'));
  return format === 'github' ? renderAnnotations(results, text, process.env.GITHUB_WORKSPACE ?? process.cwd()) : text;
}

export async function command(context: Context): Promise<number> {
  const { flag, value, operands, attempt, out } = context;
  const format = value('format') ?? (flag('json') ? 'json' : 'text');
  if (flag('json') && format !== 'json') throw new UsageError(`--json and --format ${format} exclude each other`);
  const demands = {
    confluence: flag('require-confluence'),
    noAssumptions: flag('no-assumptions'),
    noCaveats: flag('no-caveats'),
  };

  async function checkAll({ paths, refused }: Found, files: Files): Promise<number> {
    const checked = paths.map((path) => attempt(path, () => withDemands(checkFile(path, files), demands, files)));
    const results = [...refused, ...checked];
    out.write(await render(results, format, context));
    return highest(results.map(exitOfClaim));
  }

  if (!flag('watch')) return checkAll(findProofFiles(operands), diskFiles);
  const { watch } = await import('../watch.js');
  return watch(context, checkAll);
}
