# One item of a .cproof file. Its types are in src/trusted/syntax/tree.ts.
#
# src/trusted/syntax/proof-scanner.ts offers only terminals that the grammar expects, which makes every keyword contextual:
#   %name     an atom, or a primed label      %term     a Prolog term, as an argument
#   %slot     a %name or `_`                  %operand  a term that could stand before `=`
#   %label    a %name and a colon             %pattern  a term that ends at a colon
#   %string   %integer                        %measure  a term in which `for` and `where` are operators
#
# An action gets the values of its symbols, without the quoted ones, and their span. With no action, a lone value stands
# for itself. Lists recurse on the left, where nearley is linear.

@preprocessor esmodule
@{%
import { terminals } from '../grammar.js';
import { append, connect, first, node, obtain } from '../proof-actions.js';
%}
@lexer terminals

# A proof whose parts are proofs of the sort P.
proofOf[P, CASES, ALIASES] ->
    "todo" "."                                      {% node('todo') %}
  | "holds" "."                                     {% node('holds') %}
  | "inconsistent" ("by" names):? "."               {% node('inconsistent', 'clauses') %}
  | "joinable" ("by" sides):? "."                   {% ([sides], span) => ({ kind: 'joinable', left: sides?.left ?? [], right: sides?.right ?? [], span }) %}
  | "split" "on" $CASES                             {% node('split', 'cases') %}
  | "have" formula ("by" lemmaUses):? $P            {% ([fact, by = [], then], span) => ({ kind: 'have', fact, by, then, span }) %}
  | "obtain" obtained "from" %name labels:? $ALIASES:? $P   {% obtain %}

caseOf[P]      -> "case" formula ":" $P             {% ([condition, proof], span) => ({ condition, proof, span }) %}
otherwiseOf[P] -> "otherwise" ":" $P                {% ([proof], span) => ({ proof, span }) %}
casesOf[CASES, P] -> "{" $CASES otherwiseOf[$P]:? close   {% ([cases, last]) => (last ? [...cases, last] : cases) %}
aliasOf[P]     -> "if" %name "is" %name "{" $P close      {% ([label, other, proof]) => ({ label, other, proof }) %}

item ->
    "format" %integer "."                           {% node('format', 'version') %}
  | "program" %string "."                           {% node('program', 'path') %}
  | "use" %name "."                                 {% ([name], span) => ({ kind: 'use', target: name.text, library: true, span }) %}
  | "use" %string "."                               {% ([target], span) => ({ kind: 'use', target, library: false, span }) %}
  | "evaluate" "body" "arithmetic" "."              {% node('evaluate') %}
  | "arithmetic" "waits" "."                        {% node('waits') %}
  | "errors" "count" "as" "failure" "."             {% node('errorsAsFailure') %}
  | "rules" "in" "order" "."                        {% node('inOrder') %}
  | "define" %term (":-" formula):? "."             {% node('define', 'head', 'body') %}
  | "function" %operand "=" %term where:? "."       {% node('function', 'head', 'result', 'where') %}
  | "invariant" "{" invariantClauses close          {% node('invariant', 'clauses') %}
  | "example" terms "."                             {% node('example', 'query') %}
  | "equivalence" "{" equivalenceClauses close      {% node('equivalence', 'clauses') %}
  | "terminates" "by" measures "."                  {% node('measures', 'measures') %}
  | "terminates" "by" "rank" "{" ranks close        {% node('rank', 'ranks') %}
  | "decreasing" "by" levels "."                    {% node('decreasing', 'levels') %}
  | "assume" "terminates" "."                       {% node('assumeTerminates') %}
  | "assume" "silent" indicators "."                {% node('assumeSilent', 'indicators') %}
  | "assume" contractSort %term promise:? "."       {% node('contract', 'sort', 'head', 'promise') %}
  | "assume" lemma "."                              {% ([lemma], span) => ({ ...lemma, span }) %}
  | lemma argument                                  {% ([lemma, argument], span) => ({ ...lemma, ...argument, span }) %}
  | "corner" step "vs" step with proof              {% node('corner', 'left', 'right', 'with', 'proof') %}
  | "remaining" proof                               {% node('remaining', 'proof') %}
  | obligation "under" step with proof
      {% ([what, step, named, proof], span) => ({ kind: 'obligation', ...what, step, with: named, proof, span }) %}
  | "not" "confluent" "query" store ("equivalent" store):? sides:? "."
      {% ([query, equivalentQuery, sides], span) => ({ kind: 'notConfluent', query, equivalentQuery, left: [], right: [], ...sides, span }) %}

close -> "}" | "}" "."

# The statement

invariantClauses -> null | invariantClauses invariantClause {% append %}
invariantClause -> %label:? requirement "."         {% ([name, clause], span) => ({ ...clause, name, span }) %}
requirement ->
    "only" indicators                               {% node('only', 'indicators') %}
  | "declared"                                      {% node('declared') %}
  | "forall" store where:? "=>" formula             {% node('forall', 'heads', 'where', 'then') %}
  | "acyclic" %term "from" %operand "to" %operand   {% node('acyclic', 'pattern', 'from', 'to') %}
  | formula                                         {% node('count', 'formula') %}

equivalenceClauses -> null | equivalenceClauses equivalenceClause {% append %}
equivalenceClause ->
    "compare" %term "by" terms "."                  {% node('compare', 'pattern', 'keys') %}
  | "equate" %label part "=" part where:? "."       {% node('equate', 'name', 'left', 'right', 'where') %}
  | "ignore" "history" ("of" names):? "."           {% node('ignoreHistory', 'rules') %}
  | "ignore" indicators "."                         {% node('ignore', 'indicators') %}

