// What is known of Prolog predicates outside the model, by name: which call goals, have effects, or only print.

const words = (text: string): string[] => text.split(/\s+/);

/** The positions of the arguments that are called, perhaps with further arguments. */
const META_ARGUMENTS: ReadonlyMap<string, readonly number[]> = new Map(
  (
    [
      [
        [0],
        String.raw`\+ {} $ @ \ not call apply once ignore time phrase call_dcg maplist foldl scanl include exclude
        partition convlist predsort max_member min_member mapargs mapsubterms mapsubterms_var foldsubterms map_assoc
        map_list_to_pairs tnot notrace call_nth call_residue_vars call_with_depth_limit call_with_inference_limit
        snapshot transaction reset thread_create assertion call_time checklist sublist concurrent_maplist
        initialization at_halt profile sig_atomic thread_idle thread_update thread_wait with_tty_raw lazy_list
        phrase_from_file phrase_from_stream with_output_to_codes call_delays call_residual_program undo`,
      ],
      [
        [1],
        String.raw`: ^ >> / +\ findall bagof setof freeze when limit offset order_by with_output_to call_with_time_limit
        with_mutex call_in_thread thread_signal alarm alarm_at engine_create rb_map concurrent first_solution`,
      ],
      [
        [0, 1],
        ', ; | -> *-> forall foreach call_cleanup distinct reduced foldall concurrent_forall concurrent_and optional',
      ],
      [[0, 2], 'catch catch_with_backtrace intercept'],
      [[2], 'findnsols group_by rb_apply rb_partial_map'],
      [[0, 1, 2], 'setup_call_cleanup setup_and_call_cleanup if_'],
      [[0, 1, 3], 'setup_call_catcher_cleanup'],
    ] as const
  ).flatMap(([positions, names]) => words(names).map((name) => [name, positions] as const)),
);

/** The variants with a further argument in front, such as `aggregate_all/4`, have their goal one place later. */
export const metaArgumentsOf = (name: string, arity: number): readonly number[] =>
  name === 'aggregate' || name === 'aggregate_all' ? [arity === 4 ? 2 : 1] : (META_ARGUMENTS.get(name) ?? []);

/** These take goals that are complete. The others may add arguments. */
const TAKES_WHOLE_GOALS = new Set(words(String.raw`\+ {} not once ignore findall forall catch assertion`));

export const takesWholeGoals = (name: string): boolean => TAKES_WHOLE_GOALS.has(name);

export const takesGrammar = (name: string): boolean => /^(phrase(_from_\w+)?|call_dcg)$/.test(name);

const STATEFUL = new Set(
  words(`assert asserta assertz retract retractall abolish erase recorda recordz recorded flag get_flag set_flag gensym
  reset_gensym nb_setval nb_getval nb_linkval nb_current nb_delete b_setval b_getval setarg nb_setarg nb_linkarg put_attr
  get_attr del_attr put_attrs get_attrs del_attrs find_chr_constraint current_chr_constraint chr_show_store
  findall_constraints find_constraint random random_between random_member random_select random_permutation random_subseq
  random_numlist randseq randset maybe set_random uuid read read_term read_line_to_string read_line_to_codes read_string
  read_file_to_string read_file_to_codes read_file_to_terms get get0 get_char get_code get_byte get_single_char peek_char
  peek_code peek_byte see seen open close consult ensure_loaded load_files use_module op set_prolog_flag
  create_prolog_flag getenv setenv get_time statistics shell process_create halt abort throw shift thread_send_message
  thread_get_message thread_peek_message engine_next engine_post trie_insert trie_update trie_delete trie_lookup
  add_nb_set nb_rb_insert ht_put ht_update ht_del b_set_dict nb_set_dict nb_link_dict broadcast format_predicate`),
);

/** It changes or reads something besides its arguments. */
export const isStateful = (name: string): boolean => STATEFUL.has(name);

/** On unbound variables it leaves a constraint of another solver, which can make a later unification fail. */
export const constrainsVariables = (name: string): boolean =>
  /^(#[-<=>\\/]+|dif|freeze|when|in|ins|all_different|all_distinct|tuples_in|sat)$/.test(name);

/** Called with an unbound output, it may fail or have several solutions, so it is no function. */
export const searches = (name: string): boolean =>
  ['select', 'selectchk', 'between', 'permutation', 'nextto', 'clause'].includes(name);

const OUTPUT = new Set(
  words(`write writeln writeq write_canonical write_term print print_message portray_clause nl tab format put_char
  flush_output ttyflush debug`),
);

export const onlyPrints = (name: string): boolean => OUTPUT.has(name);

/** The predicates of a program that SWI-Prolog may call while it runs this one. */
export function hooksOf(name: string): string[] {
  if (name === 'print_message') return ['portray/1', 'message_hook/3', 'message/3'];
  return ['print', 'write_term', 'format', 'debug', 'portray_clause'].includes(name) ? ['portray/1'] : [];
}

const ON_DATA = new Set(
  words(String.raw`=.. =@= \=@= ?= functor arg copy_term term_variables subsumes_term callable must_be is_of_type append
  member memberchk nth0 nth1 last reverse select selectchk subtract union intersection delete flatten sort
  msort keysort permutation subset list_to_set list_to_ord_set is_set sum_list sumlist max_list min_list numlist nextto
  between succ plus name upcase_atom downcase_atom split_string term_to_atom term_string term_hash ansi_format`),
);

/** It is known to call none of its arguments. */
export const takesOnlyData = (name: string): boolean =>
  ON_DATA.has(name) || OUTPUT.has(name) || /^(atom|atomic|char|code|number|string|sub|ord|pairs)_|_assoc$/.test(name);
