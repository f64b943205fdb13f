// Lets Ctrl-C end a search, and leaves the command running to save what was found.

import { runInNewContext } from 'node:vm';

/**
 * Gives nothing if SIGINT arrives. A listener would not be called until the search was over, as the search never
 * waits. The work is stopped just where it is, without its `finally` blocks, so it must not write files.
 */
export function unlessInterrupted<Result>(work: () => Result): Result | undefined {
  try {
    return runInNewContext('work()', { work }, { breakOnSigint: true, displayErrors: false }) as Result;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_INTERRUPTED') return undefined;
    throw error;
  }
}

/** SIGINT is ignored during this work, which must be brief. */
export function uninterrupted<Result>(work: () => Result): Result {
  const ignore = (): void => {};
  process.on('SIGINT', ignore);
  try {
    return work();
  } finally {
    process.off('SIGINT', ignore);
  }
}
