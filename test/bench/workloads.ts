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

/** Renamed copies of the paper's set program, with an invariant and an equivalence that grow with them. */
export function setCopies(file: string, copies: number) {
  const each = (text: (n: number) => string, separator = '\n') => range(copies).map(text).join(separator);
  return {
    [`${file}.chr`]: program(
      range(copies).map((n) => `set${n}/1, item${n}/1`),
      range(copies).map((n) => `collect${n} @ set${n}(L), item${n}(A) <=> set${n}([A|L]).`),
    ),
    [`${file}.cproof`]: `program "${file}.chr".
invariant {
  only ${each((n) => `set${n}/1, item${n}/1`, ', ')}.
  ${each((n) => `one${n}: count(set${n}(_)) =:= 1. forall item${n}(A) => constant(A).`)}
}
equivalence { ${each((n) => `compare set${n}(L) by bag(L).`)} }
terminates by rank { ${each((n) => `item${n}(_): 1.`)} }
${each(
  (n) => `corner collect${n}(s, a) vs collect${n}(s, b) joinable by left: collect${n}; right: collect${n}.
corner collect${n}(s, a) vs collect${n}(t, a) inconsistent by one${n}.
corner equivalent vs collect${n}(s, a) joinable by left: collect${n}(s', a').`,
)}
`,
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
