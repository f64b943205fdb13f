// The start of a proof file: the parts of a statement as comments, and a `todo` for each corner.

import { hasErrors } from '../check/failure.js';
import { listingOf } from '../check/listing.js';
import { wholeFile } from '../disk/files.js';
import { proofPathOf } from '../disk/library.js';
import { printIndicator } from '../print/term.js';
import { load } from '../trusted/statement/load.js';
import { problem } from '../trusted/statement/problems.js';
import type { Diagnostic } from '../trusted/syntax/diagnostic.js';
import type { Files } from '../trusted/syntax/files.js';
import { lackOfRules, programItem } from './proof-path.js';

interface Outline {
  /** Absent if the program cannot be read, or has no rules. */
  readonly text?: string;
  readonly proofPath: string;
  readonly diagnostics: readonly Diagnostic[];
}

const commented = (...lines: string[]): string => lines.map((line) => `% ${line}`).join('\n');

export function outline(programPath: string, files: Files): Outline {
  const proofPath = proofPathOf(programPath);
  if (proofPath === programPath) {
    const help = 'to add the missing entries to a proof, run `cproof prove`';
    return { proofPath, diagnostics: [problem('usage', '`init` takes a CHR program', wholeFile(programPath), help)] };
  }
  const input = load(programPath, files);
  const { loaded } = input;
  const { entries, diagnostics } = listingOf(programPath, input);
  if (!loaded || hasErrors({ diagnostics })) return { proofPath, diagnostics };
  const lack = lackOfRules(loaded);
  if (lack) return { proofPath, diagnostics: [...diagnostics, lack] };
  const indicators = [...loaded.statement.program.constraints.keys()].map(printIndicator);
  const paragraphs = [
    programItem(programPath),
    commented(
      'Which states is the theorem about? With no invariant, all of them.',
      'invariant {',
      `  only ${indicators.join(', ') || 'NAME/ARITY'}.`,
      '  NAME: forall HEAD => CONDITION.',
      '}',
      'example QUERY.',
    ),
    commented(
      'Which differences between results do not matter? With no equivalence, only the names of variables.',
      'equivalence {',
      '  compare HEAD by KEY.',
      '}',
    ),
    commented('Why does it end? With no argument the claim is local confluence.', 'terminates by count(HEAD).'),
    ...entries.filter((entry) => entry.endsWith('todo.')),
  ];
  return { text: `${paragraphs.join('\n\n')}\n`, proofPath, diagnostics };
}
