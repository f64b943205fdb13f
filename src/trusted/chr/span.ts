/** A decoded file: no byte-order mark, and `\n` ends every line. */
export interface Source {
  readonly path: string;
  readonly text: string;
}

/** The characters of a source from `start` up to, but not including, `end`. */
export interface Span {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

/** Where to report what concerns a source as a whole. */
export const startOf = (source: Source): Span => ({ source, start: 0, end: 0 });
