// What the name in a written step stands for: `exec`, a rule or a lemma.

import type { Frame } from '../../print/frame.js';
import { didYouMean } from '../../print/spelling.js';
import { withDefined } from '../../sampling/equation-steps.js';
import { matchAll } from '../../trusted/chr/pattern.js';
import { headsOf } from '../../trusted/chr/program.js';
import type { Move, Rule } from '../../trusted/chr/program.js';
import type { Span } from '../../trusted/chr/span.js';
import { equationsOf, ruleOrEquationNamed } from '../../trusted/chr/statement.js';
import type { DerivationLemma, Statement } from '../../trusted/chr/statement.js';
import type { Callable, Term, Variable } from '../../trusted/chr/term.js';
import type { Bindings } from '../../trusted/chr/unify.js';
import { Refusal } from '../../trusted/kernel/index.js';
import type { Derivation, Item, Variant } from '../../trusted/kernel/index.js';
import { refuse } from '../../trusted/statement/problems.js';
import type { Symbols } from '../../trusted/statement/symbols.js';
import type { Dialect } from '../../trusted/syntax/dialect.js';
import type { Name } from '../../trusted/syntax/tree.js';

/** What the names in a step can refer to. */
export interface StepContext {
  readonly statement: Statement;
  readonly symbols: Symbols;
  readonly dialect: Dialect;
  readonly frame: Frame;
}

/** Something that a step can name. */
export interface Action {
  readonly name: string;
  /** Absent for `exec`, which takes any one built-in. */
  readonly heads?: readonly Callable[];
  readonly span?: Span;
  readonly move: (ids: readonly number[]) => Move | undefined;
  readonly take: (derivation: Derivation, ids: readonly number[], from?: Variant) => Derivation;
  /** For a lemma with further variables: the same step, with other terms for them than those of their own names. */
  readonly otherTakes?: () => Iterable<Action['take']>;
}

const MAX_ARGUMENT_LISTS = 512;

export const EXEC: Action = {
  name: 'exec',
  move: ([id]) => ({ kind: 'exec', id: id! }),
  take: (derivation, [id]) => derivation.exec(id!),
};

export const ruleAction = (rule: Rule): Action => ({
  name: rule.name,
  heads: headsOf(rule),
  span: rule.span,
  move: (ids) => ({ kind: 'rule', rule, ids }),
  take: (derivation, ids, from) => derivation.apply(rule, ids, from),
});

/** Each list with one of its options for each place. The last place changes fastest. */
function* listsOf(options: readonly (readonly Term[])[]): Generator<Term[]> {
  const [first, ...others] = options;
  if (!first) yield [];
  for (const term of first ?? []) for (const rest of listsOf(others)) yield [term, ...rest];
}

/** The named terms for a lemma's further variables, but for the list that has each of them under its own name. */
function* otherArguments({ parameters }: DerivationLemma, { names }: Frame): Generator<Term[]> {
  const own = parameters.map(({ name }) => names.get(name));
  const options = own.map((term) => [...new Set([...(term ? [term] : []), ...names.values()])]);
  let tried = 0;
  for (const args of listsOf(options)) {
    if (tried++ === MAX_ARGUMENT_LISTS) return;
    if (args.some((arg, index) => arg !== own[index])) yield args;
  }
}

/** The term for a further variable of an equation: what its `where` defines it as, or else the term of its name. */
function parameterValues(direction: Rule, items: readonly Item[], { names }: Frame): Term[] {
  const matched: Bindings = new Map();
  const terms = items.map(({ term }) => term);
  matchAll(headsOf(direction), terms, matched);
  const values = withDefined(direction, matched);
  return direction.equation!.parameters.map(({ id, name }) => {
    const value = values.get(id) ?? names.get(name);
    if (value) return value;
    throw new Refusal('lemma-not-applicable', `${direction.name} needs a term called ${name} here`, direction);
  });
}

/** An equation is no step of the interpreter, so it has no move. */
export const equationAction = (direction: Rule, frame: Frame): Action => ({
  ...ruleAction(direction),
  move: () => undefined,
  take: (derivation, ids, from) => {
    const items = ids.flatMap((id) => derivation.end.store.filter((item) => item.id === id));
    const args = items.length === direction.heads.length ? parameterValues(direction, items, frame) : undefined;
    return derivation.apply(direction, ids, from, args);
  },
});

function lemmaAction(lemma: DerivationLemma, frame: Frame): Action {
  const valueOf = ({ name }: Variable): Term => {
    const value = frame.names.get(name);
    if (value) return value;
    throw new Refusal('lemma-not-applicable', `${lemma.name} needs a term called ${name} here`, { span: lemma.span });
  };
  return {
    name: lemma.name,
    heads: lemma.heads.map(({ pattern }) => pattern),
    span: lemma.span,
    move: () => undefined,
    take: (derivation, ids, from) => derivation.use(lemma, ids, lemma.parameters.map(valueOf), from),
    *otherTakes() {
      for (const args of otherArguments(lemma, frame))
        yield (derivation, ids, from) => derivation.use(lemma, ids, args, from);
    },
  };
}

export const actionsAt = (context: StepContext): Action[] => [
  EXEC,
  ...context.statement.program.rules.map(ruleAction),
  ...equationsOf(context.statement).map((direction) => equationAction(direction, context.frame)),
  ...[...context.symbols.lemmas.values()]
    .filter((lemma) => lemma.kind === 'derivation')
    .map((lemma) => lemmaAction(lemma, context.frame)),
];

export function actionNamed({ text, span }: Name, context: StepContext): Action {
  if (text === EXEC.name) return EXEC;
  const rule = ruleOrEquationNamed(text, context.statement);
  if (rule) return rule.equation ? equationAction(rule, context.frame) : ruleAction(rule);
  const lemma = context.symbols.lemmas.get(text);
  if (lemma?.kind === 'derivation') return lemmaAction(lemma, context.frame);
  if (text === 'nothing') refuse('bad-reference', '`nothing` is no step', span, 'leave out a side that takes no steps');
  if (lemma)
    refuse(
      'bad-reference',
      `${text} is a lemma about terms, so it is no step`,
      span,
      `use it in \`have F by ${text}(...)\``,
    );
  return refuse(
    'bad-reference',
    `there is no rule or lemma ${text}`,
    span,
    didYouMean(
      text,
      actionsAt(context).map(({ name }) => name),
    ),
  );
}
