// Finds the predicates whose clauses are certainly the ones that the file shows, and mean what they seem to.

import { addTo } from '../../chr/maps.js';
import type { Clause, Program } from '../../chr/program.js';
import { indicatorOf } from '../../chr/term.js';
import { argumentsOf, nameOf, operandsOf, subtermsOf } from '../terms.js';
import type { TermNode } from '../tree.js';
import { unqualified } from './directives.js';

const words = (text: string): Set<string> => new Set(text.split(/\s+/));

/** SWI-Prolog keeps its own: it protects ISO's predicates, and compiles or expands some others in line. */
const RESERVED = words(String.raw`!/0 ,/2 ->/2 *->/2 ;/2 |/2 :/2 \+/1 $/0 $/1 @/2 =../2 abolish/1 acyclic_term/1 arg/3
  asserta/1 assertz/1 at_end_of_stream/0 at_end_of_stream/1 atom_chars/2 atom_codes/2 atom_concat/3 atom_length/2 bagof/3
  callable/1 catch/3 char_code/2 char_conversion/2 clause/2 close/1 close/2 copy_term/2 current_char_conversion/2
  current_input/1 current_op/3 current_output/1 current_predicate/1 current_prolog_flag/2 discontiguous/1 dynamic/1
  findall/3 flush_output/0 flush_output/1 functor/3 halt/0 halt/1 initialization/1 keysort/2 multifile/1 nl/0 nl/1
  number_chars/2 number_codes/2 numbervars/3 once/1 op/3 open/3 open/4 phrase/2 phrase/3 predicate_property/2
  rational/1 read/1 read/2 read_term/2 read_term/3 repeat/0 reset/3 retract/1 retractall/1 set_input/1 set_output/1
  set_prolog_flag/2 set_stream_position/2 setof/3 shift/1 shift_for_copy/1 sort/2 stream_property/2 string/1 sub_atom/5
  subsumes_term/2 term_variables/2 throw/1 unify_with_occurs_check/2 with_mutex/2 write/1 write/2 write_canonical/1
  write_canonical/2 write_term/2 write_term/3 writeq/1 writeq/2 ignore/1 forall/2 call_dcg/3 debug/3
  assertion/1`);

const RESERVED_FAMILIES = /^(call\/|maplist\/|(get|peek|put)_(byte|char|code)\/[12]$|thread_|mutex_|message_queue_)/;

/** The first argument is a clause that they add or remove. */
const TAKE_A_CLAUSE = words('assert asserta assertz retract retractall');

/** They change where the predicates that they name come from, or how those are called. */
const DECLARE = words(`dynamic thread_local multifile table meta_predicate det block coinductive persistent abolish
  wrap_predicate import compile_aux_clauses copy_predicate_clauses`);

/** SWI-Prolog or its libraries have clauses of their own for these. */
const HOOKS = words(`prolog_file_type/2 file_search_path/2 library_directory/1 exception/3 message_hook/3 portray/1
  attr_unify_hook/2 attribute_goals/3`);

/** A call of it may not reach the file's clauses, or may reach others too. */
export const isReserved = (indicator: string): boolean =>
  RESERVED.has(indicator) || HOOKS.has(indicator) || RESERVED_FAMILIES.test(indicator);

/** The directives that name a predicate and leave it as it is. */
const HARMLESS = words('module discontiguous public export');

/** Whether a goal of this name creates the predicates whose indicators it holds, if they do not exist yet. */
export const declaresPredicates = (name: string): boolean => DECLARE.has(name) || name === 'discontiguous';

export class Definitions {
  private readonly clauses = new Map<string, Clause[]>();
  /** The indicators that have a clause of another kind. The reader takes some facts of these names for declarations. */
  private readonly mixed = new Set(['constraints/1', 'chr_type/1', 'option/2', 'handler/1', 'rules/1', 'operator/3']);
  /** The names, of any arity, that some goal declares or changes. */
  private readonly touched = new Set<string>();
  /** The clauses of a `plunit` test unit go to a module of their own. */
  private isInTests = false;

  add(clause: Clause): void {
    if (this.isInTests) this.exclude(indicatorOf(clause.head));
    else addTo(this.clauses, indicatorOf(clause.head), clause);
  }

  /** The predicate has a clause that is no plain `Head :- Body` of this file, or that may not be loaded. */
  exclude(indicator: string): void {
    this.mixed.add(indicator);
  }

  /** Notes what a goal would change if it ran. */
  noteGoal(goal: TermNode): void {
    for (const node of subtermsOf(goal)) {
      const [name = '', first] = [nameOf(node), argumentsOf(node)[0]];
      if (first && TAKE_A_CLAUSE.has(name)) {
        const clause = unqualified(first);
        this.touch([unqualified((operandsOf(clause, ':-') ?? operandsOf(clause, '=>'))?.[0] ?? clause)]);
      } else if (first && DECLARE.has(name)) this.touch(subtermsOf(node).slice(1));
    }
  }

  /** A directive that is not known may declare anything of a predicate whose indicator it holds. */
  noteDirective(goal: TermNode): void {
    const directive = nameOf(unqualified(goal)) ?? '';
    if (directive === 'begin_tests' || directive === 'end_tests') this.isInTests = directive === 'begin_tests';
    if (HARMLESS.has(directive)) return;
    this.noteGoal(goal);
    for (const node of subtermsOf(goal)) {
      const [name] = operandsOf(node, '/') ?? operandsOf(node, '//') ?? [];
      if (name) this.touch([unqualified(name)]);
    }
  }

  finish(): Program['definitions'] {
    const isCertain = (indicator: string, name: string): boolean =>
      !this.mixed.has(indicator) && !this.touched.has(name) && !isReserved(indicator);
    return new Map([...this.clauses].filter(([indicator, [first]]) => isCertain(indicator, first!.head.name)));
  }

  private touch(nodes: readonly TermNode[]): void {
    for (const node of nodes) this.touched.add(nameOf(node) ?? '');
  }
}
