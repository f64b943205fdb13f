// What a verdict rests on, as sentences.

import type { Reservation } from '../trusted/verdict.js';
import { positionOf } from './position.js';
import { textOf } from './source-text.js';
import { printIndicator } from './term.js';

const withoutKeyword = (text: string): string => text.replace(/^assume\s+/, '').replace(/\.$/, '');

export function describeAssumption(assumption: Reservation): string {
  switch (assumption.kind) {
    case 'terminates':
      return 'the program terminates';
    case 'exact floats':
      return 'float arithmetic is exact';
    case 'not modelled': {
      const { what, span } = assumption;
      return `not modelled: ${what} (line ${positionOf(span.source, span.start).line})`;
    }
    case 'lemma':
      return withoutKeyword(textOf(assumption.lemma.span));
    case 'contract': {
      const { kind, name, parameters, span } = assumption.contract;
      return `contract: ${kind === 'silent' ? `silent ${printIndicator(`${name}/${parameters.length}`)}` : withoutKeyword(textOf(span))}`;
    }
  }
}
