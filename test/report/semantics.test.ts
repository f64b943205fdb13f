import assert from 'node:assert/strict';
import { test } from 'node:test';
import { auditFile } from '../../src/report/audit.js';
import { reportOf } from '../../src/report/json.js';
import { qualifications } from '../../src/report/verdict.js';
import { PROOF_PATH, checkInline, inlineFiles } from '../support/inline.js';

const ITEMS = 'rules in order. arithmetic waits. errors count as failure. invariant { only p/1, a/0. }';

test('the verdict shows each item of the semantics, and that runs may not end', () => {
  const result = checkInline('loop @ a <=> a.', `${ITEMS} decreasing by loop.`);
  assert.deepEqual(qualifications(result), [
    'runs may not end: those that do, agree',
    'semantics: arithmetic waits, errors count as failure, rules in order',
  ]);
  const { semantics, mayNotTerminate } = reportOf(result);
  assert.deepEqual(
    [semantics, mayNotTerminate],
    [['arithmetic waits', 'errors count as failure', 'rules in order'], true],
  );
});

test('the audit says what each rule gains from the order', () => {
  const program = 'stop @ p(0) <=> true. more @ p(N) <=> a. late @ p(_), a <=> true.';
  const { theorem } = auditFile(PROOF_PATH, inlineFiles(program, ITEMS));
  const quoted = theorem.find(({ title }) => title === 'Semantics').lines.filter((line) => line.startsWith(' '));
  assert.deepEqual(quoted, [
    '  more on p(N) knows N \\== 0, as stop comes first',
    '  late on p(V), a knows V \\== 0, as stop comes first',
    '  late on p(V), a never applies, as more comes first',
  ]);
});
