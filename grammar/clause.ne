# One clause of a CHR program. Its types are in src/trusted/syntax/clauses.ts.
#
# Programs declare their own operators, so the clause is first read as a term. This grammar sees that term's outline:
# the operators that give a clause its form, and a %term for each operand between them.
# An action gets the values of its symbols, without the quoted ones. With no action, a lone value stands for itself.

@preprocessor esmodule
@{% import { terminals } from '../grammar.js'; %}
@lexer terminals

clause ->
    (":-" | "?-") %term                        {% ([, goal]) => ({ kind: 'directive', goal }) %}
  | %term ((":-" | "=>") %term {% ([, body]) => body %}):?
                                               {% ([head, body]) => ({ kind: 'clause', head, body }) %}
  | %term "-->" %term                          {% ([head, body]) => ({ kind: 'grammarRule', head, body }) %}
  | (%term "@"):? heads (%term "|"):? %term ("pragma" %term):?
      {% ([name, { kept, removed }, guard, body, pragmas]) => ({ kind: 'rule', name, kept, removed, guard, body, pragmas }) %}

heads ->
    %term "<=>"                                {% ([removed]) => ({ removed }) %}
  | %term "==>"                                {% ([kept]) => ({ kept }) %}
  | %term "\\" %term "<=>"                     {% ([kept, removed]) => ({ kept, removed }) %}
