// Follows rules that were renamed or renumbered. The old program is gone, so the evidence is what checks again.

import { relativeTo, withOverlay } from '../disk/files.js';
import { printAtom } from '../print/term.js';
import { isPropagation } from '../trusted/chr/program.js';
import type { Rule } from '../trusted/chr/program.js';
import type { Source } from '../trusted/chr/span.js';
import { equationsOf, ruleOrEquationNamed } from '../trusted/chr/statement.js';
import type { Statement } from '../trusted/chr/statement.js';
import type { Corner } from '../trusted/kernel/index.js';
import { load } from '../trusted/statement/load.js';
import type { Files } from '../trusted/syntax/files.js';
import { readProgram } from '../trusted/syntax/program.js';
import { readProofFile } from '../trusted/syntax/proof.js';
import type { Name } from '../trusted/syntax/tree.js';
import { contains, edited, wholeOf } from './edits.js';
import type { Edit } from './edits.js';
import { isProofItem } from './examiner.js';
import type { Examiner, ProofItem } from './examiner.js';
import { parseItem } from './trial.js';

export type Renaming = ReadonlyMap<string, string>;

/** A place where a rule may be named. */
interface Mention {
  readonly name: Name;
  readonly heads?: number;
  readonly isRecord: boolean;
}

/** The fields by which a node of the tree may name rules. */
interface Naming {
  readonly kind?: string;
  readonly name?: Name;
  readonly rule?: Name;
  readonly rules?: readonly Name[];
  readonly labels?: readonly unknown[];
}

const MAX_TRIALS = 400;

function mentionsIn(root: unknown): Mention[] {
  const mentions: Mention[] = [];
  const parts: [field: string, part: unknown][] = [['', root]];
  for (const [field, part] of parts) {
    if (typeof part !== 'object' || part === null || field === 'span') continue;
    const { kind, name, rule, rules = [], labels }: Naming = part;
    const named = kind === 'fired' ? rule : ['left', 'right', 'step', 'steps'].includes(field) ? name : undefined;
    if (named) mentions.push({ name: named, heads: labels?.length, isRecord: kind === 'fired' });
    if (kind === 'ignoreHistory') mentions.push(...rules.map((each) => ({ name: each, isRecord: true })));
    for (const [inner, value] of Object.entries(part)) parts.push([Array.isArray(part) ? field : inner, value]);
  }
  return mentions;
}

const editsFor = (mentions: readonly Mention[], renaming: Renaming): Edit[] =>
  mentions.flatMap(({ name: { text, span } }) => {
    const renamed = renaming.get(text) ?? text;
    return renamed === text ? [] : [{ start: span.start, end: span.end, text: printAtom(renamed) }];
  });

const fits = (rule: Rule, { heads, isRecord }: Mention): boolean =>
  (heads ?? rule.heads.length) === rule.heads.length && (!isRecord || isPropagation(rule));

const isNumbered = (name: string): boolean => /^rule\d+$/.test(name);

/**
 * Mends each `fired` or `ignore history of` that keeps the file from loading, if just one rule can leave such a record
 * and the file does not know that rule by its name already.
 */
export function followInStatement(source: Source, files: Files): { text: string; renaming: Renaming } {
  let rules: readonly Rule[] = [];
  const { tree } = readProofFile(source, (path, span) => {
    const { program, dialect } = readProgram(files.read(relativeTo(source, path), span), files);
    rules = program?.rules ?? [];
    return dialect;
  });
  const stated = (tree?.items ?? []).flatMap((item): unknown[] =>
    item.kind === 'invariant' || item.kind === 'equivalence'
      ? [item]
      : item.kind === 'lemma'
        ? [item.where, item.claim]
        : [],
  );
  const records = mentionsIn(stated);
  const known = new Set(mentionsIn(tree?.items).map(({ name }) => name.text));
  const isRefused = (mention: Mention, rule?: Rule): boolean => {
    const text = edited(wholeOf({ source }), editsFor([mention], new Map(rule && [[mention.name.text, rule.name]])));
    const { start } = mention.name.span;
    const record =
      mention.heads === undefined
        ? { start, end: mention.name.span.end + text.length - source.text.length }
        : { start: text.lastIndexOf('fired', start), end: text.indexOf(')', start) + 1 };
    const { diagnostics } = load(source.path, withOverlay(files, new Map([[source.path, text]])));
    return diagnostics.some(({ span }) => span.source.path === source.path && contains(record, span));
  };
  const renaming = new Map<string, string>();
  for (const old of new Set(records.filter((mention) => isRefused(mention)).map(({ name }) => name.text))) {
    const own = records.filter(({ name }) => name.text === old);
    const [only, another] = rules.filter((rule) => own.every((each) => fits(rule, each) && !isRefused(each, rule)));
    if (only && !another && (!known.has(only.name) || (!only.named && isNumbered(old)))) renaming.set(old, only.name);
  }
  return { text: edited(wholeOf({ source }), editsFor(records, renaming)), renaming };
}

