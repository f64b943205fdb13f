// False claims that go through records: those that are ignored in part, and those behind a lemma.

import { accepts, refuses } from '../kernel/table.js';

const RENEWS = 'pb @ a ==> b. pc @ a ==> c. renew @ a, d <=> a. drop @ d <=> true. ---';

refuses(
  'the records of the other rules still count',
  `${RENEWS} equivalence { ignore history of pb. } corner renew(x, y) vs drop(y) joinable.`,
  'histories-differ',
  ['of pb', 'of pc', 'histories-differ'],
  ['of pb', 'of pb, pc', 'accepted'],
);

refuses(
  'an equivalent state may have an ignored record, and has no other that this one lacks',
  `${RENEWS} equivalence { ignore history of pb. } corner equivalent vs pb(x) joinable by left: pb(x').`,
  'incomplete-step',
  ['of pb', 'of pc', 'accepted'],
);

accepts(
  "a lemma's result may have records with the rest",
  `pair @ a, b ==> c. one @ d, a <=> a. two @ d, a <=> a, p(1). end @ p(1) <=> true. ---
   lemma stay(x: a) reaches { x } nothing. corner one(y, x) vs two(y, x) joinable by right: end, stay.`,
  ['reaches { x }', 'reaches { a }', 'histories-differ'],
);
