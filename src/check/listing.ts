// The corners of a program or a statement, without looking at any proof.

import { criticalCorners } from '../kernel/corners.js';
import { Refusal, attempt } from '../kernel/refusal.js';
import { refusalAsDiagnostic, resultOf } from './failure.js';
import { load } from '../statement/load.js';
import type { LoadResult } from '../statement/load.js';
import type { Files } from '../syntax/files.js';
import { notModelledIn } from './assumptions.js';
import { CornerDescriber } from './corner-description.js';
import { builtinsOf } from './corner-text.js';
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
  return { path, assumptions: notModelledIn(statement.program), rules, corners, diagnostics, entries };
}
