% Runs queries in every order of their goals, on several orders of a program's rules, and compares the answers.

:- use_module(library(chr)).
:- use_module(library(lists)).
:- use_module(library(apply)).
:- use_module(library(solution_sequences)).

% Each text is a program, and each query a list of goals. Prints `differ` and two runs, or `agree` with the number of
% runs, and of queries that leave a store of another size, but not an empty one.
% A program that does not load gives `unloaded`.
compare_orders(Texts, Queries) :-
    maplist(load_program, Texts, Modules),
    flag(runs, _, 0),
    flag(changed, _, 0),
    (   member(Module, Modules),
        \+ current_predicate(Module:'$chr_initialization'/0)
    ->  writeln(unloaded)
    ;   member(Query, Queries),
        findall(Run, run(Modules, Query, Run), [First|Others]),
        tally(Query, [First|Others]),
        member(Other, Others),
        \+ same_answer(First, Other)
    ->  format("differ~n~p~n~p~n", [First, Other])
    ;   flag(runs, Runs, 0),
        flag(changed, Changed, 0),
        format("agree ~d ~d~n", [Runs, Changed])
    ).

tally(Query, Runs) :-
    length(Runs, Count),
    flag(runs, Earlier, Earlier + Count),
    exclude(subsumes_term(_ = _), Query, Constraints),
    (   Runs = [run(_, _, answer(_, Store))|_],
        Store \== [],
        \+ same_length(Store, Constraints)
    ->  flag(changed, Changed, Changed + 1)
    ;   true
    ).

load_program(Text, Module) :-
    gensym(order, Module),
    format(string(Source), ":- module(~w, []).~n:- style_check(-singleton).~n:- dynamic key/2.~n~w", [Module, Text]),
    setup_call_cleanup(open_string(Source, Stream), load_files(Module, [stream(Stream)]), close(Stream)).

run(Modules, Query, run(Module, Shown, Answer)) :-
    member(Module, Modules),
    term_variables(Query, Variables),
    permutation(Query, Goals),
    copy_term(Goals, Shown),
    (   catch(call_with_inference_limit(maplist(call_in(Module), Goals), 1 000 000, End), error(_, _), End = error)
    ->  answer(End, Module, Variables, Answer)
    ;   Answer = failure
    ).

answer(error, _, _, error) :- !.
answer(inference_limit_exceeded, _, _, endless) :- !.
answer(_, Module, Variables, answer(Bindings, Keys)) :-
    copy_state(Module, Variables, Bindings, Constraints),
    convlist(key_in(Module), Constraints, Keys).

call_in(Module, Goal) :- call(Module:Goal).

% findall/3 would copy each constraint apart, and lose the variables that they share. So it only counts them.
copy_state(Module, Variables, Bindings, Constraints) :-
    findall(-, chr_runtime:current_chr_constraint(Module:_), Marks),
    foldl(next_constraint(Module), Marks, Stored, 1, _),
    copy_term_nat(Variables-Stored, Bindings-Constraints).

next_constraint(Module, _, Constraint, Place, Next) :-
    call_nth(chr_runtime:current_chr_constraint(Module:Constraint), Place),
    Next is Place + 1.

key_in(Module, Constraint, Key) :-
    (   Module:key(Constraint, Found)
    ->  Found \== ignored,
        Key = Found
    ;   Key = Constraint
    ).

same_answer(run(_, _, answer(Bindings1, Store1)), run(_, _, answer(Bindings2, Store2))) :- !,
    same_length(Store1, Store2),
    Bindings1 =@= Bindings2,
    pair_off(Store1, Store2, Bindings1, Bindings2).
same_answer(run(_, _, Answer), run(_, _, Answer)) :- Answer \== endless.

% One renaming must serve the bindings and all constraints.
pair_off([], [], _, _).
pair_off([One|Rest1], Store2, Done1, Done2) :-
    select_distinct(Other, Store2, Rest2),
    [One|Done1] =@= [Other|Done2],
    pair_off(Rest1, Rest2, [One|Done1], [Other|Done2]).

select_distinct(Element, List, Rest) :-
    append(Front, [Element|Back], List),
    \+ ( member(Earlier, Front), Earlier == Element ),
    append(Front, Back, Rest).
