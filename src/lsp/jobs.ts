// All the work that reads or checks a file. It runs in a thread, so it takes and gives plain data.

import type {
  CodeAction,
  CompletionItem,
  Hover,
  Location,
  Position,
  Range,
  TextEdit,
  WorkspaceEdit,
} from 'vscode-languageserver';
import { hasErrors, resultOf, withinLimits } from '../check/failure.js';
import { checkFile } from '../check/file.js';
import { isProofPath } from '../disk/library.js';
import { load } from '../trusted/statement/load.js';
import type { Files } from '../trusted/syntax/files.js';
import { addingMissing, formatting, openEntries, proofEdit } from './actions.js';
import type { Buffers } from './buffers.js';
import { completion } from './completion.js';
import { placedDiagnostics } from './diagnostics.js';
import type { Placed } from './diagnostics.js';
import { definition, hover } from './navigation.js';
import { cursorAt } from './positions.js';
import type { Cursor } from './positions.js';
import type { Workspace } from './workspace.js';

export interface Checked {
  readonly diagnostics: readonly Placed[];
  /** It has errors, and no concrete instance of them was looked for yet. */
  readonly lacksInstances: boolean;
  readonly openEntries: readonly Range[];
  readonly addMissing?: CodeAction;
}

/** What a job works on. */
interface Task {
  readonly workspace: Workspace;
  readonly path: string;
  readonly onRead: (path: string) => void;
}

/** A program by itself is only read: what else it lacks, a proof may supply. */
function check({ workspace, path, onRead }: Task, instances: boolean): Checked {
  const files: Files = {
    ...workspace.files,
    read(named, from) {
      onRead(named);
      return workspace.files.read(named, from);
    },
  };
  const result = withinLimits(path, () =>
    isProofPath(path) ? checkFile(path, files, { instances }) : resultOf(path, load(path, files).diagnostics),
  );
  return {
    diagnostics: placedDiagnostics(workspace, result),
    lacksInstances: !instances && hasErrors(result) && result.verdict === 'unproved',
    openEntries: openEntries(result),
    addMissing: addingMissing(workspace, result),
  };
}

const cursorOf = ({ workspace, path }: Task, position: Position): Cursor =>
  cursorAt(workspace.files.read(path), position);

export const JOBS = {
  check,
  hover: (task: Task, at: Position, markdown: boolean): Hover | null =>
    hover(task.workspace, cursorOf(task, at), markdown),
  definition: (task: Task, at: Position): Location[] => definition(task.workspace, cursorOf(task, at)),
  completion: (task: Task, at: Position): CompletionItem[] => completion(task.workspace, cursorOf(task, at)),
  prove: (task: Task, at: Position): WorkspaceEdit | undefined => proofEdit(task.workspace, cursorOf(task, at)),
  format: ({ workspace, path }: Task): TextEdit[] => formatting(workspace, workspace.files.read(path)),
};

export type JobName = keyof typeof JOBS;

export type ArgumentsOf<Name extends JobName> =
  Parameters<(typeof JOBS)[Name]> extends [Task, ...infer Rest] ? Rest : never;

export type AnswerOf<Name extends JobName> = ReturnType<(typeof JOBS)[Name]>;

/** The message to a thread. */
export interface Job<Name extends JobName = JobName> {
  readonly name: Name;
  readonly path: string;
  readonly args: ArgumentsOf<Name>;
  readonly buffers: Buffers;
}

/** A thread tells of each file that a check is about to read, and then gives its answer. */
export type Reply = { readonly read: string } | { readonly answer: unknown };
