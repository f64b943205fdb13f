// Writes and repairs proofs. Nothing here is trusted: a verdict is the checker's, or a replayed counterexample.

import { resultOf } from '../check/failure.js';
import { checkFile } from '../check/file.js';
import type { FileResult } from '../check/result.js';
import type { Note } from '../check/walk/position.js';
import { withOverlay } from '../disk/files.js';
import { proofPathOf } from '../disk/library.js';
import type { Source } from '../trusted/chr/span.js';
import { load } from '../trusted/statement/load.js';
import { DiagnosticError } from '../trusted/syntax/diagnostic.js';
import type { Diagnostic } from '../trusted/syntax/diagnostic.js';
import type { Files } from '../trusted/syntax/files.js';
import { edited, wholeOf } from './edits.js';
import { examinerOf } from './examiner.js';
import { Progress } from './progress.js';
import { existingProof, lackOfRules, programItem, wrongProgram } from './proof-path.js';
import { followInEntries, followInStatement } from './renames.js';
import type { Renaming } from './renames.js';
import { Session } from './session.js';
import type { ProveOptions } from './session.js';

export type { ProveOptions } from './session.js';

export interface ProveResult extends FileResult {
  /** The whole proof file. Absent if the input is invalid or unsupported. */
  readonly text?: string;
  readonly proofPath: string;
  /** The text is not what the file at `proofPath` holds. */
  readonly changed: boolean;
  /** Suggestions for the statement, rules that were followed, and what a stronger verdict lacks. */
  readonly notes: readonly Note[];
  /** There is a witness, but the text does not claim it, because the file set out to prove confluence. */
  readonly withholdsClaim?: true;
}

const MAX_RENAMES_SHOWN = 6;

function renameNotes(renaming: Renaming): Note[] {
  const texts = [...renaming].slice(0, MAX_RENAMES_SHOWN).map(([old, name]) => `the rule ${old} is now ${name}`);
  if (renaming.size > texts.length) texts.push(`and ${renaming.size - texts.length} more`);
  return texts.map((text) => ({ title: 'followed', text }));
}

function proveText(
  source: Source,
  files: Files,
  options: ProveOptions,
  progress: Progress,
  program?: string,
): Omit<ProveResult, 'proofPath' | 'changed'> {
  const { path } = source;
  const holding = (text: string): Files => withOverlay(files, new Map([[path, text]]));
  let { loaded } = load(path, holding(source.text));
  const mismatch = loaded && program !== undefined && wrongProgram(loaded, program);
  if (mismatch) return { ...resultOf(path, [mismatch]), notes: [] };
  const followed = new Map<string, string>();
  if (!loaded && options.only === undefined) {
    const { text, renaming } = followInStatement(source, files);
    if (renaming.size > 0) loaded = load(path, holding(text)).loaded;
    for (const [old, name] of renaming) followed.set(old, name);
  }
  let examiner = examinerOf(loaded);
  if (!loaded || !examiner) return { ...checkFile(path, holding(source.text)), notes: [] };
  const lack = lackOfRules(loaded);
  if (lack) return { ...resultOf(path, [lack]), notes: [] };
  const { edits, renaming } = followInEntries(examiner, options.only);
  for (const [old, name] of renaming) followed.set(old, name);
  if (edits.length > 0) {
    // New names shift the text, so the offset is moved to the entry's start, which stays where it is.
    const only = loaded.tree.items.find(({ span }) => span.start <= edits[0]!.start && edits[0]!.end <= span.end);
    if (options.only !== undefined) options = { ...options, only: only!.span.start + 1 };
    examiner = examinerOf(load(path, holding(edited(wholeOf(loaded), edits))).loaded) ?? examiner;
  }
  const { result, notes, ...written } = new Session(examiner, files, options, progress).run();
  return { ...result, ...written, notes: [...renameNotes(followed), ...notes] };
}

/** `path` is a proof file or a bare program. A program's proof lies beside it, and is repaired if it exists. */
export function proveFile(path: string, files: Files, options: ProveOptions = {}): ProveResult {
  const proofPath = proofPathOf(path);
  const refused = (diagnostics: readonly Diagnostic[]): ProveResult => ({
    ...resultOf(path, diagnostics),
    proofPath,
    changed: false,
    notes: [],
  });
  let existing: Source | undefined;
  try {
    files.read(path);
    existing = existingProof(proofPath, files);
  } catch (error) {
    if (error instanceof DiagnosticError) return refused([error.diagnostic]);
    throw error;
  }
  const source = existing ?? { path: proofPath, text: `${programItem(path)}\n` };
  const progress = new Progress(options.onProgress);
  progress.at('goals');
  const proved = proveText(source, files, options, progress, path === proofPath ? undefined : path);
  progress.finish();
  const changed = proved.text !== undefined && proved.text !== existing?.text;
  return { ...proved, path: proved.text === undefined && !existing ? path : proofPath, proofPath, changed };
}
