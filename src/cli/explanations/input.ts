// The codes of input that is invalid or unsupported.

import { TRIVIAL } from './example.js';
import type { Explanation } from './example.js';

export const INPUT = {
  usage: {
    summary: 'the command line is wrong',
    details:
      'A command, option or argument is missing or unknown, a folder holds no proof file, or a program to prove has no rules.',
    program: TRIVIAL,
    commands: ['check p.chr', 'check p.cproof'],
  },
  'unreadable-file': {
    summary: 'a file cannot be read',
    details: 'The paths in `program` and `use` are relative to the file that holds them, not to the current folder.',
    program: TRIVIAL,
    files: { 'p.cproof': ['- program "q.chr".', '+ program "p.chr".'] },
  },
  'unwritable-file': {
    summary: 'a file cannot be written',
    details:
      'Its folder must exist, and both must be writable. `prove` also declines to write if a file changed during ' +
      'its search. A write that fails leaves the old file as it was.',
    program: TRIVIAL,
    commands: ['report p.cproof -o missing/p.html', 'report p.cproof -o p.html'],
  },
  'syntax-error': {
    summary: 'the text cannot be parsed',
    details: "Terms are read as SWI-Prolog reads them, with the program's operators. Each item ends in a full stop.",
    program: TRIVIAL,
    proof: ['- terminates by count(a.', '+ terminates by count(a).'],
  },
  'malformed-rule': {
    summary: 'a rule or declaration has a shape that CHR does not allow',
    details: 'The text is a Prolog term, but no rule. For instance, each head must be a constraint, not a variable.',
    program: ['a/0, b/0', '- step @ a, X <=> b.', '+ step @ a <=> b.'],
  },
  'undeclared-constraint': {
    summary: 'a constraint is not declared',
    details: 'Each head of a rule, and each pattern in a proof, needs a `chr_constraint` of that name and arity.',
    program: ['item/1', '- drop @ iten(_) <=> true.', '+ drop @ item(_) <=> true.'],
  },
  'constraint-in-guard': {
    summary: 'a guard calls a constraint',
    details: 'A guard only tests. To ask for a constraint in the store, make it a head that the rule keeps.',
    program: ['on/0, a/0, b/0', '- step @ a <=> on | b.', '+ step @ on \\ a <=> b.'],
    proof: ['remaining joinable.'],
  },
  'malformed-statement': {
    summary: 'an item of the statement makes no sense there',
    details:
      'The item parses, but breaks a rule of the language. For instance, a measure must be linear in its counts.',
    program: TRIVIAL,
    proof: ['- terminates by count(a) * count(a).', '+ terminates by count(a).'],
  },
  'unknown-name': {
    summary: 'a predicate, function, type or library is not defined',
    details: 'A formula may use the built-ins, what the file defines, and what its `use` items bring in.',
    program: ['p/1', 'drop @ p(_) <=> true.'],
    proof: ['+ define colour(red).', 'invariant { only p/1. forall p(X) => colour(X). }', 'example p(red).'],
  },
  'duplicate-name': {
    summary: 'one name has two meanings',
    details: 'Proofs refer to rules, lemmas and clauses by name, so two of one sort cannot share one.',
    program: TRIVIAL,
    proof: [
      'invariant {',
      '  small: count(a) =< 1.',
      '-   small: count(a) + count(b) =< 1.',
      '+   total: count(a) + count(b) =< 1.',
      '}',
      'example a.',
    ],
  },
  'unbound-variable': {
    summary: 'nothing says what a variable stands for',
    details: 'A variable must come from a pattern, from `with`, or from an `==` or `is` before it.',
    program: ['p/1', 'drop @ p(_) <=> true.'],
    proof: [
      '- invariant { forall p(X) => integer(Y). }',
      '+ invariant { forall p(X) => integer(X). }',
      'example p(1).',
    ],
  },
  'circular-import': {
    summary: 'a file uses itself',
    details: 'In a circle of `use` items, a lemma could prove itself. Move what two files share into a third.',
    files: {
      'p.cproof': ['use "q.cproof".', 'define warm(X) :- red(X).'],
      'q.cproof': ['- use "p.cproof".', 'define red(cherry).'],
    },
  },
  'ill-founded-definition': {
    summary: 'a definition might have no meaning',
    details: 'A predicate may not depend on itself through `\\+`. A function must recurse on a part of one argument.',
    files: {
      'p.cproof': ['define even(0).', '- define even(s(N)) :- \\+ even(N).', '+ define even(s(s(N))) :- even(N).'],
    },
  },
  'bad-contract': {
    summary: 'a contract cannot be given for that predicate',
    details: 'Contracts are for Prolog predicates that are not modelled, and not for constraints or built-ins.',
    program: ['a/0, b/0', 'step @ a <=> notify(done), b.'],
    proof: ['- assume silent notify/1, b/0.', '+ assume silent notify/1.'],
  },
  'newer-format': {
    summary: 'the file is for a newer cproof',
    details: 'Upgrade cproof. Lower the number only if the file uses nothing from the newer format.',
    program: TRIVIAL,
    files: { 'p.cproof': ['- format 2.', '+ format 1.', 'program "p.chr".'] },
  },
  'unsupported-feature': {
    summary: 'the program uses what the model lacks',
    details: 'The program may well be right, but cproof can give no verdict on it. Backtracking is one such thing.',
    program: [
      'p/1, yes/0, no/0',
      '- decide @ p(X) <=> ground(X) | ( X == a, yes ; no ).',
      '+ decide @ p(X) <=> ground(X) | ( X == a -> yes ; no ).',
    ],
  },
  'missing-contract': {
    summary: 'a Prolog predicate has no contract',
    details:
      'cproof cannot see what this predicate does. Say what it may assume: that it is a `test`, a `function` or ' +
      '`silent`. Every verdict repeats the assumption.',
    program: ['a/0, b/0', 'step @ a <=> notify(done), b.'],
    proof: ['+ assume silent notify/1.'],
  },
  'limit-exceeded': {
    summary: 'the input is past a limit',
    details:
      'The limits on size, nesting, heads and corners are far above real use. The message names the one that was met.',
    program: ['a/0, units/1, b/0', `- step @ ${Array(40).fill('a').join(',')} <=> b.`, '+ step @ units(40) <=> b.'],
  },
} satisfies Record<string, Explanation>;
