// Where the lines of a formatted proof file start, and how far they are indented.

import type { Source, Span } from '../../trusted/chr/span.js';
import type { Token } from '../../trusted/syntax/lexer.js';
import type { CaseNode, ItemNode, LabelledNode, ProofNode, StepNode } from '../../trusted/syntax/tree.js';

export const INDENT = 2;
const WIDTH = 120;

const startOf = ({ label, term }: LabelledNode): Span => (label ?? term).span;

const isLeaf = ({ kind }: ProofNode): boolean => kind !== 'split' && kind !== 'have' && kind !== 'obtain';

/** Tokens are known by their index. The author's line breaks stay wherever no rule here applies. */
export class Layout {
  /** The tokens that start a line, with its indentation. */
  readonly lines = new Map<number, number>();
  /** The tokens that never start a line. */
  readonly joined = new Set<number>();
  /** The braces that close blocks. */
  readonly closers = new Set<number>();

  constructor(
    private readonly source: Source,
    private readonly tokens: readonly Token[],
    private readonly indexAt: (offset: number) => number,
    /** The width of the tokens from one index up to another, on one line. */
    private readonly widthOf: (from: number, to: number) => number,
  ) {}

  item(item: ItemNode): void {
    this.lines.set(this.first(item.span), 0);
    if (item.kind === 'invariant' || item.kind === 'equivalence')
      this.block(
        item.clauses.map(({ span }) => this.first(span)),
        item.span,
        0,
      );
    else if (item.kind === 'rank')
      this.block(
        item.ranks.map(({ pattern }) => this.outermost(pattern.span)),
        item.span,
        0,
      );
    else if (item.kind === 'remaining') this.trailing(item.proof, item.span, 0);
    else if (item.kind === 'lemma' && item.proof) this.lemmaProof(item.proof);
    else if (item.kind === 'corner' || item.kind === 'obligation') {
      this.startAtKeywordBefore(item.with);
      this.onOwnLine(item.proof, INDENT);
    } else if (item.kind === 'notConfluent') {
      this.startAtKeywordBefore(item.query);
      this.startAtKeywordBefore(item.equivalentQuery ?? []);
      for (const side of this.sidesOf(item)) this.lines.set(side, INDENT);
    }
  }

  private first(span: Span): number {
    return this.indexAt(span.start);
  }

  /** A term's span leaves out the parentheses around it. */
  private outermost(span: Span): number {
    let index = this.first(span);
    while (this.tokens[index - 1]!.text === '(') index--;
    return index;
  }

  private startAtKeywordBefore([first]: readonly LabelledNode[]): void {
    if (first) this.lines.set(this.outermost(startOf(first)) - 1, INDENT);
  }

  /** The words `left` and `right`. */
  private sidesOf({ left, right }: { left: readonly StepNode[]; right: readonly StepNode[] }): number[] {
    return [left, right].flatMap(([step]) => (step ? [this.first(step.span) - 2] : []));
  }

  private fitsOneLine(span: Span, indent: number): boolean {
    const isBroken = this.source.text.slice(span.start, span.end).includes('\n');
    return !isBroken && indent + this.widthOf(this.first(span), this.indexAt(span.end)) <= WIDTH;
  }

  /** Lines in braces, which are the last in the span. */
  private block(starts: readonly number[], span: Span, indent: number): void {
    const last = this.indexAt(span.end) - 1;
    const closer = this.tokens[last]!.text === '}' ? last : last - 1;
    this.closers.add(closer);
    this.joined.add((starts[0] ?? closer) - 1);
    for (const start of starts) this.lines.set(start, indent + INDENT);
    if (starts.length > 0) this.lines.set(closer, indent);
  }

  private lemmaProof(proof: ProofNode): void {
    const first = this.first(proof.span);
    const hasBy = this.tokens[first - 1]!.text === 'by';
    if (hasBy) this.joined.add(first);
    this.lines.set(hasBy ? first - 1 : first, INDENT);
    this.proof(proof, INDENT, hasBy ? 'by '.length : 0);
  }

  private onOwnLine(proof: ProofNode, indent: number): void {
    this.lines.set(this.first(proof.span), indent);
    this.proof(proof, indent);
  }

  /** A proof that ends `whole`, and stays on its line if it is short. */
  private trailing(proof: ProofNode, whole: Span, indent: number): void {
    if (!isLeaf(proof) || !this.fitsOneLine(whole, indent)) this.onOwnLine(proof, indent + INDENT);
  }

  private cases(cases: readonly CaseNode[], span: Span, indent: number): void {
    this.block(
      cases.map((each) => this.first(each.span)),
      span,
      indent,
    );
    for (const each of cases) this.trailing(each.proof, each.span, indent + INDENT);
  }

  private proof(proof: ProofNode, indent: number, lead = 0): void {
    if (proof.kind === 'split') this.cases(proof.cases, proof.span, indent);
    else if (proof.kind === 'joinable' && !this.fitsOneLine(proof.span, indent + lead))
      for (const side of this.sidesOf(proof)) this.lines.set(side, indent + INDENT);
    else if (proof.kind === 'have' || proof.kind === 'obtain') {
      for (const { other, proof: inner } of proof.kind === 'obtain' ? proof.aliases : []) {
        this.lines.set(this.first(other.span) - 3, indent);
        this.block(
          [this.first(inner.span)],
          { ...inner.span, end: this.tokens[this.indexAt(inner.span.end)]!.end },
          indent,
        );
        this.proof(inner, indent + INDENT);
      }
      this.onOwnLine(proof.then, indent);
    }
  }
}
