// Syntax trees: what was written, with a span on everything. Names are not yet resolved.

import type { Span } from '../chr/span.js';
import type { Constant } from '../chr/term.js';
import type { Dialect } from './dialect.js';

/** Lists are nested `[|]` compounds, and `{a}` is `{}(a)`. */
export type TermNode = { readonly span: Span } & (
  | { readonly kind: 'variable'; readonly name: string }
  | { readonly kind: 'constant'; readonly value: Constant }
  | { readonly kind: 'compound'; readonly name: string; readonly args: readonly TermNode[] }
);

/** The name of a rule, lemma, clause or label. A label's text includes its prime, and is `_` if it is left open. */
export interface Name {
  readonly text: string;
  readonly span: Span;
}

export interface IndicatorNode {
  readonly name: string;
  readonly arity: number;
  readonly span: Span;
}

/** `label: term`, or a term alone. */
export interface LabelledNode {
  readonly label?: Name;
  readonly term: TermNode;
}

export type FormulaNode = { readonly span: Span } & (
  | { readonly kind: 'goal'; readonly term: TermNode }
  | { readonly kind: 'and' | 'or'; readonly parts: readonly FormulaNode[] }
  | { readonly kind: 'not'; readonly body: FormulaNode }
  | { readonly kind: 'fired'; readonly rule: Name; readonly labels: readonly Name[] }
  | { readonly kind: 'exists'; readonly head: LabelledNode; readonly where?: FormulaNode }
  | { readonly kind: 'after'; readonly body: FormulaNode; readonly label: Name }
);

/** `NAME[(labels)] [as labels] [gives ...]`. The name is a rule's, a lemma's or `exec`. */
export interface StepNode {
  readonly name: Name;
  readonly labels?: readonly Name[];
  readonly as?: readonly Name[];
  readonly gives?: { readonly store: readonly LabelledNode[] | 'failure' | 'error'; readonly span: Span };
  readonly span: Span;
}

/** A case without a condition is `otherwise`, which can only come last. */
export interface CaseNode {
  readonly condition?: FormulaNode;
  readonly proof: ProofNode;
  readonly span: Span;
}

export interface LemmaUseNode {
  readonly name: Name;
  readonly args: readonly TermNode[];
  readonly span: Span;
}

export type ProofNode = { readonly span: Span } & (
  | { readonly kind: 'todo' }
  | { readonly kind: 'holds' }
  | { readonly kind: 'inconsistent'; readonly clauses?: readonly Name[] }
  | { readonly kind: 'joinable'; readonly left: readonly StepNode[]; readonly right: readonly StepNode[] }
  /** Only in a lemma about derivations. `nothing` is the empty list. */
  | { readonly kind: 'steps'; readonly steps: readonly StepNode[] }
  | { readonly kind: 'split'; readonly cases: readonly CaseNode[] }
  | {
      readonly kind: 'have';
      readonly fact: FormulaNode;
      readonly by: readonly LemmaUseNode[];
      readonly then: ProofNode;
    }
  | {
      readonly kind: 'obtain';
      readonly label: Name;
      readonly head?: TermNode;
      readonly clause: Name;
      readonly labels?: readonly Name[];
      /** `if LABEL is OTHER { PROOF }`. */
      readonly aliases: readonly { readonly other: Name; readonly proof: ProofNode }[];
      readonly then: ProofNode;
    }
);

export type InvariantClauseNode = { readonly name?: Name; readonly span: Span } & (
  | { readonly kind: 'only'; readonly indicators: readonly IndicatorNode[] }
  | { readonly kind: 'declared' }
  | { readonly kind: 'acyclic'; readonly pattern: TermNode; readonly from: TermNode; readonly to: TermNode }
  | { readonly kind: 'count'; readonly formula: FormulaNode }
  | {
      readonly kind: 'forall';
      readonly heads: readonly LabelledNode[];
      readonly where?: FormulaNode;
      readonly then: FormulaNode;
    }
);

export type EquivalenceClauseNode = { readonly span: Span } & (
  | { readonly kind: 'compare'; readonly pattern: TermNode; readonly keys: readonly TermNode[] }
  | { readonly kind: 'ignore'; readonly indicators: readonly IndicatorNode[] }
  | { readonly kind: 'ignoreHistory'; readonly rules?: readonly Name[] }
  | {
      readonly kind: 'equate';
      readonly name: Name;
      readonly left: readonly TermNode[];
      readonly right: readonly TermNode[];
      readonly where?: FormulaNode;
    }
);

