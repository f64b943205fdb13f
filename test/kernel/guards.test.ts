// What guards and bodies mean: on which terms a rule applies, what it adds, and when it leaves the model.

import { accepts, refuses } from './table.js';

const CONTRACTS = `assume test odd(N). assume function next(+N, -M) ensures M > N. assume silent write/1.
  assume function both(+N, -A, -B).`;

/** Among the s(X, Y) of which `known` holds, the guard lets the rule apply exactly where `meaning` holds. */
function means(guard: string, meaning: string, known = 'true') {
  const proof =
    meaning === 'false'
      ? 'corner r1(k) vs r2(k) inconsistent.'
      : `lemma applies(k: s(X, Y)) where ${meaning} reaches { a } r1(k).
         corner r1(k) vs r2(k) with k: s(X, Y) have ${meaning} joinable.`;
  accepts(
    `the guard ${guard} means ${meaning}`,
    `r1 @ s(X, Y) <=> ${guard} | a. r2 @ s(X, Y) <=> a.
     --- ${CONTRACTS} invariant { only s/2, a/0. forall s(X, Y) => ${known}. } ${proof}`,
  );
}

for (const line of String.raw`
  X = a                          <-> X == a
  a = X                          <-> X == a
  X = Y                          <-> X == Y
  X = f(Z)                       <-> X == f(_)
  f(Z) = X, Z > 0                <-> X == f(V), V > 0
  X = f(Z, Z)                    <-> X == f(V, W), V == W
  f(X, Z) = f(Z, Y)              <-> X == Y
  f(X) = g(Y)                    <-> false
  Z = X, Z = a                   <-> X == a
  X = Z, atom(Z)                 <-> atom(X)
  Z = f(Z)                       <-> false
  Z = Z, Z = W, W = 1, Z > 0     <-> true
  X \= a                         <-> X \= a
  X \= f(Z)                      <-> X \= f(_)
  X \= Z                         <-> false
  f(Z, Z) \= f(a, b)             <-> true
  f(Z, W) \= f(a, b)             <-> false
  var(Z), nonvar(f(Z))           <-> true
  compound(f(Z)), \+ compound(Z) <-> true
  ground(f(Z))                   <-> false
  atom(Z)                        <-> false
  Z > 0                          <-> false
  X == Z                         <-> false
  X == f(Z)                      <-> false
  f(Z, X) == f(Z, Y)             <-> X == Y
  f(Z, a) == f(Z, b)             <-> false
  is_list([Z|X])                 <-> is_list(X)
  is_list([X|Z])                 <-> false
  Z is X, Z > 0                  <-> X > 0
  Z is X                         <-> X =:= X
  Z is W                         <-> false
  Y is X                         <-> X =:= X, Y == eval(X)
  \+ X > 0                       <-> X =< 0
  \+ X = a                       <-> X \= a
  \+ \+ X = a                    <-> X = a
  \+ \+ Z = a, var(Z)            <-> true
  \+ Y is X                      <-> X =:= X, Y \= eval(X)
  \+ (atom(X), atom(Y))          <-> (\+ atom(X) ; \+ atom(Y))
  \+ (X > 0, atom(Y))            <-> (X =< 0 ; X > 0, \+ atom(Y))
  \+ (atom(X) ; atom(Y))         <-> \+ atom(X), \+ atom(Y)
  \+ \+ atom(X)                  <-> atom(X)
  \+ (atom(X), Y = a)            <-> (\+ atom(X) ; Y \= a)
  (atom(X) ; atom(Y))            <-> (atom(X) ; atom(Y))
  (X > 0 ; atom(Y))              <-> (X > 0 ; X =< 0, atom(Y))
  (Z = 1 ; Z = 2), X == Z        <-> (X == 1 ; X == 2)
  (atom(X) -> atom(Y) ; var(Y))  <-> (atom(X), atom(Y) ; \+ atom(X), var(Y))
  (X > 0 -> true ; true)         <-> X =:= X
  ((Z = 1 ; Z = 2) -> X == Z)    <-> X == 1
  (X = a ; X = b)                <-> (X == a ; X == b)
  (X = a -> true ; fail)         <-> X == a
  (atom(X), atom(Y) ; fail), X == Y <-> atom(X), X == Y
  (fail ; atom(X)), atom(Y)      <-> atom(X), atom(Y)
  (atom(X) -> true ; fail), atom(Y) <-> atom(X), atom(Y)
  (atom(X) -> fail ; true), atom(Y) <-> \+ atom(X), atom(Y)
  write(X)                       <-> true`
  .trim()
  .split('\n')) {
  const [guard, meaning] = line.split('<->').map((part) => part.trim());
  means(guard, meaning);
}

