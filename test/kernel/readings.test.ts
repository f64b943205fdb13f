// Where a written proof leaves a choice, it checks if one reading does.

import { accepts } from './table.js';

accepts(
  'steps without labels may take their constraints in any order',
  `slow @ a <=> p(1), p(2). fast @ a <=> q(2), p(1). step @ p(X) <=> q(X).
   --- corner slow(x) vs fast(x) joinable by left: step.`,
  ['q(2), p(1)', 'q(3), p(1)', 'ambiguous-step'],
  ['left: step', 'left: step gives { p(1), q(2) }', 'accepted'],
  ['left: step', 'left: step gives { q(1), p(2) }', 'ambiguous-step'],
  ['left: step', 'left: step, step; right: step', 'accepted'],
);

accepts(
  'the two sides are read together',
  `one @ a <=> p(1), p(2), r(0). two @ a <=> p(1), r(0), p(2), p(3). step @ r(0), p(X) <=> q(X). drop @ p(3) <=> true.
   --- corner one(x) vs two(x) joinable by left: step gives { p(1), q(2) }; right: step, drop.`,
  ['right: step, drop', 'right: step', 'ambiguous-step'],
);

accepts(
  'an obtain without labels may mean any tuple that fits',
  `drop @ s(X, Y) \\ p(X), p(Y) <=> true.
   --- invariant { only p/1, q/1. c: forall p(X) => exists q(X). }
   lemma l(x: p(X), y: p(Y)) reaches { x, y } obtain w: q(Y) from c nothing.`,
  ['w: q(Y)', 'w: q(X)', 'accepted'],
  ['w: q(Y)', 'w: q(a)', 'ambiguous-step'],
);

accepts(
  'an obtain may mean any `exists` that its clause requires',
  `--- invariant { only p/1, q/1. c: forall p(X) => exists q(X), exists q(f(X)). }
   lemma l(x: p(X)) reaches { x } obtain w: q(f(X)) from c(x) nothing.`,
  ['w: q(f(X))', 'w: q(g(X))', 'cannot-obtain'],
);

accepts(
  'where no state is covered, a rule may take any of its branches',
  `fork @ p(X) <=> ( X > 0 -> a ; b, c ). drop @ b <=> true.
   --- invariant { forall p(X) => integer(X). }
   lemma l(x: p(X)) where X > 0, X < 0 reaches { c } fork(x) as (y, z), drop(y).`,
  ['X > 0, X < 0 reaches', 'X > 0 reaches', 'bad-reference'],
  ['X > 0, X < 0 reaches', 'X < 0 reaches', 'accepted'],
);

accepts(
  'an entry that no case needs must be right for one of them',
  `r @ p(N) <=> q(a), q(N).
   --- invariant { forall p(N) => integer(N). c: forall q(X) => atomic(X). }
   preserve c under r(x) have integer(X) holds.`,
  ['have integer(X)', 'have atom(X)', 'accepted'],
  ['have integer(X)', 'have float(X)', 'fact-not-shown'],
);

const MANY = Array.from({ length: 10 }, (_, index) => `count(r(${index})) =< 5.`).join(' ');

accepts(
  'of many counts, a question gets those that are linked to its own',
  `--- invariant { only p/1, q/1, r/1, a/0, b/0. ${MANY}
     count(p(_)) =< count(q(_)). count(q(_)) =< count(a). count(a) =:= 0. count(b) >= 0. }
   lemma l(x: p(X)) reaches { } inconsistent.`,
  ['count(a) =:= 0', 'count(a) =:= 1', 'not-inconsistent'],
  ['count(a) =:= 0. count(b) >= 0', 'count(b) < 0', 'accepted'],
  ['p(X)) reaches { } inconsistent', 'b) reaches { x } have count(r(3)) < 6, count(p(_)) =:= 0 nothing', 'accepted'],
  ['p(X)) reaches { } inconsistent', 'b) reaches { x } have count(r(3)) < 5 nothing', 'fact-not-shown'],
);