part -> "{" (terms | null) "}"

levels -> level {% first %} | levels ">" level {% append %}
level -> ruleLabel {% first %} | level "," ruleLabel {% append %}
ruleLabel -> %name {% ([name]) => ({ name }) %} | %name "(" terms ")" "at" %operand {% ([name, heads, weight]) => ({ name, heads, weight }) %}

measures -> %measure {% first %} | measures "," %measure {% append %}
ranks -> null | ranks rank {% append %}
rank -> %pattern ":" %term ("with" terms):? "."     {% ([pattern, rank, bounds = []]) => ({ pattern, rank, bounds }) %}

promise ->
    "ensures" formula                               {% ([formula]) => ({ formula, isExact: false }) %}
  | "iff" formula                                   {% ([formula]) => ({ formula, isExact: true }) %}
contractSort -> "test" {% () => 'test' %} | "function" {% () => 'function' %}

indicators -> indicator {% first %} | indicators "," indicator {% append %}
indicator -> (%name | "(" %name ")") "/" %integer   {% ([name, arity], span) => ({ name: name.text, arity, span }) %}

# Formulas. An open one ends in `exists ... where F`, which takes all that follows.

formula -> (disjuncts | openDisjuncts)              {% connect('or') %}
disjuncts -> conjunction {% first %} | disjuncts ";" conjunction {% append %}
openDisjuncts -> openConjunction {% first %} | disjuncts ";" openConjunction {% append %}

conjunction -> conjuncts                            {% connect('and') %}
openConjunction -> openConjuncts                    {% connect('and') %}
conjuncts -> literal {% first %} | conjuncts "," literal {% append %}
openConjuncts -> openLiteral {% first %} | conjuncts "," openLiteral {% append %}

literal -> primary | "\\+" literal                  {% node('not', 'body') %}
openLiteral ->
    "exists" labelled where                         {% node('exists', 'head', 'where') %}
  | "\\+" openLiteral                               {% node('not', 'body') %}

primary ->
    %term                                           {% node('goal', 'term') %}
  | "(" formula ")"
  | "fired" %name labels                            {% node('fired', 'rule', 'labels') %}
  | "exists" labelled                               {% node('exists', 'head') %}
  | primary "after" %name                           {% node('after', 'body', 'label') %}

where -> "where" formula

# Proofs. Only in a lemma may a leaf be a list of steps.

proof -> proofOf[proof, casesOf[cases, proof], aliases]
cases -> caseOf[proof] {% first %} | cases caseOf[proof] {% append %}
aliases -> aliasOf[proof] {% first %} | aliases aliasOf[proof] {% append %}

lemmaProof ->
    proofOf[lemmaProof, lemmaSplit, lemmaAliases]
  | (steps | "nothing") "."                         {% node('steps', 'steps') %}
lemmaSplit -> casesOf[lemmaCases, lemmaProof]
lemmaCases -> caseOf[lemmaProof] {% first %} | lemmaCases caseOf[lemmaProof] {% append %}
lemmaAliases -> aliasOf[lemmaProof] {% first %} | lemmaAliases aliasOf[lemmaProof] {% append %}

lemma -> "lemma" %name ("(" store ")" | null) where:? claim   {% node('lemma', 'name', 'parameters', 'where', 'claim') %}
claim ->
    "shows" formula                                 {% ([formula]) => ({ kind: 'shows', formula }) %}
  | "reaches" "{" (terms | null) "}" where:?        {% ([store, where]) => ({ kind: 'reaches', store, where }) %}
argument ->
    (lemmaProof | "by" lemmaProof)                  {% ([proof]) => ({ proof }) %}
  | "by" "induction" "on" %term lemmaSplit          {% ([induction, cases], span) => ({ induction, proof: { kind: 'split', cases, span } }) %}

lemmaUses -> lemmaUse {% first %} | lemmaUses "," lemmaUse {% append %}
lemmaUse -> %name ("(" terms ")" | null)            {% ([name, args], span) => ({ name, args, span }) %}

obligation ->
    "preserve" %name labels:?                       {% ([name, labels]) => ({ sort: 'preserve', clause: { name, labels } }) %}
  | "decrease"                                      {% () => ({ sort: 'decrease' }) %}
  | "safe"                                          {% () => ({ sort: 'safe' }) %}

obtained -> %name {% ([label]) => ({ label }) %} | %label %term {% ([label, head]) => ({ label, head }) %}

with -> "with" store | null

# Steps

sides -> left | right | (left ";" right | right ";" left)   {% ([[one, other]]) => ({ left: one.left ?? other.left, right: one.right ?? other.right }) %}
left -> "left" ":" steps                            {% ([left]) => ({ left }) %}
right -> "right" ":" steps                          {% ([right]) => ({ right }) %}

steps -> step {% first %} | steps "," step {% append %}
step -> %name labels:? ("as" (labels | %slot {% first %})):? gives:?
    {% ([name, labels, as, gives], span) => ({ name, labels, as, gives, span }) %}
gives -> "gives" outcome                            {% ([store], span) => ({ store, span }) %}
outcome -> "{" (store | null) "}" | "failure" {% () => 'failure' %} | "error" {% () => 'error' %}

labels -> "(" slots ")"
slots -> %slot {% first %} | slots "," %slot {% append %}
names -> %name {% first %} | names "," %name {% append %}
terms -> %term {% first %} | terms "," %term {% append %}
store -> labelled {% first %} | store "," labelled {% append %}
labelled -> %term {% ([term]) => ({ term }) %} | %label %term {% ([label, term]) => ({ label, term }) %}
