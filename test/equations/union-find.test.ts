// What the gallery's proofs of union-find say in their comments.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { checkFile } from '../../src/check/file.js';
import { diskFiles, withOverlay } from '../../src/disk/files.js';
import { refuteFile } from '../../src/refute/file.js';
import { equatedStates } from '../../src/sampling/equation-steps.js';
import { stateKey } from '../../src/sampling/state-keys.js';
import { checkInvariant } from '../../src/trusted/chr/concrete/invariant.js';
import { Budget } from '../../src/trusted/chr/concrete/limits.js';
import { loadFile, run, state } from '../concrete/support.js';
import { codesOf } from '../support/inline.js';

const BY_INDEX = 'proofs/gallery/union-find.cproof';
const ANY_DIRECTION = 'proofs/gallery/union-find-any-direction.cproof';

const changed = (path: string, change: (text: string) => string) =>
  withOverlay(diskFiles, new Map([[path, change(readFileSync(path, 'utf8'))]]));

/** Every forest on the nodes, as the list of their parents. A root is its own parent. */
function forestsOn(size: number) {
  const nodes = [...Array(size).keys()];
  const lists = nodes.reduce<number[][]>(
    (shorter) => shorter.flatMap((list) => nodes.map((to) => [...list, to])),
    [[]],
  );
  return lists.flatMap((parents) => {
    const roots = nodes.map((node) => nodes.reduce((above) => parents[above]!, node));
    if (roots.some((root) => parents[root] !== root)) return [];
    const goals = parents.map((parent, node) => (parent === node ? `root(${node})` : `parent(${node}, ${parent})`));
    return [{ state: state(goals.join(', ')), partition: roots.map((root) => roots.indexOf(root)).join() }];
  });
}

for (const [path, size, forests, partitions] of [
  [BY_INDEX, 6, 720, 203],
  [ANY_DIRECTION, 5, 1296, 52],
] as const) {
  test(`the equations of ${path} generate "the same partition" on all forests of up to ${size} nodes`, () => {
    const { statement } = loadFile(path);
    for (let nodes = 1; nodes <= size; nodes++) {
      const within = forestsOn(nodes).filter((forest) => checkInvariant(statement, forest.state).holds);
      const names = new Set(within.map(({ partition }) => partition));
      if (nodes === size) assert.deepEqual([within.length, names.size], [forests, partitions]);
      for (const name of names) {
        const alike = within.filter(({ partition }) => partition === name).map((forest) => forest.state);
        const generated = [...equatedStates(statement, alike[0]!, new Budget(Infinity))];
        assert.deepEqual(generated.map(stateKey).sort(), alike.map(stateKey).sort());
      }
    }
  });
}

test('union-find is confluent with nothing assumed, and needs its equation', () => {
  const { verdict, assumptions, mayNotTerminate } = checkFile(BY_INDEX, diskFiles);
  assert.deepEqual([verdict, assumptions, Boolean(mayNotTerminate)], ['confluent', [], false]);
  const plain = changed(BY_INDEX, (text) => text.slice(0, text.indexOf('equivalence {')));
  assert.equal(refuteFile(BY_INDEX, plain).verdict, 'not-confluent');
});

test('its final states differ as forests, and are all equivalent', () => {
  const { finals, complete } = run(loadFile(BY_INDEX), 'root(0), root(1), root(2), union(2, 1), union(0, 2)');
  assert.deepEqual([complete, finals?.map(({ length }) => length > 1)], [true, [true]]);
});

test('the naive program is refuted modulo the same partition', () => {
  const path = 'proofs/gallery/union-find-naive.cproof';
  const equationsIn = (file: string) => readFileSync(file, 'utf8').match(/equate (rehang|swap).*/g);
  assert.deepEqual(equationsIn(path), equationsIn(ANY_DIRECTION));
  assert.equal(checkFile(path, diskFiles).verdict, 'not-confluent');
});

test('with links in any direction, the join of swap with link is not decreasing', () => {
  assert.equal(checkFile(ANY_DIRECTION, diskFiles).verdict, 'locally-confluent');
  for (const order of ['link > follow', 'follow > link', 'link, follow']) {
    const result = checkFile(
      ANY_DIRECTION,
      changed(ANY_DIRECTION, (text) => `${text}decreasing by ${order}.`),
    );
    const failed = result.corners.filter(({ status, name }) => status === 'failed' && /^swap.* vs link\(/.test(name));
    assert.deepEqual([codesOf(result), failed.length], [['not-decreasing'], 2], order);
  }
});

test('without slide that program is not confluent, though its corners meet if a step may follow an equation', () => {
  const resultOf = (rest: RegExp, claim = '') => {
    const withoutSlide = (text: string) => text.replace(/equate slide.*/, '').replaceAll(' slide(p2', ' follow(p2');
    return checkFile(
      ANY_DIRECTION,
      changed(ANY_DIRECTION, (text) => withoutSlide(text).replace(rest, claim)),
    );
  };
  const claim = `not confluent
    query a: root(a), b: root(b), f: found(a, _),
      l: link(X, Y), x: found(a, X), y: found(b, Y), m: link(V, W), v: found(b, V), w: found(a, W)
    left: link(a, b, l, x, y) as p, follow(p, v) as g, link_same(m, g, w);
    right: link(b, a, m, v, w) as p, follow(p, x) as g, link_same(l, g, y), follow(p, f).`;
  assert.deepEqual(codesOf(resultOf(/^corner slide.*/ms)), ['not-decreasing']);
  assert.equal(resultOf(/^remaining .*/ms, claim).verdict, 'not-confluent');
});

test('same-groups is not confluent if only under/2 connects', () => {
  const path = 'proofs/gallery/same-groups.cproof';
  const equations = `equivalence {
    equate rehang: { under(A, B), under(B, C) } = { under(A, C), under(B, C) }.
    equate swap: { boss(A), under(B, A) } = { boss(B), under(A, B) }.
  }`;
  const claim = `not confluent query a: boss(a), b: boss(b), c: boss(c), s: tie(a, b), t: tie(b, c)
    left: left(a, b, s); right: left(b, c, t), left(a, b, s).`;
  const files = changed(path, (text) => text.replace(/^equivalence .*/ms, `${equations} ${claim}`));
  assert.equal(checkFile(path, files).verdict, 'not-confluent');
});
