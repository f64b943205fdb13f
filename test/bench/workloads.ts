// The generated programs of the benchmark. Each gives the files `NAME.chr` and, if it has one, `NAME.cproof`.
// Every group of rules has constants of its own, so that no work on one could serve for another.

const range = (length: number) => Array.from({ length }, (_, index) => index);

const lines = (count: number, line: (n: number) => string) => range(count).map(line).join('\n');

function filesOf(name: string, constraints: string[], rules: string, proof?: string): Record<string, string> {
  const declarations = constraints.map((one) => `:- chr_constraint ${one}.`);
  return {
    [`${name}.chr`]: [':- use_module(library(chr)).', ...declarations, rules, ''].join('\n'),
    ...(proof !== undefined && { [`${name}.cproof`]: `program "${name}.chr".\n${proof}\n` }),
  };
}

/** Groups of the two rules of xor, each with its own two truth values. */
export const xorGroups = (name: string, groups: number) =>
  filesOf(
    name,
    range(groups).map((n) => `x${n}/1`),
    lines(groups, (n) => {
      const [zero, one] = [2 * n, 2 * n + 1];
      return `x${n}(X), x${n}(X) <=> x${n}(${zero}).\nx${n}(${one}) \\ x${n}(${zero}) <=> true.`;
    }),
  );

/** One group of many rules and no corners, so that the work is in the termination argument. */
export const chain = (name: string, rules: number) =>
  filesOf(
    name,
    range(rules + 1).map((n) => `c${n}/1`),
    lines(rules, (n) => `c${n}(X) <=> c${n + 1}(X).`),
  );

/** Rules that all overlap on one constraint: as few as give that many corners. Each joins in one step a side. */
export function overlapping(name: string, corners: number) {
  const count = Math.ceil((1 + Math.sqrt(1 + 8 * corners)) / 2);
  return filesOf(
    name,
    ['start/1', 'end/1', ...range(count).map((n) => `via${n}/2`)],
    lines(count, (n) => `r${n} @ start(X) <=> via${n}(X, ${n}).\ns${n} @ via${n}(X, ${n}) <=> end(X).`),
  );
}

/** The first and the last entry lack a step, and the second cites the count of another group. */
const wrongEntries = (n: number, groups: number) => `
corner collect${n}(s, a) vs collect${n}(s, b) joinable by right: collect${n}.
corner collect${n}(s, a) vs collect${n}(t, a) inconsistent by one${(n + 1) % groups}.
corner equivalent vs collect${n}(s, a) joinable.`;

/** Groups like the paper's set program. Each has a count, a `forall` and a key in the statement. */
function sets(name: string, groups: number, entries: string) {
  const constraints = range(groups).map((n) => `set${n}/1, item${n}/2`);
  const rules = lines(groups, (n) => `collect${n} @ set${n}(L), item${n}(A, ${n}) <=> set${n}([A|L]).`);
  const statement = `invariant {
  only ${constraints.join(', ')}.
${lines(groups, (n) => `  one${n}: count(set${n}(_)) =< 1.\n  forall item${n}(A, _) => constant(A).`)}
}
equivalence {
${lines(groups, (n) => `  compare set${n}(L) by bag(L).`)}
}`;
  return filesOf(name, constraints, rules, `${statement}\n${entries}`);
}

export const setsToProve = (name: string, groups: number) => sets(name, groups, '');

export const setsProvedWrongly = (name: string, groups: number) =>
  sets(
    name,
    groups,
    lines(groups, (n) => wrongEntries(n, groups)),
  );

/** Groups in which a count of the invariant lets the proof obtain a constraint, on whose value it must split. */
export function switches(name: string, groups: number) {
  const rules = (n: number) => `
up${n} @ go${n} <=> high${n}.
down${n} @ go${n} <=> low${n}.
raise${n} @ level${n}(N) \\ low${n} <=> N > ${n} | high${n}.
lower${n} @ level${n}(N) \\ high${n} <=> N =< ${n} | low${n}.`;
  const clauses = (n: number) => `  one${n}: count(level${n}(_)) =:= 1.\n  forall level${n}(N) => integer(N).`;
  return filesOf(
    name,
    range(groups).map((n) => `go${n}/0, high${n}/0, low${n}/0, level${n}/1`),
    lines(groups, rules),
    `invariant {\n${lines(groups, clauses)}\n}\nassume terminates.`,
  );
}

/** A bare program of ten rules. It needs types, a count, a key, a bag and evaluated arithmetic. */
export const shop = (name: string) =>
  filesOf(
    name,
    'order/2 price/2 line/1 charge/1 total/1 pack/2 parcel/1 shipped/1 weight/1 heaviest/1'.split(' '),
    [
      'nothing @ order(_, 0) <=> true.',
      'take    @ order(Item, N) <=> N > 0 | M is N - 1, line(Item), order(Item, M).',
      'bill    @ price(Item, P) \\ line(Item) <=> charge(P), parcel(Item).',
      'free    @ charge(0), total(T) <=> total(T).',
      'pay     @ charge(P), total(T) <=> U is T + P, total(U).',
      'ship    @ shipped(Items), parcel(Item) <=> shipped([Item|Items]).',
      'packed  @ pack([], W) <=> weight(W).',
      'stow    @ pack([V|Vs], W) <=> X is W + V, pack(Vs, X).',
      'weigh   @ weight(W) <=> heaviest(W).',
      'heavier @ heaviest(A) \\ heaviest(B) <=> A >= B | true.',
    ].join('\n'),
  );
