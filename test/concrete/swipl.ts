import SWIPL from 'swipl-wasm';

/** A real SWI-Prolog that has consulted the program. It answers with the text that a goal writes. */
export async function consult(program: string) {
  // The CHR compiler warns of generated rules that never fire.
  const swipl = await SWIPL({ arguments: ['-q'], printErr: () => {} });
  swipl.FS.writeFile('/program.pl', `:- encoding(utf8).\n:- style_check(-singleton).\n${program}`);
  swipl.prolog.query("consult('/program.pl')").once();
  return (goal: string): string => {
    const query = 'term_string(_Goal, Text), with_output_to(atom(Output), _Goal)';
    return (swipl.prolog.query(query, { Text: goal }).once() as { Output: string }).Output;
  };
}
