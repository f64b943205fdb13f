import { nearest } from '../syntax/nearest.js';

/** A line of help for a name or an indicator that is not known, if a known one is close to it. */
export function didYouMean(name: string, known: Iterable<string>): string | undefined {
  const near = nearest(name, known);
  return near === undefined ? undefined : `did you mean \`${near}\`?`;
}
