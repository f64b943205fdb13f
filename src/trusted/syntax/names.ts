// Writes names as the reader reads them, and with no character that could command a terminal.

import { ESCAPES, perAlphabet } from './characters.js';

const patternsFor = perAlphabet(({ word, invisible, flags }) => ({
  word: new RegExp(`^${word}$`, flags),
  invisible: new RegExp(invisible, `g${flags}`),
}));

/** Versions of SWI-Prolog differ on other symbols beyond ASCII, and on whether such a symbol joins its neighbours. */
const isSymbolAtom = (name: string): boolean =>
  /^(?!\/\*|\.$)[-+*/\\^<>=~:.?@#&$]+$/.test(name) || (name.length === 1 && name > '\x7f' && /\p{Sm}/u.test(name));

/** The text with its control characters written as Prolog escapes. */
export function printVisibly(text: string): string {
  return text.replace(patternsFor(text).invisible, (character) => {
    const letter = Object.keys(ESCAPES).find((key) => ESCAPES[key] === character);
    const code = character.codePointAt(0)!.toString(16);
    return `\\${letter ?? (code.length > 4 ? `U${code.padStart(8, '0')}` : `x${code}\\`)}`;
  });
}

export const printQuoted = (text: string, mark: string): string =>
  mark + printVisibly(text.replaceAll('\\', '\\\\').replaceAll(mark, `\\${mark}`)) + mark;

export const isWordAtom = (name: string): boolean => patternsFor(name).word.test(name) && printVisibly(name) === name;

export function printAtom(name: string): string {
  return isWordAtom(name) || name === '!' || isSymbolAtom(name) ? name : printQuoted(name, "'");
}

/** As `only` reads it: `p/1`, `(=)/2`. */
export function printIndicator(indicator: string): string {
  const slash = indicator.lastIndexOf('/');
  const name = indicator.slice(0, slash);
  const text = printAtom(name);
  return (text === name && !isWordAtom(name) ? `(${text})` : text) + indicator.slice(slash);
}
