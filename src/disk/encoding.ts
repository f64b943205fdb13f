// How the bytes of a file become text, and back.

import { isUtf8 } from 'node:buffer';

export interface Encoding {
  readonly name: 'utf8' | 'utf16le' | 'utf16be' | 'latin1';
  /** The byte-order mark, or no bytes. */
  readonly mark: Buffer;
}

const MARKS = [
  ['utf8', [0xef, 0xbb, 0xbf]],
  ['utf16le', [0xff, 0xfe]],
  ['utf16be', [0xfe, 0xff]],
] as const;

const DECLARES_LATIN1 = /^[ \t]*:-\s*encoding\(\s*'?(?:iso_latin_1|octet|ISO-8859-1)'?\s*\)/im;

/** Source text is mostly ASCII, so in UTF-16 most bytes on one side of each pair are zero. */
function unmarkedUtf16(bytes: Buffer): Encoding['name'] | undefined {
  const sample = bytes.subarray(0, 4096);
  if (!sample.includes(0)) return undefined;
  const zeros = (side: number): number => sample.filter((byte, index) => byte === 0 && index % 2 === side).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.abs(even - odd) * 16 < sample.length) return undefined;
  return odd > even ? 'utf16le' : 'utf16be';
}

export function encodingOf(bytes: Buffer): Encoding {
  const marked = MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte));
  const mark = bytes.subarray(0, marked?.[1].length ?? 0);
  const name = marked?.[0] ?? unmarkedUtf16(bytes) ?? 'utf8';
  const isLatin1 = name === 'utf8' && (!isUtf8(bytes) || DECLARES_LATIN1.test(bytes.toString('latin1', mark.length)));
  return { name: isLatin1 ? 'latin1' : name, mark };
}

/** The text without its mark, or nothing if the bytes are not text in that encoding. */
export function decode(bytes: Buffer, { name, mark }: Encoding): string | undefined {
  const body = bytes.subarray(mark.length);
  if (name === 'utf8' || name === 'latin1') return body.toString(name);
  if (body.length % 2 !== 0) return undefined;
  return (name === 'utf16be' ? Buffer.from(body).swap16() : body).toString('utf16le');
}

/** The mark and the text, or nothing if the encoding lacks one of its characters. */
export function encode(text: string, { name, mark }: Encoding): Buffer | undefined {
  if (name === 'latin1' && /[\u0100-\uffff]/.test(text)) return undefined;
  return Buffer.concat([mark, name === 'utf16be' ? Buffer.from(text, 'utf16le').swap16() : Buffer.from(text, name)]);
}
