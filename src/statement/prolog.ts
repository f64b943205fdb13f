// What is known of Prolog predicates outside the model: which call goals, which have effects, and which only print.

import type { Program } from '../chr/program.js';
import { argsOf, indicatorOf, isCallable } from '../chr/term.js';
import type { Callable, Term } from '../chr/term.js';
import { IMPURE, evaluatedArgs } from './evaluables.js';

const words = (text: string): string[] => text.split(/\s+/);

/** By name: the positions of the arguments that are called, perhaps with further arguments. */
const META_ARGUMENTS: ReadonlyMap<string, readonly number[]> = new Map(
  (
    [
      [
        [0],
        String.raw`\+ {} not call apply once ignore time phrase call_dcg maplist foldl scanl include exclude partition
        convlist predsort max_member min_member mapargs mapsubterms map_assoc map_list_to_pairs tnot notrace call_nth
        call_residue_vars call_with_depth_limit call_with_inference_limit snapshot transaction reset thread_create`,
      ],
      [
        [1],
        String.raw`: ^ >> findall bagof setof aggregate aggregate_all freeze when limit offset order_by with_output_to call_with_time_limit with_mutex`,
      ],
      [[0, 1], ', ; | -> *-> forall foreach call_cleanup distinct'],
      [[0, 2], 'catch catch_with_backtrace'],
      [[2], 'findnsols'],
      [[0, 1, 2], 'setup_call_cleanup if_'],
    ] as const
  ).flatMap(([positions, names]) => words(names).map((name) => [name, positions] as const)),
);

/** These take goals that are complete. The others may add arguments. */
const CONTROL: ReadonlySet<string> = new Set(
  words(String.raw`, ; | -> *-> \+ {} not once ignore findall forall catch`),
);

/** Names of predicates that change or read something besides their arguments. */
const STATEFUL: ReadonlySet<string> = new Set(
  words(`assert asserta assertz retract retractall abolish erase recorda recordz recorded flag get_flag set_flag gensym
  reset_gensym nb_setval nb_getval nb_linkval nb_current nb_delete b_setval b_getval setarg nb_setarg nb_linkarg put_attr
  get_attr del_attr put_attrs get_attrs find_chr_constraint current_chr_constraint chr_show_store findall_constraints
  find_constraint random random_between random_member random_select random_permutation random_subseq randseq randset maybe
  set_random read read_term read_line_to_string read_line_to_codes read_string get get0 get_char get_code get_byte
  get_single_char peek_char peek_code peek_byte see seen open close consult ensure_loaded load_files use_module op
  set_prolog_flag get_time statistics shell halt abort throw shift thread_send_message thread_get_message`),
);

const OUTPUT: ReadonlySet<string> = new Set(
  words(`write writeln writeq write_canonical write_term print print_message portray_clause nl tab format put_char
  flush_output ttyflush debug`),
);

export const onlyPrints = (name: string): boolean => OUTPUT.has(name);

/** The indicator of the first subterm that is one of these. */
export function findSymbol(terms: readonly Term[], indicators: ReadonlySet<string>): string | undefined {
  return subtermsOf(terms)
    .filter(isCallable)
    .map(indicatorOf)
    .find((indicator) => indicators.has(indicator));
}

function subtermsOf(terms: readonly Term[]): Term[] {
  const found = [...terms];
  for (const term of found) for (const arg of argsOf(term)) found.push(arg);
  return found;
}

const nameIn = (indicator: string): string => indicator.slice(0, indicator.lastIndexOf('/'));

/** Why a predicate that the file does not define can have no contract. */
function faultOfForeign(name: string, arity: number): string | undefined {
  if (name === '!') return 'is the cut';
  if (META_ARGUMENTS.get(name)?.some((position) => position < arity)) return 'is a control construct or a meta-call';
  return STATEFUL.has(name) ? 'has effects, or depends on more than its arguments' : undefined;
}

/** The constraints and own predicates that a goal may stand for. In a grammar rule it gets two more arguments. */
function targetsOf(goal: Callable, isClosure: boolean, program: Program): string[] {
  const { clauses, constraints } = program;
  if (isClosure)
    return [...constraints.keys(), ...clauses.keys()].filter((indicator) => nameIn(indicator) === goal.name);
  const [plain, nonterminal] = [indicatorOf(goal), `${goal.name}/${argsOf(goal).length + 2}`];
  return [
    ...(constraints.has(plain) || clauses.has(plain) ? [plain] : []),
    ...(clauses.has(nonterminal) ? [nonterminal] : []),
  ];
}

/** What the clauses of one of the file's predicates can reach that no contract may hide. */
function leakOf(start: string, program: Program): string | undefined {
  const reached = new Set([start]);
  for (const indicator of reached) {
    if (program.constraints.has(indicator)) return `the constraint ${indicator}`;
    const goals = program.clauses.get(indicator)!.map(({ body }): [Term, boolean] => [body, false]);
    for (const [goal, isClosure] of goals) {
      if (goal.kind === 'variable') return 'a goal that is only known when it runs';
      if (!isCallable(goal)) continue;
      const args = argsOf(goal);
      const impure = findSymbol(evaluatedArgs(indicatorOf(goal), args), IMPURE);
      if (impure) return `the arithmetic function ${impure}`;
      for (const target of targetsOf(goal, isClosure, program)) reached.add(target);
      if (!isClosure && (program.clauses.has(indicatorOf(goal)) || program.constraints.has(indicatorOf(goal))))
        continue;
      if (STATEFUL.has(goal.name)) return `${goal.name}, which has effects or depends on more than its arguments`;
      const positions = META_ARGUMENTS.get(goal.name) ?? [];
      if (isClosure && positions.some((position) => position >= args.length))
        return 'a goal that is only known when it runs';
      // The variants with a further argument in front, such as aggregate_all/4, have their goal one place later.
      const shift = goal.name.startsWith('aggregate') && args.length === 4 ? 1 : 0;
      for (const position of positions) {
        const called = args[position + shift];
        if (called) goals.push([called, !CONTROL.has(goal.name)]);
      }
    }
  }
  return undefined;
}

/** Why no contract can describe a predicate, as the rest of a sentence that starts with its indicator. */
export function beyondContracts(name: string, arity: number, program: Program): string | undefined {
  const indicator = `${name}/${arity}`;
  if (!program.clauses.has(indicator)) return faultOfForeign(name, arity);
  const leak = leakOf(indicator, program);
  return leak && `can reach ${leak}`;
}
