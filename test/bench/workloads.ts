// The generated programs of the benchmark.

const range = (length: number) => Array.from({ length }, (_, index) => index);

const program = (constraints: string[], rules: string[]) =>
  [':- use_module(library(chr)).', ...constraints.map((one) => `:- chr_constraint ${one}.`), ...rules, ''].join('\n');

/** Renamed copies of the two rules of xor. */
export const xorCopies = (copies: number) =>
  program(
    range(copies).map((n) => `x${n}/1`),
    range(copies).flatMap((n) => [`x${n}(X), x${n}(X) <=> x${n}(0).`, `x${n}(1) \\ x${n}(0) <=> true.`]),
  );

/** Rules that all overlap on one constraint, and a proof that joins each pair in one step a side. */
export function overlapping(count: number) {
  const rules = range(count).flatMap((n) => [`r${n} @ start(X) <=> via${n}(X).`, `s${n} @ via${n}(X) <=> end(X).`]);
  const entries = range(count).flatMap((a) =>
    range(a).map((b) => `corner r${b}(c) vs r${a}(c)\n  joinable by left: s${b}; right: s${a}.\n`),
  );
  return {
    program: program(['start/1', 'end/1', ...range(count).map((n) => `via${n}/1`)], rules),
    proof: ['program "overlap.chr".\n', ...entries].join('\n'),
    corners: entries.length,
  };
}

/** A program of at least that many bytes: small solvers with guards, arithmetic, comments and Prolog clauses. */
export function largeProgram(bytes: number) {
  const solver = (n: number) => `
% Solver ${n} keeps the best offer for each key, and adds up what it has accepted.
:- chr_constraint offer_${n}(+, +int), accepted_${n}(+, +int), total_${n}(+int, ?), closing_${n}/0.

cheapest_${n} @ offer_${n}(Key, Price) \\ offer_${n}(Key, Other) <=> Price =< Other | true.
accept_${n} @ closing_${n} \\ offer_${n}(Key, Price) <=> Price > 0, atom(Key) | accepted_${n}(Key, Price).
add_${n} @ accepted_${n}(Key, Price), total_${n}(Sum, Keys) <=>
    NewSum is Sum + Price,
    total_${n}(NewSum, [Key-Price|Keys]).

report_${n}([], _) :- format("no offers in ~w~n", ['solver ${n}']).
report_${n}([Key-Price|Rest], Indent) :- tab(Indent), format("~w costs ~d~n", [Key, Price]), report_${n}(Rest, Indent).
`;
  let text = ':- use_module(library(chr)).\n';
  for (let n = 0; text.length < bytes; n++) text += solver(n);
  return text;
}