/** `RULE`, or `RULE(HEADS) at WEIGHT`. */
export interface RuleLabelNode {
  readonly name: Name;
  readonly heads?: readonly TermNode[];
  readonly weight?: TermNode;
}

export type ItemNode = { readonly span: Span } & (
  | { readonly kind: 'format'; readonly version: number }
  | { readonly kind: 'program'; readonly path: string }
  /** `use lists.` names a library, and `use "file".` a path. */
  | { readonly kind: 'use'; readonly target: string; readonly library: boolean }
  | { readonly kind: 'evaluate' }
  | { readonly kind: 'waits' }
  | { readonly kind: 'errorsAsFailure' }
  | { readonly kind: 'inOrder' }
  | { readonly kind: 'define'; readonly head: TermNode; readonly body?: FormulaNode }
  | { readonly kind: 'function'; readonly head: TermNode; readonly result: TermNode; readonly where?: FormulaNode }
  | { readonly kind: 'invariant'; readonly clauses: readonly InvariantClauseNode[] }
  | { readonly kind: 'example'; readonly query: readonly TermNode[] }
  | { readonly kind: 'equivalence'; readonly clauses: readonly EquivalenceClauseNode[] }
  /** Inside a measure, `sum(E for P where F)` has the argument `for(E, where(P, F))`, with F as a Prolog term. */
  | { readonly kind: 'measures'; readonly measures: readonly TermNode[] }
  | {
      readonly kind: 'rank';
      readonly ranks: readonly {
        readonly pattern: TermNode;
        readonly rank: TermNode;
        readonly bounds: readonly TermNode[];
      }[];
    }
  /** The highest level comes first. */
  | { readonly kind: 'decreasing'; readonly levels: readonly (readonly RuleLabelNode[])[] }
  | { readonly kind: 'assumeTerminates' }
  | { readonly kind: 'assumeSilent'; readonly indicators: readonly IndicatorNode[] }
  | {
      readonly kind: 'contract';
      readonly sort: 'test' | 'function';
      readonly head: TermNode;
      /** It is exact after `iff`, and not after `ensures`. */
      readonly promise?: { readonly formula: FormulaNode; readonly isExact: boolean };
    }
  | {
      readonly kind: 'lemma';
      readonly name: Name;
      readonly parameters: readonly LabelledNode[];
      readonly where?: FormulaNode;
      readonly claim:
        | { readonly kind: 'shows'; readonly formula: FormulaNode }
        | { readonly kind: 'reaches'; readonly store: readonly TermNode[]; readonly where?: FormulaNode };
      /** With `by induction on X { CASES }` the proof is the split into those cases. */
      readonly induction?: TermNode;
      /** Absent in `assume lemma`. */
      readonly proof?: ProofNode;
    }
  | {
      readonly kind: 'corner';
      /** The two wings. One named `equivalent`, without labels, is the equivalence. */
      readonly left: StepNode;
      readonly right: StepNode;
      readonly with: readonly LabelledNode[];
      readonly proof: ProofNode;
    }
  | { readonly kind: 'remaining'; readonly proof: ProofNode }
  /** `preserve CLAUSE[(labels)] under STEP`, `decrease under STEP` and `safe under STEP`. */
  | {
      readonly kind: 'obligation';
      readonly sort: 'preserve' | 'decrease' | 'safe';
      readonly clause?: { readonly name: Name; readonly labels?: readonly Name[] };
      readonly step: StepNode;
      readonly with: readonly LabelledNode[];
      readonly proof: ProofNode;
    }
  | {
      readonly kind: 'notConfluent';
      readonly query: readonly LabelledNode[];
      /** The right derivation starts here, if it is given. */
      readonly equivalentQuery?: readonly LabelledNode[];
      readonly left: readonly StepNode[];
      readonly right: readonly StepNode[];
    }
);

export type ItemOf<Kind extends ItemNode['kind']> = Extract<ItemNode, { kind: Kind }>;

export interface ProofFileNode {
  /** What its terms were read with. */
  readonly dialect?: Dialect;
  readonly items: readonly ItemNode[];
  readonly comments: readonly Span[];
}
