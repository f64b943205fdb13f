// The operators that SWI-Prolog's libraries export.

import { CHR_OPERATORS, operatorTable } from '../dialect.js';
import type { OperatorDeclaration } from '../dialect.js';

const FINITE_DOMAINS = [
  '740 yfx #\\/',
  '730 yfx #\\',
  '720 yfx #/\\',
  '710 fy #\\',
  '700 xfx #> #< #>= #=< #= #\\= in',
];
const CLPFD = [...FINITE_DOMAINS, '760 yfx #<==>', '750 xfy #==>', '750 yfx #<==', '700 xfx ins in_set', '450 xfx ..'];
const BOUNDS = [...FINITE_DOMAINS, '760 yfx #<=>', '750 xfy #=>', '750 yfx #<=', '550 xfx ..'];

const LIBRARIES: ReadonlyMap<string, readonly string[]> = new Map<string, readonly string[]>([
  ['chr', CHR_OPERATORS],
  ['clpfd', CLPFD],
  ['bounds', BOUNDS],
  ['clpb', ['300 fy ~', '500 yfx #']],
  ['coinduction', ['1150 fx coinductive']],
  ['dialect/sicstus', ['1150 fx block mode', '900 fy spy nospy', '500 yfx #']],
  ['dialect/sicstus/block', ['1150 fx block']],
  ['persistency', ['1150 fx persistent']],
  ['record', ['1150 fx record']],
  ['rewrite_term', ['1200 xfx ::=']],
  ['tables', ['900 fy tnot']],
  ['wfs', ['900 fy tnot']],
  ['xpath', ['400 fx // /', '200 fy @']],
  ['http/html_write', ['1150 fx html_meta']],
  ['http/http_server', ['1150 fx html_meta']],
  ['http/json_convert', ['1150 fx json_object']],
  ['semweb/rdf_db', ['1150 fx rdf_meta']],
  ['semweb/rdf_prefixes', ['1150 fx rdf_meta']],
  ['semweb/rdf11', ['110 xfx @', '650 xfx ^^', '1150 fx rdf_meta']],
  ...['aggregate', 'apply', 'assoc', 'debug', 'lists', 'ordsets', 'pairs', 'yall'].map((name) => [name, []] as const),
]);

/** Nothing if the library is not known. */
export function operatorsOfLibrary(path: string): OperatorDeclaration[] | undefined {
  const rows = LIBRARIES.get(path.replace(/^clp\/|\.pl$/g, ''));
  return rows && operatorTable(rows);
}