const GROUND = 'ground(X), ground(Y)';
means('X @< Y', 'X @< Y', GROUND);
means('compare(Z, X, Y), Z == (<)', 'X @< Y', GROUND);
means('compare(>, X, Y)', 'X @> Y', GROUND);
means('\\+ odd(X)', '\\+ odd(X)', GROUND);
means('next(X, Z), Z == Y', 'next(X, Y)', GROUND);
means('both(X, _, Y)', 'both(X, _, Y)', GROUND);
means('memberchk(X, Y)', 'member(X, Y)', `${GROUND}, is_list(Y)`);
means('length(X, Z), Z > 1', 'length(X) > 1', 'is_list(X)');

/** The rule stays within the model where `known` holds, and is not shown to where only `weaker` does. */
function needs(rule: string, known: string, ...weaker: string[]) {
  accepts(
    `${rule} needs ${known}`,
    `r1 @ s(X, Y) <=> ${rule}.
     --- ${CONTRACTS} evaluate body arithmetic.
     invariant { only s/2, a/0, b/0, p/1, fail/0. forall s(X, Y) => ${known}. }`,
    ...weaker.map((less) => [`=> ${known}.`, `=> ${less}.`, 'unsafe-goal'] as const),
  );
}

needs('X @< Y | a', GROUND, 'ground(X)', 'ground(Y)');
needs('ground(X), X @< Y | a', 'ground(Y)', 'true');
needs('odd(X) | a', 'ground(X)', 'nonvar(X)');
needs('\\+ odd(X) | a', 'ground(X)', 'true');
needs('(odd(X) ; true) | a', 'ground(X)', 'true');
needs('(atom(Y) ; odd(X)) | a', '(atom(Y) ; ground(X))', 'true');
needs('(odd(X) -> true ; true) | a', 'ground(X)', 'true');
needs('next(X, Z) | p(Z)', 'ground(X)', 'true');
needs('next(X, Z), p(Z)', 'ground(X)', 'true');
needs('member(X, Y) | a', `${GROUND}, is_list(Y)`, GROUND, 'ground(X), is_list(Y)');
needs('length(X, Z) | p(Z)', 'is_list(X)', 'true');
needs('length(X, Y) | a', 'is_list(X), (var(Y) ; integer(Y), Y >= 0)', 'is_list(X), integer(Y)', 'var(Y)');
needs('compare(Z, X, Y) | p(Z)', GROUND, 'ground(X)');
needs('compare(X, Y, Y) | a', 'ground(Y), X == (=)', GROUND);
needs('\\+ (X = a, atom(X)) | a', 'nonvar(X)', 'true');
needs('\\+ (X = a -> fail ; true) | a', 'nonvar(X)', 'true');
needs('Z is X + 1, p(Z)', 'integer(X)', 'true');
needs('X > 0 | Z is 1 mod X, p(Z)', 'integer(X)', 'number(X)');
needs('(X > 0 -> a ; b)', 'number(X)', 'true');
needs('(X = a -> a ; b)', 'nonvar(X)', 'true');
needs('(odd(X) -> a ; b)', 'ground(X)', 'true');
needs('(atom(X) -> a ; b), (atom(Y) -> a ; b)', 'ground(Y)', 'true');
needs('a, \\+ atom(X)', 'ground(X)', 'true');
needs('p(Z), (var(Z) -> a ; b)', 'false', 'true');
needs('a, write(X)', 'true');
needs('a, (var(Z) -> a ; b)', 'true');

// On an unbound X these bind a head's variable, which backtracking may undo.
needs('(X = a, fail ; true) | a', 'nonvar(X)', 'true');
needs('(X = a, fail ; X = b, fail ; true) | a', 'nonvar(X)', 'true');
needs('(atom(Y), X = a ; true) | a', '(var(Y) ; nonvar(X))', 'true');
needs('(X = f(Z), Z == 1 ; var(X)) | a', 'ground(X)', 'true');

for (const rule of ['(a ; b)', 'Z @< X | a', 'length([Z], N) | p(N)']) {
  refuses(
    `${rule} is outside the model`,
    `r1 @ s(X, Y) <=> ${rule}. ---`,
    rule.includes('@<') ? 'unsafe-goal' : 'unsupported-feature',
  );
}

