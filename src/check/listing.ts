// The corners of a program or a statement, without looking at any proof.

import { describeAssumption } from '../print/assumptions.js';
import { Refusal, attempt, criticalCorners } from '../trusted/kernel/index.js';
import { load } from '../trusted/statement/load.js';
import type { LoadResult } from '../trusted/statement/load.js';
import type { Files } from '../trusted/syntax/files.js';
import { notModelledIn } from '../trusted/verdict.js';
import { CornerDescriber } from './corner-description.js';
import { builtinsOf } from './corner-text.js';
import { refusalAsDiagnostic, resultOf } from './failure.js';
import type { CornerResult, FileResult } from './result.js';

type Listing = FileResult & { readonly entries: readonly string[] };

export const listCorners = (path: string, files: Files): Listing => listingOf(path, load(path, files));

export function listingOf(path: string, { loaded, rules, diagnostics }: LoadResult): Listing {
  if (!loaded) return { ...resultOf(path, diagnostics), rules, entries: [] };
  const { statement, dialect } = loaded;
  const found = attempt(() => criticalCorners(statement));
  if (found instanceof Refusal)
    return { ...resultOf(path, [...diagnostics, refusalAsDiagnostic(found, loaded.source)]), rules, entries: [] };
  const describer = new CornerDescriber(statement, dialect);
  const entries: string[] = [];
  const corners = found.map((corner): CornerResult => {
    const { name, entry } = describer.describe(corner);
    entries.push(entry);
    return {
      kind: corner.kind,
      name,
      builtins: builtinsOf(corner),
      status: corner.commutes ? 'commutes' : 'open',
    };
  });
  return {
    path,
    assumptions: notModelledIn(statement.program).map(describeAssumption),
    rules,
    corners,
    diagnostics,
    entries,
  };
}
