import { extname } from 'node:path';
import type { FileResult } from '../../check/result.js';
import { diskFiles } from '../../disk/files.js';
import { realPathOf } from '../../disk/real-path.js';
import { Snapshot } from '../../disk/snapshot.js';
import { counted } from '../../print/text.js';
import { auditFile } from '../../report/audit.js';
import { renderDiagnostics } from '../../report/diagnostic.js';
import { drawDot } from '../../report/dot.js';
import { renderPage } from '../../report/page.js';
import { figuresOf } from '../../report/picture.js';
import type { Picture } from '../../report/picture.js';
import { drawSvg } from '../../report/svg.js';
import { drawTikz } from '../../report/tikz.js';
import { renderVerdict } from '../../report/verdict.js';
import { EXIT, UsageError } from '../command.js';
import type { Context } from '../command.js';
import { exitOfClaim, printDocument, save } from '../outcome.js';

const DRAWERS: Readonly<Record<string, (picture: Picture) => string>> = {
  svg: (picture) => drawSvg(picture).text,
  dot: drawDot,
  tikz: drawTikz,
};

const FORMAT_OF_ENDING: Readonly<Record<string, string>> = {
  '.html': 'html',
  '.htm': 'html',
  '.svg': 'svg',
  '.dot': 'dot',
  '.gv': 'dot',
  '.tex': 'tikz',
  '.tikz': 'tikz',
};

const SOURCE_ENDINGS = ['.chr', '.pl', '.cproof'];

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

const endingOf = (path: string): string => extname(path).toLowerCase();

/** A source must not be overwritten. That includes a link to one, and any file that the check read. */
function isSource(output: string, inputs: readonly string[]): boolean {
  const target = realPathOf(output);
  return (
    [output, target].some((path) => SOURCE_ENDINGS.includes(endingOf(path))) || inputs.map(realPathOf).includes(target)
  );
}

function formatOf(output: string | undefined, number: number | undefined): string {
  const ending = endingOf(output ?? '');
  const format = ending === '' ? (number ? 'svg' : 'html') : FORMAT_OF_ENDING[ending];
  if (format) return format;
  const help = `end the name in one of ${Object.keys(FORMAT_OF_ENDING).join(', ')}, or give --format`;
  throw new UsageError(`no format has the ending ${ending}`, help);
}

export function command({ operands, value, count, attempt, out, err }: Context): number {
  const path = operands[0]!;
  const output = value('output') === '-' ? undefined : value('output');
  const number = count('diagram');
  const files = new Snapshot(diskFiles);
  const result = attempt(path, () => auditFile(path, files, { trace: true }));
  if (output !== undefined && isSource(output, files.pathsRead())) {
    throw new UsageError(`a report may not be written to ${output}, which names a proof or a program`);
  }
  const draw = DRAWERS[value('format') ?? formatOf(output, number)];
  if (!draw && number) throw new UsageError('--diagram goes with --format svg, dot or tikz');
  const isReadable = 'theorem' in result && result.theorem.length > 0;
  const text = !isReadable ? undefined : draw ? draw(choosePicture(result, number)) : renderPage(result);
  const failures = text !== undefined && output !== undefined ? save(output, text) : [];
  if (text !== undefined && output === undefined) printDocument(out, text);
  err.write(
    renderDiagnostics([result, { path, diagnostics: failures }], err.palette) + renderVerdict(result, err.palette),
  );
  return failures.length > 0 ? EXIT.refused : exitOfClaim(result);
}