/** Where `known` holds, the rule turns s(X, Y) into `result`, and not into any of the others. */
function adds(rule: string, known: string, result: string, ...others: string[]) {
  accepts(
    `${rule} adds ${result} where ${known}`,
    `r1 @ s(X, Y) <=> ${rule}.
     --- ${CONTRACTS} evaluate body arithmetic. invariant { forall s(X, Y) => integer(X), integer(Y). }
     lemma l(k: s(X, Y)) where ${known} reaches { ${result} } r1(k).`,
    ...others.map((other) => [`{ ${result} }`, `{ ${other} }`, 'wrong-claim'] as const),
  );
}

adds('true, write(X), a', 'true', 'a', '', 'a, a');
adds('Z = f(X) | p(Z)', 'true', 'p(f(X))', 'p(X)');
adds('(Z = 1 ; Z = 2) | p(Z)', 'true', 'p(1)', 'p(2)');
adds('(X > 0, Z = 1 ; Z = 2) | p(Z)', 'X < 0', 'p(2)', 'p(1)');
adds('(X > 0 -> a ; b)', 'X > 0', 'a', 'b');
adds('(X > 0 -> a ; b)', 'X < 0', 'b', 'a');
adds('(X > 0 -> a ; b), (Y > 0 -> c ; d)', 'X < 0, Y > 0', 'b, c', 'a, c', 'b, d');
adds('\\+ X > 0, a', 'X > 0', 'fail, a', 'a');
adds('\\+ X > 0, a', 'X < 0', 'a', 'fail, a');
adds('odd(X)', '\\+ odd(X)', 'fail', '');
adds('X @< Y', 'X < Y', '', 'fail');
adds('X > Y', 'X > Y', 'X > Y', '');
adds('Z is X + 1, W is Z + 1, p(W)', 'true', 'p(eval(X + 2))', 'p(X + 2)');
adds('Y is X + 1', 'true', 'Y is X + 1', '', 'Y = eval(X + 1)');
adds('Z is X, Z is Y', 'true', 'X is Y', '');
adds('next(X, Y)', 'next(X, Z)', 'Y = Z', '');
adds('compare(Z, X, Y), p(Z)', 'X > Y', 'p(>)', 'p(<)');
adds('compare(Z, X, Y), p(Z)', 'X < Y', 'p(<)', 'p(=)');

accepts(
  'a body’s `is` waits in the store, unless it is evaluated onto a variable that is not there yet',
  'r1 @ p(X) <=> integer(X) | Z is X, q(Z). --- evaluate body arithmetic. invariant { only p/1, q/1. }',
  ['evaluate body arithmetic.', '', 'invariant-not-preserved'],
  ['Z is X', 'Z = X', 'invariant-not-preserved'],
  ['Z is X, q(Z)', 'q(Z), Z is X', 'invariant-not-preserved'],
);

refuses(
  'a Prolog predicate needs a contract, even one that is named like a built-in',
  'r1 @ s(X, Y) <=> ground(X), Y == [] | member(X, Y). member(_, _) => true. ---',
  'missing-contract',
  [' member(_, _) => true.', '', 'accepted'],
);

refuses(
  'a guard with too many alternatives',
  `r1 @ p(X) <=> ${'(atom(X) ; var(X)), '.repeat(16)} true | a. ---`,
  'limit-exceeded',
);

refuses(
  'a body with too many alternatives',
  `r1 @ p(X) <=> ${'(atom(X) -> a ; b), '.repeat(11)} a. ---`,
  'limit-exceeded',
);

accepts(
  'the guard still counts once the body has computed something',
  `r1 @ p(X) <=> integer(X) | Z is X, q(Z).
   --- evaluate body arithmetic. lemma l(k: p(X)) where integer(X) reaches { q(X) } r1(k).`,
  ['where integer(X)', 'where number(X)', 'incomplete-step'],
);

accepts(
  'a program’s own predicate means what its contract says, and not what the built-in of that name does',
  `r1 @ p(X) <=> ground(X), constant(X) | constant(X). constant(f(_)).
   --- assume test constant(X). invariant { only p/1, fail/0. }
   lemma l(k: p(X)) where constant(X) reaches { } r1(k).`,
  ['where constant(X)', 'where atomic(X)', 'incomplete-step'],
);

refuses(
  'a constraint that is named like a built-in cannot be run',
  `:- chr_constraint constant/1. --- lemma l(k: constant(a)) reaches { } exec(k).`,
  'unsound-step',
);