/** Every one-to-one choice of a candidate for each name, in the order of the candidates. */
function* renamings(options: readonly (readonly [string, readonly string[]])[]): Generator<Renaming> {
  const [first, ...rest] = options;
  if (!first) {
    yield new Map();
    return;
  }
  for (const candidate of first[1]) {
    const others = rest.map(([name, names]) => [name, names.filter((other) => other !== candidate)] as const);
    for (const renaming of renamings(others)) yield new Map(renaming).set(first[0], candidate);
  }
}

class Follower {
  readonly adopted = new Map<string, string>();
  readonly #taken = new Set<Corner>();
  /** The names in entries that check. A rule that the program calls so is no candidate for any other name. */
  readonly #confirmed = new Set<string>();
  readonly #statement: Statement;

  constructor(readonly examiner: Examiner) {
    this.#statement = examiner.loaded.statement;
  }

  /** Whether an entry checks as it stands. */
  keeps(item: ProofItem): boolean {
    const { faults, corner } = this.examiner.examine(item);
    if (faults.length > 0) return false;
    if (corner) this.#taken.add(corner);
    for (const { name } of mentionsIn(item)) this.#confirmed.add(name.text);
    return true;
  }

  /** The edits under which the entry checks again. A lemma is only changed if there is one way to do so. */
  follow(item: ProofItem, rulesMoved: boolean): Edit[] | undefined {
    const { corner: named } = this.examiner.examine(item);
    const mentions = this.#mentions(item);
    const options = [...new Set(mentions.map(({ name }) => name.text))].map(
      (old) => [old, this.#candidates(old, mentions)] as const,
    );
    const found: { renaming: Renaming; corner?: Corner }[] = [];
    let trials = 0;
    for (const renaming of renamings(options)) {
      if (++trials > MAX_TRIALS) break;
      const edits = editsFor(mentions, renaming);
      const renamed = edits.length > 0 ? parseItem(edited(item.span, edits), this.examiner.loaded.dialect) : undefined;
      const examination = isProofItem(renamed) ? this.examiner.examine(renamed, item) : undefined;
      if (!examination || examination.faults.length > 0 || (examination.corner && this.#taken.has(examination.corner)))
        continue;
      // With no sign that rules have moved, a wrong entry is about the corner that it names.
      if (named && examination.corner !== named && !rulesMoved) continue;
      found.push({ renaming, corner: examination.corner });
      // For a lemma the search goes on, to see whether there is a second way.
      if (item.kind !== 'lemma' || found.length > 1) break;
    }
    const [only, another] = found;
    if (!only || another) return undefined;
    if (only.corner) this.#taken.add(only.corner);
    for (const [old, name] of only.renaming) if (!this.adopted.has(old)) this.adopted.set(old, name);
    return editsFor(mentions, only.renaming);
  }

  /** An entry that checks under no renaming still has each vanished name replaced as in the other entries. */
  followOthers(item: ProofItem): Edit[] {
    const gone = this.#mentions(item).filter(({ name }) => !ruleOrEquationNamed(name.text, this.#statement));
    return item.kind === 'lemma' ? [] : editsFor(gone, this.adopted);
  }

  #mentions(item: ProofItem): Mention[] {
    const { lemmas } = this.examiner.loaded.symbols;
    return mentionsIn(item.kind === 'lemma' ? item.proof : item).filter(
      ({ name: { text } }) => !['exec', 'equivalent', 'any'].includes(text) && !lemmas.has(text),
    );
  }

  /** The rules that an old name may now mean: first the one it meant in other entries, then the nearest in number. */
  #candidates(old: string, mentions: readonly Mention[]): string[] {
    const own = mentions.filter(({ name }) => name.text === old);
    if (ruleOrEquationNamed(old, this.#statement)?.named) return [old];
    const place = isNumbered(old) ? Number(old.slice('rule'.length)) - 1 : 0;
    const costOf = ({ name }: Rule, index: number): number =>
      name === this.adopted.get(old) ? -1 : Math.abs(index - place);
    return [...this.#statement.program.rules, ...equationsOf(this.#statement)]
      .map((rule, index) => ({ rule, cost: costOf(rule, index) }))
      .filter(({ rule }) => own.every((each) => fits(rule, each)) && !(rule.named && this.#confirmed.has(rule.name)))
      .sort((a, b) => a.cost - b.cost)
      .map(({ rule }) => rule.name);
  }
}

/** With `only`, just the entry at that offset is changed. */
export function followInEntries(examiner: Examiner, only?: number): { edits: Edit[]; renaming: Renaming } {
  const follower = new Follower(examiner);
  const failing = examiner.loaded.tree.items
    .filter(isProofItem)
    .filter((item) => !follower.keeps(item))
    .filter(({ span }) => only === undefined || contains(span, { start: only, end: only }));
  const rulesMoved = failing.some(
    (item) => item.kind === 'corner' && !examiner.examine(item).sites.has(item.proof.span),
  );
  const followed = failing.map((item) => follower.follow(item, rulesMoved));
  const edits = failing.flatMap((item, index) => followed[index] ?? follower.followOthers(item));
  return { edits, renaming: new Map([...follower.adopted].filter(([old, name]) => old !== name)) };
}
