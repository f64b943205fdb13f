import type { Span } from '../trusted/chr/span.js';

/** The text of a span, on one line. */
export const textOf = ({ source, start, end }: Span): string => source.text.slice(start, end).replace(/\s+/g, ' ');
