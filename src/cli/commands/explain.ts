import type { Palette } from '../../report/palette.js';
import { fill } from '../../print/text.js';
import { didYouMean } from '../../print/spelling.js';
import { CODES } from '../../trusted/syntax/diagnostic.js';
import type { Code } from '../../trusted/syntax/diagnostic.js';
import { EXIT, UsageError } from '../command.js';
import type { Context } from '../command.js';
import { exampleOf } from '../explanations/example.js';
import type { Example } from '../explanations/example.js';
import { EXPLANATIONS } from '../explanations/index.js';
import { table } from '../help.js';

const WIDTH = 96;
const ALL_CODES = Object.keys(CODES) as Code[];

function listCodes({ bold }: Palette): string {
  const section = (verdict: string): string => {
    const codes = ALL_CODES.filter((code) => CODES[code] === verdict);
    return `${bold(`${verdict}:`)}\n${table(codes.map((code) => [code, EXPLANATIONS[code].summary]))}`;
  };
  return [...new Set(Object.values(CODES))].map(section).join('\n');
}

/** Leaves out the files that are the same in the example shown `before`. */
function showExample({ files, command }: Example, { dim, cyan }: Palette, before?: Example): string {
  const changed = Object.entries(files).filter(([name, text]) => before?.files[name] !== text);
  const parts = [...changed.map(([name, text]) => `${dim(`% ${name}`)}\n${text}`), `${cyan(`$ cproof ${command}`)}\n`];
  return parts.join('\n').replace(/^(?=.)/gm, '    ');
}

function explain(code: Code, palette: Palette): string {
  const { bold } = palette;
  const explanation = EXPLANATIONS[code];
  const [failing, mended] = [exampleOf(explanation, 'failing'), exampleOf(explanation, 'mended')];
  const isWarning = CODES[code] === 'warning';
  const effect = isWarning ? 'It is a warning, and changes no verdict.' : `The verdict is ${CODES[code]}.`;
  return [
    `${bold(`${code}: ${explanation.summary}`)}\n`,
    `${fill(`${explanation.details} ${effect}`.split(' '), WIDTH).join('\n')}\n`,
    `${bold(isWarning ? 'This draws the warning:' : 'This fails:')}\n`,
    showExample(failing, palette),
    `${bold('Mended:')}\n`,
    showExample(mended, palette, failing),
  ].join('\n');
}

export function command({ operands: [word], out }: Context): number {
  // A code may be pasted with its brackets, as in `error[todo]`.
  const code = ALL_CODES.find((candidate) => candidate === word?.replace(/^\w*\[|\]:?$/g, ''));
  if (word !== undefined && !code) {
    throw new UsageError(
      `there is no code \`${word}\``,
      didYouMean(word, ALL_CODES) ?? 'cproof explain lists the codes',
    );
  }
  out.write(code ? explain(code, out.palette) : listCodes(out.palette));
  return EXIT.ok;
}
