import { memoized } from '../trusted/chr/maps.js';
import type { Source } from '../trusted/chr/span.js';

const lineStartsOf = memoized(({ text }: Source): number[] => {
  const starts = [0];
  for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) starts.push(end + 1);
  return starts;
});

/** Both count from 1. A column counts UTF-16 code units, as editors and SARIF do. */
export function positionOf(source: Source, offset: number): { line: number; column: number } {
  const starts = lineStartsOf(source);
  let [low, high] = [0, starts.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle]! <= offset) low = middle;
    else high = middle - 1;
  }
  return { line: low + 1, column: offset - starts[low]! + 1 };
}
