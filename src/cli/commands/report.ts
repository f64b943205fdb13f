import { realpathSync } from 'node:fs';
import { extname } from 'node:path';
import { auditFile } from '../../check/audit.js';
import type { FileResult } from '../../check/result.js';
import { renderDiagnostics } from '../../report/diagnostic.js';
import { drawDot } from '../../report/dot.js';
import { renderPage } from '../../report/page.js';
import { figuresOf } from '../../report/picture.js';
import type { Picture } from '../../report/picture.js';
import { drawSvg } from '../../report/svg.js';
import { counted } from '../../report/text.js';
import { drawTikz } from '../../report/tikz.js';
import { renderVerdict } from '../../report/verdict.js';
import { diskFiles } from '../../syntax/files.js';
import { Snapshot } from '../../syntax/snapshot.js';
import { EXIT, UsageError } from '../command.js';
import type { Context } from '../command.js';
import { exitOfClaim, printDocument, save } from '../outcome.js';
import { isProofPath } from '../proof-files.js';

const DRAWERS: Readonly<Record<string, (picture: Picture) => string>> = {
  svg: (picture) => drawSvg(picture).text,
  dot: drawDot,
  tikz: drawTikz,
};

const FORMAT_OF_ENDING: Readonly<Record<string, string>> = {
  '.svg': 'svg',
  '.dot': 'dot',
  '.gv': 'dot',
  '.tex': 'tikz',
  '.tikz': 'tikz',
};

const MOST_LISTED = 40;

function choosePicture(result: FileResult, number: number | undefined): Picture {
  const figures = figuresOf(result);
  const chosen = number === undefined && figures.length > 1 ? undefined : figures[(number ?? 1) - 1];
  if (chosen) return chosen.picture();
  const listed = figures.slice(0, MOST_LISTED).map((figure) => `--diagram ${figure.number}  ${figure.picture().title}`);
  const lack = number === undefined ? '' : `, so none is number ${number}`;
  throw new UsageError(
    `${result.path} has ${counted(figures.length, 'diagram')}${lack}`,
    listed.join('\n') || undefined,
  );
}

function isSameFile(a: string, b: string): boolean {
  try {
    return realpathSync(a) === realpathSync(b);
  } catch {
    return false;
  }
}

export function command({ operands, value, count, attempt, out, err }: Context): number {
  const path = operands[0]!;
  const [output, number] = [value('output'), count('diagram')];
  const format = value('format') ?? FORMAT_OF_ENDING[extname(output ?? '').toLowerCase()] ?? (number ? 'svg' : 'html');
  const draw = DRAWERS[format];
  if (!draw && number) throw new UsageError('--diagram goes with --format svg, dot or tikz');

  const files = new Snapshot(diskFiles);
  const result = attempt(path, () => auditFile(path, files, { trace: true }));
  if (output !== undefined && (isProofPath(output) || files.paths().some((input) => isSameFile(input, output)))) {
    throw new UsageError(`the report would overwrite ${output}, which is a proof or a program`);
  }
  const isReadable = 'theorem' in result && result.theorem.length > 0;
  const text = !isReadable ? undefined : draw ? draw(choosePicture(result, number)) : renderPage(result);
  const failures = text !== undefined && output !== undefined ? save(output, text) : [];
  if (text !== undefined && output === undefined) printDocument(out, text);
  err.write(renderDiagnostics([result, { diagnostics: failures }], err.palette) + renderVerdict(result, err.palette));
  return failures.length > 0 ? EXIT.refused : exitOfClaim(result);
}
