// A proposal as text in the user's file. Nothing that is there changes.

import { printTerm } from '../print/term.js';
import { fill } from '../print/text.js';
import { afterStatement, edited, insertion, wholeOf } from '../prove/edits.js';
import type { Edit } from '../prove/edits.js';
import { compound } from '../trusted/chr/term.js';
import type { Loaded } from '../trusted/statement/load.js';
import { itemsOf } from '../trusted/statement/nodes.js';
import type { Part, Proposal, Query } from './proposal.js';
import { reloaded } from './subject.js';
import type { Subject } from './subject.js';
import { equivalenceLines, invariantLines, semanticsLines } from './wording.js';
import type { Line } from './wording.js';

const WIDTH = 120;

/** What only the text for the user has. */
export interface Presentation {
  /** The user's whole file. */
  readonly file: Loaded;
  readonly examples: readonly Query[];
  /** What went wrong without a part, as a sentence without its capital and full stop. */
  readonly reasons: ReadonlyMap<Part, string>;
  /** The tests of a constraint's arguments are one clause. */
  readonly merged: boolean;
}

export const queryText = (query: Query, { dialect }: Loaded): string =>
  query.length === 0
    ? 'true'
    : printTerm(
        query.slice(0, -1).reduceRight((rest, goal) => compound(',', [goal, rest]), query.at(-1)!),
        { dialect },
      );

const sentence = (text: string): string => `${text[0]!.toUpperCase()}${text.slice(1)}.`;

const commentLines = (text: string, width: number): string[] =>
  fill(text.split(' '), width - 2).map((line) => `% ${line}`);

/** What stands between spaces that are outside quotes. */
const WORD = /(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|[^ ])+/g;

/** Joins words up to each comma or semicolon outside brackets. */
function goalsAmong(words: readonly string[]): string[] {
  const goals: string[] = [];
  let [depth, isOpen] = [0, false];
  for (const word of words) {
    goals.push(isOpen ? `${goals.pop()} ${word}` : word);
    depth += word.replace(/[^([]/g, '').length - word.replace(/[^)\]]/g, '').length;
    isOpen = depth > 0 || !/[,;]$/.test(word);
  }
  return goals;
}

/** A long clause breaks before its `=>`, and then between goals. */
function itemLines(text: string, width: number): string[] {
  if (text.length <= width) return [text];
  const words: string[] = text.match(WORD) ?? [];
  const arrow = words.indexOf('=>');
  const parts = arrow < 0 ? [words] : [words.slice(0, arrow), words.slice(arrow)];
  const lines = parts.flatMap((part) => fill(goalsAmong(part), width - 2));
  return lines.map((line, index) => (index > 0 ? `  ${line}` : line));
}

function written(lines: readonly Line[], indent: string, reasons?: Presentation['reasons']): string {
  const width = WIDTH - indent.length;
  return lines
    .flatMap(({ text, says, parts }) => {
      if (!reasons) return [`${text}.`];
      const reason = parts.map((part) => reasons.get(part)).find((each) => each !== undefined);
      const comment = [says, ...(reason ? [reason] : [])].map(sentence).join(' ');
      return [...commentLines(comment, width), ...itemLines(`${text}.`, width)];
    })
    .map((line) => indent + line)
    .join('\n');
}

/** Puts clauses at the end of the file's block of that kind. */
function intoBlock(kind: 'invariant' | 'equivalence', clauses: string, file: Loaded): Edit[] {
  const [block] = itemsOf(file.tree, kind);
  if (!block || clauses === '') return [];
  const brace = file.source.text.lastIndexOf('}', block.span.end - 1);
  const lineStart = file.source.text.lastIndexOf('\n', brace) + 1;
  const startsItsLine = file.source.text.slice(lineStart, brace).trim() === '';
  return [startsItsLine ? insertion(lineStart, `${clauses}\n`) : insertion(brace, `\n${clauses}\n`)];
}

export function textWith(proposal: Proposal, subject: Subject, presentation?: Presentation): string {
  const { file = subject.loaded, examples = [], reasons, merged = false } = presentation ?? {};
  const tolerated = equivalenceLines(proposal, subject).map((line) => ({
    ...line,
    says: `results may differ in ${line.says}`,
  }));
  const invariant = written(invariantLines(proposal, subject, merged), '  ', reasons);
  const equivalence = written(tolerated, '  ', reasons);
  const newBlock = (kind: 'invariant' | 'equivalence', clauses: string): string =>
    clauses === '' || itemsOf(file.tree, kind).length > 0 ? '' : `${kind} {\n${clauses}\n}`;
  const { contracts } = subject.footing;
  const paragraphs = [
    written(semanticsLines(proposal), '', reasons),
    contracts.length > 0
      ? ['% Taken on trust: check each against the clauses in the program.', ...contracts].join('\n')
      : '',
    [...new Set(proposal.clauses.flatMap(({ test }) => test?.definitions ?? []))].join('\n'),
    newBlock('invariant', invariant),
    examples.flatMap((query) => itemLines(`example ${queryText(query, file)}.`, WIDTH)).join('\n'),
    newBlock('equivalence', equivalence),
    proposal.argument ?? '',
  ].filter((paragraph) => paragraph !== '');
  return edited(wholeOf(file), [
    ...intoBlock('invariant', invariant, file),
    ...intoBlock('equivalence', equivalence, file),
    ...(paragraphs.length > 0 ? [afterStatement(paragraphs.join('\n\n'), file)] : []),
  ]);
}

export const loadedWith = (proposal: Proposal, subject: Subject): Loaded | undefined =>
  reloaded(textWith(proposal, subject), subject.loaded, subject.files);
