// What decides how a text is read as a term: the operators and a few flags.

export type OperatorType = 'fx' | 'fy' | 'xfx' | 'xfy' | 'yfx' | 'xf' | 'yf';

export interface OperatorDeclaration {
  /** 0 removes the operator. */
  readonly priority: number;
  readonly type: OperatorType;
  readonly name: string;
}

/** `left` and `right` are the highest priorities of the operands, or -1 on a side that has none. */
export interface Operator {
  readonly priority: number;
  readonly left: number;
  readonly right: number;
}

export type TextMeaning = 'codes' | 'chars' | 'atom' | 'string';

export interface Dialect {
  readonly prefix: Map<string, Operator>;
  readonly infix: Map<string, Operator>;
  readonly postfix: Map<string, Operator>;
  doubleQuotes: TextMeaning;
  backQuotes: TextMeaning;
}

export const ARGUMENT_PRIORITY = 999;

export const isOperatorType = (name: string): name is OperatorType => /^(f[xy]|[xy]f|xf[xy]|yfx)$/.test(name);

export const isOperator = (dialect: Dialect, name: string): boolean =>
  dialect.infix.has(name) || dialect.prefix.has(name) || dialect.postfix.has(name);

export function declareOperator(dialect: Dialect, { priority, type, name }: OperatorDeclaration): void {
  const table = type.length === 3 ? dialect.infix : type[0] === 'f' ? dialect.prefix : dialect.postfix;
  const operand = (letter?: string): number => (letter === 'y' ? priority : letter === 'x' ? priority - 1 : -1);
  if (priority === 0) table.delete(name);
  else table.set(name, { priority, left: operand(type[0]), right: operand(type.at(-1)) });
}

export function copyOf(dialect: Dialect): Dialect {
  const { prefix, infix, postfix } = dialect;
  return { ...dialect, prefix: new Map(prefix), infix: new Map(infix), postfix: new Map(postfix) };
}

/** Reads rows of a priority, a type and names. */
export function operatorTable(rows: readonly string[]): OperatorDeclaration[] {
  return rows.flatMap((row) => {
    const [priority, type, ...names] = row.split(' ');
    return names.map((name) => ({ priority: Number(priority), type: type as OperatorType, name }));
  });
}

const PROLOG_OPERATORS = [
  '1200 xfx --> :- =>',
  '1200 fx :- ?-',
  '1150 fx discontiguous dynamic initialization meta_predicate module_transparent multifile public table',
  '1150 fx thread_initialization thread_local volatile',
  '1105 xfy |',
  '1100 xfy ;',
  '1050 xfy -> *->',
  '1000 xfy ,',
  '900 fy \\+',
  '800 xfx :=',
  '700 xfx < = =.. =:= =< == =@= =\\= > >= @< @=< @> @>= \\= \\== \\=@= as is :< >:<',
  '600 xfy :',
  '500 yfx + - /\\ \\/',
  '400 yfx * / // << >> div mod rdiv rem xor',
  '200 xfx **',
  '200 xfy ^',
  '200 fy + - \\',
  '100 yfx .',
  '1 fx $',
];

export const CHR_OPERATORS = [
  '1200 xfx @',
  '1190 xfx pragma',
  '1180 xfx <=> ==>',
  '1150 fx ? chr_constraint chr_declaration chr_preprocessor chr_type constraints handler rules',
  '1130 xfx --->',
  '1100 xfx \\',
  '500 yfx #',
];

/** SWI-Prolog with `library(chr)` loaded. Each call gives a new dialect, which the caller may change. */
export function standardDialect(): Dialect {
  const dialect: Dialect = {
    prefix: new Map(),
    infix: new Map(),
    postfix: new Map(),
    doubleQuotes: 'string',
    backQuotes: 'codes',
  };
  for (const operator of operatorTable([...PROLOG_OPERATORS, ...CHR_OPERATORS])) declareOperator(dialect, operator);
  return dialect;
}
