% The goals by which cproof loads a program, bounds a query and reports its answers.
% Each request is a term, given as text. Each reply is a term, as the tokens that tokens.ts reads.

:- module(cproof_driver, []).
:- set_module(base(system)).

:- use_module(library(apply)).
:- use_module(library(assoc)).
:- use_module(library(chr), []).
:- use_module(library(error), []).
:- use_module(library(gensym), []).
:- use_module(library(lists)).
:- use_module(library(prolog_wrap)).
:- use_module(library(solution_sequences)).
:- use_module(library(terms), [term_size/2]).

:- dynamic loading/2, program_module/1, held/3, included/2, noted/1.
:- multifile user:term_expansion/2, user:message_hook/3, user:prolog_load_file/2.
:- dynamic user:term_expansion/2, user:message_hook/3, user:prolog_load_file/2.

serve(Text, Tokens) :-
    term_string(Request, Text, [module(cproof_driver)]),
    retractall(noted(_)),
    call(Request, Reply),
    forall(member(Stream, [user_output, user_error]), catch(flush_output(Stream), _, true)),
    numbered_tokens(Reply, Tokens).

note(Fact) :- assertz(noted(Fact)).

notes(Facts) :- findall(Fact, noted(Fact), Facts).

% Setting up

prepare(true) :-
    set_prolog_flag(stack_limit, 128 000 000),
    % One multiplication is one inference, however long it takes.
    set_prolog_flag(max_integer_size, 256 000),
    set_prolog_flag(encoding, utf8),
    forall(member(Stream, [user_output, user_error]), set_stream(Stream, encoding(utf8))),
    prompt(_, ''),
    set_random(seed(1)),
    % Unlike swipl, library(wasm) loads files by URL and declares these operators.
    forall(( member(Hook, [user:prolog_load_file(_, _), system:term_expansion(_, _)]),
             clause(Hook, _, Clause),
             clause_property(Clause, module(wasm))
           ),
           erase(Clause)),
    op(0, fx, user:(#)),
    op(0, yf, user:[]),
    op(800, xfx, user:(:=)),
    wrap_predicate('$syspreds':prolog_load_context(Key, Value), cproof, Context,
                   cproof_driver:context(Key, Value, Context)),
    wrap_predicate(system:halt(_), cproof, _, cproof_driver:halted),
    wrap_predicate(gensym:gensym(_, Atom), cproof, Gensym, (Gensym, cproof_driver:note(generated(Atom)))),
    % engine.ts cuts the way out. These only make an attempt end in a clear error.
    forall(member(Head, ['$js_call'(_, _), js_run_script(_), '$await'(_, _)]),
           wrap_predicate(system:Head, cproof, _, cproof_driver:refused(javascript))),
    wrap_predicate(system:shell(_, _), cproof, _, cproof_driver:refused(shell)).

%   This build takes an included file for a source of its own, and so CHR would drop the rules in it.
context(Key, Source, _) :-
    Key == source,
    prolog_load_context(file, File),
    included(File, Including),
    !,
    Source = Including.
context(_, _, Context) :-
    call(Context).

halted :-
    note(halted),
    throw(halted).

refused(What) :-
    note(unrepeatable),
    throw(error(permission_error(call, sandboxed, What), _)).

% Loading

%!  load(+Path, +Order, +Traced, -Reply)
%   Order lists the numbers of the rules, or is [] for the order of the file.
load(Path, Order, Traced, loaded(Module, Exports, Operators, Notes)) :-
    assertz(loading(Order, Traced)),
    file_directory_name(Path, Folder),
    working_directory(_, Folder),
    catch(\+ \+ load_files(user:Path, []), Ball, print_message(error, Ball)),
    retractall(loading(_, _)),
    (   source_file_property(Path, module(Module))
    ->  module_property(Module, exports(Exports))
    ;   Module = user,
        Exports = []
    ),
    assertz(program_module(Module)),
    findall(op(Priority, Type, Name), current_op(Priority, Type, Module:Name), Operators),
    notes(Notes).

in_program(File, Line) :-
    loading(_, _),
    source_location(File, Line),
    \+ sub_atom(File, 0, _, _, '/swipl/').

%   Has the host copy in the file that Spec stands for, if there is one.
fetch(Spec) :-
    forall(possible_path(Spec, Path),
           setup_call_cleanup(open('/dev/sources', write, Out), format(Out, '~w~n', [Path]), close(Out))).

possible_path(Spec, Path) :-
    catch(absolute_file_name(Spec, Path, [extensions([pl, prolog, chr, '']), solutions(all)]), _, fail),
    \+ sub_atom(Path, 0, _, _, '/swipl/').

user:prolog_load_file(_:Spec, _) :-
    loading(_, _),
    fetch(Spec),
    fail.

user:message_hook(Message, Kind, Lines) :-
    loading(_, _),
    memberchk(Kind, [error, warning]),
    ignore(( Kind == error, note_error(Message, Lines) )).

note_error(Message, Lines) :-
    (   Message = error(syntax_error(_), file(File, Line, _, _))
    ->  true
    ;   source_location(File, Line)
    ->  true
    ;   File-Line = ''-0
    ),
    error_kind(Message, Kind),
    lines_text(Lines, Text),
    note(problem(Kind, Text, File, Line)).

error_kind(error(syntax_error(_), _), syntax) :- !.
error_kind(error(existence_error(source_sink, Spec), _), missing) :- Spec \= library(_), !.
error_kind(chr(_), compiler) :- !.
error_kind(_, other).

lines_text(Lines, Text) :-
    with_output_to(string(Text), print_message_lines(current_output, '', Lines)).

%   What the program's term is loaded as. It fails for a term that stays as it is.
expansion(end_of_file, _, _, Terms) :-
    !,
    prolog_load_context(source, Source),
    loading(Order, _),
    findall(Rule, ( member(Number, Order), retract(held(Source, Number, Rule)) ), Rules),
    Rules \== [],
    append(Rules, [end_of_file], Terms).
expansion(Term, File, Line, Expanded) :-
    rule_parts(Term, _, _, _),
    !,
    flag(cproof_rules, Number, Number + 1),
    note(rule(Term, File, Line)),
    loading(Order, Traced),
    ( Traced == true -> traced(Term, Number, Rule) ; Rule = Term ),
    (   Order == []
    ->  Traced == true,
        Expanded = Rule
    ;   prolog_load_context(source, Source),
        assertz(held(Source, Number, Rule)),
        Expanded = []
    ).
expansion(Term, File, Line, (:- Bounded)) :-
    ( is_bulk_data(Term) -> true ; note(clause(Term)) ),
    ( Term = (:- Goal) ; Term = (?- Goal) ),
    nonvar(Goal),
    prolog_load_context(module, Module),
    directive(Goal, Module, File:Line, Bounded).

%   Tables of facts would be slow to report, and their first rows say as much about their arguments.
is_bulk_data(Term) :-
    \+ memberchk(Term, [(_ :- _), (:- _), (?- _), (_ => _)]),
    term_size(Term, Size),
    flag(cproof_fact_cells, Cells, Cells + Size),
    Cells > 20 000.

%   The copy of a file is in UTF-8, whatever the file is in.
directive(encoding(_), _, _, true).
directive(include(Spec), _, _, _) :-
    fetch(Spec),
    prolog_load_context(source, Source),
    forall(possible_path(Spec, Path), asserta(included(Path, Source))),
    fail.
directive(initialization(Goal), Module, Place, initialization(cproof_driver:bounded(Module:Goal, late, Place))).
directive(Goal, Module, Place, cproof_driver:bounded(Module:Goal, early, Place)) :-
    runs_code(Module:Goal).

%   Other directives are declarations, which must reach SWI-Prolog as they are.
runs_code(_:Goal) :-
    functor(Goal, Name, _),
    memberchk(Name, [',', ;, ->, \+, call, catch, findall, forall, halt, ignore, once, time]),
    !.
runs_code(Module:Goal) :-
    functor(Goal, Name, Arity),
    current_predicate(Module:Name/Arity),
    predicate_property(Module:Goal, file(File)),
    \+ sub_atom(File, 0, _, _, '/swipl/'),
    \+ predicate_property(Module:Goal, system).

bounded(Goal, When, File:Line) :-
    once(attempt(Goal, 3 000 000, Result)),
    retractall(noted(halted)),
    (   Result = error(Text)
    ->  note(problem(other, Text, File, Line))
    ;   Result == halted
    ->  note(problem(halted, "", File, Line))
    ;   Result = bound(_)
    ->  note(problem(When, "", File, Line))
    ;   true
    ).

%!  rule_parts(+Rule, -Body, -Other, -OtherBody)
%   Other is the same rule with another body.
rule_parts(Rule, _, _, _) :-
    var(Rule),
    !,
    fail.
rule_parts(@(Name, Rule), Body, @(Name, Other), OtherBody) :-
    rule_parts(Rule, Body, Other, OtherBody).
rule_parts(pragma(Rule, Pragma), Body, pragma(Other, Pragma), OtherBody) :-
    rule_parts(Rule, Body, Other, OtherBody).
rule_parts(Rule, Body, Other, OtherBody) :-
    compound(Rule),
    compound_name_arguments(Rule, Arrow, [Heads, Right]),
    memberchk(Arrow, [<=>, ==>]),
    (   nonvar(Right),
        Right = '|'(Guard, Body)
    ->  Other =.. [Arrow, Heads, '|'(Guard, OtherBody)]
    ;   Body = Right,
        Other =.. [Arrow, Heads, OtherBody]
    ).

% Tracing

traced(Rule, Number, Traced) :-
    Enter = cproof_driver:enter(Number, Values, Outer),
    once(rule_parts(Rule, Body, Traced, (Enter, Body, b_setval(cproof_open, Outer)))),
    term_variables(Body, Values).

%   A state comes back if, while the body of a rule still runs, the rule fires with the same values and store.
enter(Number, Values, Outer) :-
    note(fired(Number)),
    ( nb_current(cproof_open, Outer), Outer \== [] -> true ; empty_assoc(Outer) ),
    flag(cproof_firings, Firings, Firings + 1),
    (   state_key(Number-Values, Key)
    ->  (   get_assoc(Key, Outer, Earlier)
        ->  Period is Firings - Earlier,
            note(came_back(Period)),
            throw(inference_limit_exceeded)
        ;   put_assoc(Key, Outer, Firings, Open),
            b_setval(cproof_open, Open)
        )
    ;   true
    ).

%   It fails on a large store, which would take the inferences that the query needs.
state_key(Firing, Key) :-
    \+ call_nth(chr_runtime:current_chr_constraint(_:_), 40),
    store(Store),
    copy_term_nat(Firing-Store, State),
    acyclic_term(State),
    variant_sha1(State, Key).

% Running

%!  attempt(:Goal, +Limit, -Result) is multi.
%   Result is `true` for each solution, and then says why there is no other.
attempt(Goal, Limit, Result) :-
    statistics(inferences, Start),
    Since = since(Start),
    (   catch(call_with_inference_limit(Goal, Limit, Status), Ball, true)
    ;   Status = exhausted
    ),
    statistics(inferences, End),
    arg(1, Since, Resumed),
    % The program may have caught the exception that was to stop it.
    (   noted(halted)
    ->  Result = halted
    ;   ( Status == inference_limit_exceeded ; End - Resumed > Limit )
    ->  Result = bound(inferences)
    ;   nonvar(Ball)
    ->  ball_result(Ball, Result)
    ;   Status == exhausted
    ->  Result = exhausted
    ;   (   Result = true
        ;   statistics(inferences, Now),
            nb_setarg(1, Since, Now),
            fail
        )
    ).

ball_result(error(resource_error(_), _), bound(memory)) :- !.
ball_result(Ball, error(Text)) :-
    copy_term_nat(Ball, Plain),
    % What is missing here may be there on the user's machine.
    (   subsumes_term(error(existence_error(_, _), _), Plain)
    ->  note(unrepeatable)
    ;   true
    ),
    (   Plain = error(Formal, Context),
        ( Context = context(_, Detail) -> true ; true ),
        catch(phrase('$messages':translate_message(error(Formal, context(_, Detail))), Lines), _, fail)
    ->  lines_text(Lines, Text)
    ;   format(string(Text), 'Unhandled exception: ~W', [Plain, [quoted(true), max_depth(10)]])
    ).

parse(Text, Goal, Names) :-
    program_module(Module),
    term_string(Goal, Text, [module(Module), variable_names(Names)]).

%!  read_all(+Texts, -Reply)
%   The term of each text that has one.
read_all(Texts, Terms) :-
    maplist(read_one, Texts, Terms).

read_one(Text, read(Goal, Names)) :- catch(parse(Text, Goal, Names), _, fail), !.
read_one(_, none).

%!  run(+Text, +Limit, +Wanted, +Careful, -Reply)
%   A careful run also notes whether it drew a random number, and gives its query and answers as text.
run(Text, Limit, Wanted, Careful, ran(Shown, Events, Notes)) :-
    catch(parse(Text, Goal, Names), Ball, true),
    (   nonvar(Ball)
    ->  ball_result(Ball, error(Message)),
        Events = [unreadable(Message)]
    ;   Careful == true
    ->  query_text(Goal, Names, Shown),
        watching_chance(events(Goal, Names, Limit, Wanted, true, Events))
    ;   events(Goal, Names, Limit, Wanted, false, Events)
    ),
    notes(Notes).

watching_chance(Goal) :-
    set_random(seed(1)),
    First is random(1 << 60),
    set_random(seed(1)),
    call(Goal),
    ( First =:= random(1 << 60) -> true ; note(unrepeatable) ).

events(Goal, Names, Limit, Wanted, Careful, Events) :-
    program_module(Module),
    findall(Event, limit(Wanted, event(Module:Goal, Names, Limit, Careful, Event)), Events).

event(Goal, Names, Limit, Careful, Event) :-
    attempt(Goal, Limit, Result),
    (   Result == true
    ->  once(answer(Names, Careful, Event))
    ;   !,
        Event = Result
    ).

%   The constraints of the store, with their own variables. findall/3 would copy those, and to unify the copies back
%   would wake copies of constraints. So a constraint that is not ground is fetched again, by its place.
store(Store) :-
    findall(Found, ( call_nth(stored(Each), Place), found(Each, Place, Found) ), All),
    maplist(fetched, All, Store).

stored(Module:Constraint) :-
    nb_current(chr_global, _),
    chr_runtime:current_chr_constraint(Module:Constraint).

found(Constraint, _, whole(Constraint)) :- ground(Constraint), !.
found(_, Place, at(Place)).

fetched(whole(Constraint), Constraint).
fetched(at(Place), Constraint) :- once(call_nth(stored(Constraint), Place)).

answer(Names, Careful, answer(Terms, Texts)) :-
    store(Qualified),
    maplist(unqualified, Qualified, Constraints),
    copy_term(Names-Constraints, Bindings-Store, Goals),
    maplist(unqualified, Goals, Residue),
    Answer = terms(Bindings, Store, Residue),
    (   acyclic_term(Answer),
        call_with_inference_limit(tokens(Answer, _, []), 200 000, Status),
        Status \== inference_limit_exceeded
    ->  Terms = Answer,
        Depth = 0
    ;   Terms = too_large,
        Depth = 30
    ),
    ( Careful == true -> answer_texts(Answer, Depth, Texts) ; true ).

unqualified(Qualified, Goal) :- strip_module(Qualified, _, Goal).

% Writing, with the operators that the toplevel knows

term_text(Names, Options, Term, Text) :-
    Usual = [quoted(true), numbervars(true), spacing(next_argument), cycles(true), variable_names(Names)],
    append(Options, Usual, All),
    format(string(Text), '~W', [Term, All]).

goal_text(Names, Depth, Left = Right, Text) :-
    !,
    maplist(term_text(Names, [priority(699), max_depth(Depth)]), [Left, Right], Sides),
    format(string(Text), '~w = ~w', Sides).
goal_text(Names, Depth, Goal, Text) :-
    term_text(Names, [priority(999), max_depth(Depth)], Goal, Text).

query_text(Query, Names, Texts) :-
    phrase(conjuncts(Query), Goals),
    maplist(from_toplevel, Goals, Callable),
    all_names(Query, Names, All),
    maplist(goal_text(All, 0), Callable, Texts).

conjuncts(Goal) --> { nonvar(Goal), Goal = (First, Rest) }, !, conjuncts(First), conjuncts(Rest).
conjuncts(Goal) --> [Goal].

from_toplevel(Goal, Module:Goal) :-
    program_module(Module),
    callable(Goal),
    functor(Goal, Name, Arity),
    current_predicate(Module:Name/Arity),
    \+ current_predicate(user:Name/Arity),
    \+ current_predicate(system:Name/Arity),
    !.
from_toplevel(Goal, Goal).

%   A variable with several names goes by the last, so that they read X = Y.
answer_texts(terms(Bindings, Store, Residue), Depth, texts(BindingTexts, StoreTexts, ResidueTexts)) :-
    reverse(Bindings, Backwards),
    foldl(name_unbound, Backwards, [], Unbound),
    exclude(occurs_in(Unbound), Bindings, Bound),
    all_names(Bound-Store-Residue, Unbound, Names),
    maplist(binding_text(Names, Depth), Bound, BindingTexts),
    maplist(goal_text(Names, Depth), Store, StoreTexts),
    maplist(goal_text(Names, Depth), Residue, ResidueTexts).

occurs_in(Terms, Term) :-
    member(Other, Terms),
    Other == Term,
    !.

name_unbound(Name = Value, Names, [Name = Value|Names]) :-
    var(Value),
    \+ name_of(Names, Value, _),
    !.
name_unbound(_, Names, Names).

name_of(Names, Variable, Name) :-
    member(Name = Other, Names),
    Other == Variable,
    !.

all_names(Term, Known, Names) :-
    term_variables(Term, Variables),
    foldl(name_other(Known), Variables, 0-Known, _-Names).

name_other(Known, Variable, State, State) :-
    name_of(Known, Variable, _),
    !.
name_other(_, Variable, Count-Names, Next-[Name = Variable|Names]) :-
    format(atom(Name), '_~W', ['$VAR'(Count), [numbervars(true)]]),
    Next is Count + 1.

binding_text(Names, Depth, Name = Value, Text) :-
    term_text(Names, [priority(699), max_depth(Depth)], Value, ValueText),
    format(string(Text), '~w = ~w', [Name, ValueText]).

% Replies

numbered_tokens(Term, Tokens) :-
    copy_term_nat(Term, Copy),
    tokens(Copy, Tokens, []),
    term_variables(Tokens, Variables),
    foldl(number_variable, Variables, 0, _).

number_variable(Number, Number, Next) :- Next is Number + 1.

%   Pairs of a tag and a value, in postfix order. The tag of a compound is its arity.
tokens(Term) --> { var(Term) }, !, [variable, Term].
tokens([]) --> !, [nil, 0].
tokens(Term) --> { atom(Term) }, !, [atom, Term].
tokens(Term) --> { string(Term) }, !, { atom_string(Text, Term) }, [string, Text].
tokens(Term) --> { number(Term) }, !, { format(atom(Text), '~w', [Term]) }, [number, Text].
tokens(Term) -->
    { compound(Term), compound_name_arguments(Term, Name, Arguments), length(Arguments, Arity) },
    !,
    foldl(tokens, Arguments),
    { atom(Name) -> Text = Name ; format(atom(Text), '~w', [Name]) },
    [Arity, Text].
tokens(_) --> [atom, '<blob>'].

% Last, so that it does not see this file.
user:term_expansion(Term, Expanded) :-
    nonvar(Term),
    in_program(File, Line),
    once(expansion(Term, File, Line, Expanded)).
