// When to suggest `prove --infer`.

import type { FileResult } from '../check/result.js';
import { printableLine } from '../print/text.js';
import { shellWord } from './prolog.js';

/** A line that points to `--infer`, after a result that another statement might improve. */
export function inferPointer({ path, verdict, rules, diagnostics }: FileResult): string {
  const lacksModel =
    rules !== undefined && verdict === 'unsupported' && diagnostics.some(({ code }) => code !== 'limit-exceeded');
  if (!lacksModel && verdict !== 'not-confluent' && verdict !== 'unproved') return '';
  return `${printableLine(`help: to look for queries on which it is confluent: cproof prove --infer ${shellWord(path)}`)}\n`;
}
