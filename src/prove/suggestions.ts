// Lines of the statement under which a counterexample would be none. They are only ever suggested.

import { showCounterexample } from '../check/concrete/counterexample.js';
import { evaluationHint } from '../check/hints.js';
import type { Note } from '../check/walk/position.js';
import { withOverlay } from '../disk/files.js';
import { refute } from '../refute/index.js';
import { race } from '../refute/race.js';
import { isWithinInvariant } from '../refute/sample.js';
import { random } from '../sampling/random.js';
import { Budget } from '../trusted/chr/concrete/limits.js';
import { isPropagation } from '../trusted/chr/program.js';
import { ignoresRecordsOf } from '../trusted/chr/statement.js';
import type { Counterexample } from '../trusted/kernel/index.js';
import { load } from '../trusted/statement/load.js';
import type { Loaded } from '../trusted/statement/load.js';
import { itemsOf } from '../trusted/statement/nodes.js';
import type { Files } from '../trusted/syntax/files.js';
import { afterStatement, edited, insertion, wholeOf } from './edits.js';
import type { Edit } from './edits.js';

const RACE_EFFORT = 20_000;
const REFUTE_BUDGET = 100;

interface Suggestion {
  readonly line: string;
  readonly edit: Edit;
}

/** A clause for the file's block of that kind, or for a new one. */
function inBlock(kind: 'invariant' | 'equivalence', clause: string, loaded: Loaded): Suggestion {
  const [block] = itemsOf(loaded.tree, kind);
  const line = `${kind} { ${clause} }`;
  if (!block) return { line, edit: afterStatement(line, loaded) };
  const start = block.clauses[0]?.span.start ?? loaded.source.text.lastIndexOf('}', block.span.end - 1);
  return { line, edit: insertion(start, `${clause} `) };
}

function candidatesFor(loaded: Loaded): Suggestion[] {
  const { statement } = loaded;
  const { constraints, rules } = statement.program;
  const declares = [...constraints.values()].some(({ args }) =>
    args.some(({ mode, type }) => mode !== '?' || type.kind !== 'atom' || type.name !== 'any'),
  );
  const evaluate = 'evaluate body arithmetic.';
  return [
    ...(declares ? [inBlock('invariant', 'declared.', loaded)] : []),
    ...(evaluationHint(statement).length > 0 ? [{ line: evaluate, edit: afterStatement(evaluate, loaded) }] : []),
    ...(rules.some((rule) => isPropagation(rule) && !ignoresRecordsOf(rule.name, statement))
      ? [inBlock('equivalence', 'ignore history.', loaded)]
      : []),
  ];
}

export function suggestionsAgainst(found: Counterexample, loaded: Loaded, files: Files): Note[] {
  const { left, right } = found;
  const start = { query: left.query, equivalentQuery: right.query === left.query ? undefined : right.query };
  const { query } = showCounterexample(found, loaded.dialect);
  const { path } = loaded.source;
  return candidatesFor(loaded).flatMap(({ line, edit }) => {
    const variant = load(path, withOverlay(files, new Map([[path, edited(wholeOf(loaded), [edit])]]))).loaded;
    if (!variant || variant.unsupported.length > 0) return [];
    const { statement, dialect } = variant;
    const isRuledOut = ![left, right].every((wing) => isWithinInvariant(statement, wing.query, new Budget()));
    const rerun = isRuledOut ? undefined : race(statement, start, random(1), RACE_EFFORT, new Budget());
    if (rerun && (rerun.divergence || !rerun.complete)) return [];
    const effect = isRuledOut ? `rules out the query \`${query}\`` : `makes the results of \`${query}\` agree`;
    const other = refute(statement, { budget: REFUTE_BUDGET }).counterexample;
    const caveat = other ? `, but \`${showCounterexample(other, dialect).query}\` is then a counterexample` : '';
    return [{ title: 'suggestion', text: `\`${line}\` ${effect}${caveat}` }];
  });
}
