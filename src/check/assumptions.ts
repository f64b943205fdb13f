// What a verdict rests on, as sentences.

import type { Program } from '../trusted/chr/program.js';
import type { Statement } from '../trusted/chr/statement.js';
import type { Assumption } from '../trusted/kernel/index.js';
import { positionOf } from '../print/position.js';
import { printIndicator } from '../print/term.js';
import { textOf } from './walk/position.js';

const withoutKeyword = (text: string): string => text.replace(/^assume\s+/, '').replace(/\.$/, '');

export function describeAssumption(assumption: Assumption): string {
  switch (assumption.kind) {
    case 'terminates':
      return 'the program terminates';
    case 'exact floats':
      return 'float arithmetic is exact';
    case 'lemma':
      return withoutKeyword(textOf(assumption.lemma.span));
    case 'contract': {
      const { kind, name, parameters, span } = assumption.contract;
      return `contract: ${kind === 'silent' ? `silent ${printIndicator(`${name}/${parameters.length}`)}` : withoutKeyword(textOf(span))}`;
    }
  }
}

/** What a counterexample rests on. */
export const describeContracts = ({ contracts }: Statement): string[] =>
  [...contracts.values()].map((contract) => describeAssumption({ kind: 'contract', contract }));

export const notModelledIn = ({ notModelled }: Program): string[] =>
  notModelled.map(({ what, span }) => `not modelled: ${what} (line ${positionOf(span.source, span.start).line})`);
