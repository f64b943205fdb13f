// Keys by which a search tells that it has met a state before.

import { visiblePieces } from '../trusted/chr/concrete/equivalence.js';
import { Budget, attempt } from '../trusted/chr/concrete/limits.js';
import { answerPieces, coloured, recordPiece, renamingKey, termPiece } from '../trusted/chr/concrete/renaming.js';
import type { State } from '../trusted/chr/concrete/state.js';
import type { Statement } from '../trusted/chr/statement.js';

/** States with one key are equal up to renaming. The converse holds for nearly all states. */
export function stateKey(state: State): string {
  if (typeof state === 'string') return state;
  const owned = state.history.size > 0;
  const pieces = state.store.map(({ id, term }) => termPiece(term, owned ? id : undefined));
  return renamingKey([...answerPieces(state), ...pieces, ...[...state.history.values()].map(recordPiece)]);
}

/** States that pair off have one fingerprint, if they have any. */
export function fingerprintOf(statement: Statement, state: State): string | undefined {
  if (typeof state === 'string') return undefined;
  const pieces = attempt(() => visiblePieces(statement, state, new Budget()));
  return (
    pieces &&
    coloured(pieces)
      .map(({ colour }) => colour)
      .join()
  );
}
