// The commands and their options: the one table behind parsing and `--help`.

export interface OptionUsage {
  readonly summary: string;
  readonly short?: string;
  /** Absent from a flag. `N` is a positive integer, and a list holds the choices. */
  readonly value?: string | readonly string[];
}

export interface CommandUsage {
  readonly summary: string;
  /** `NAME`, `[NAME]` or `[NAME...]`. */
  readonly operands: readonly string[];
  readonly details: string;
  readonly options: Readonly<Record<string, OptionUsage>>;
  /** Each is a command line, less `cproof`, and what it does. */
  readonly examples: readonly (readonly [string, string])[];
}

export const COMMON_OPTIONS: Readonly<Record<string, OptionUsage>> = {
  color: { value: ['auto', 'always', 'never'], summary: 'when to use colour; NO_COLOR turns auto off' },
  backtrace: { summary: 'print a stack trace if cproof itself fails' },
  help: { short: 'h', summary: 'print this help' },
  version: { short: 'V', summary: 'print the version' },
};

const json: OptionUsage = { summary: 'print one JSON object on standard output' };
const budget = (summary: string): OptionUsage => ({ value: 'N', summary });
const FILE = 'FILE is a .cproof file or a bare CHR program.';
const PROLOG =
  '--prolog runs the code of the program, which nothing else in cproof does. It runs in a sandbox: on a copy of\n' +
  'the files in memory, with no input and no JavaScript, and with bounds on inferences, memory and time.';
const INFER = 'Only --infer adds to the statement. Read what it adds: that is what the theorem is about.';
const FOLDERS = 'A folder means every .cproof file below it. The default is the current folder.';

export const COMMANDS: Readonly<Record<string, CommandUsage>> = {
  check: {
    summary: 'check proof files',
    operands: ['[PATH...]'],
    details: `${FOLDERS}\nExits 0 if every claim is proved, 1 if one is not, and 2 if a file is invalid or unsupported.`,
    options: {
      json,
      format: { value: ['text', 'json', 'github', 'sarif'], summary: 'the form of the output' },
      'require-confluence': { summary: 'fail on local confluence and on a counterexample' },
      'no-assumptions': { summary: 'fail if a verdict takes anything on trust' },
      'no-caveats': { summary: 'fail if SWI-Prolog may depart from the model' },
      verbose: { short: 'v', summary: 'explain each caveat, and give every file a line' },
      watch: { short: 'w', summary: 'check again whenever a file changes' },
    },
    examples: [
      ['check proofs/', 'check a folder'],
      ['check set.cproof --watch', 'check on every save'],
      ['check --require-confluence --format github', 'in a GitHub Actions job'],
    ],
  },
  corners: {
    summary: 'list the critical corners',
    operands: ['FILE'],
    details: `${FILE}\nEach corner is printed as an entry to paste into a proof.`,
    options: { json },
    examples: [
      ['corners set.chr', 'the corners of a program, in any state'],
      ['corners set.cproof --json', 'those of a statement, as data'],
    ],
  },
  prove: {
    summary: 'find or repair a proof',
    operands: ['FILE'],
    details: `${FILE}\nEntries that check are kept, and so is the statement. The verdict is that of the result.\n${INFER}`,
    options: {
      infer: { summary: 'add to the statement what it lacks: invariant, equivalence, semantics, examples' },
      example: { value: 'QUERY', summary: 'with --infer, a query that the theorem must cover; may be repeated' },
      write: { summary: 'write the .cproof file, not to standard output' },
      json,
      budget: budget('how much work to spend, on one goal and in proportion on all else'),
    },
    examples: [
      ['prove set.chr', 'print a proof or a counterexample'],
      ['prove set.chr --infer --write', 'find the statement too, and write set.cproof'],
      ['prove set.cproof --write', 'repair a proof after the program has changed'],
    ],
  },
  init: {
    summary: 'start a proof file beside a program',
    operands: ['PROGRAM'],
    details: 'Writes the outline of a statement, and a todo for each corner. It never overwrites a file.',
    options: { json },
    examples: [['init set.chr', 'write set.cproof']],
  },
  refute: {
    summary: 'search for a counterexample',
    operands: ['FILE'],
    details: `${FILE}\nWhat is found is replayed before it is shown. Exits 1 either way: finding nothing proves nothing.\n${PROLOG}`,
    options: {
      prolog: { summary: 'try orders of goals and rules in SWI-Prolog; what is found is observed, not replayed' },
      json,
      budget: budget('how many queries to draw'),
    },
    examples: [
      ['refute set.chr', 'look for a query with two results'],
      ['refute set.cproof --budget 20000', 'look harder, within the invariant'],
      ['refute set.chr --prolog', 'see whether order matters in SWI-Prolog'],
    ],
  },
  run: {
    summary: 'run a query',
    operands: ['FILE', 'QUERY'],
    details: `${FILE}\nAny rule may fire in any order, so a query may have several final states.\n${PROLOG}`,
    options: {
      all: { short: 'a', summary: 'list every final state, grouped by the equivalence' },
      prolog: { summary: 'run it in SWI-Prolog; --all then backtracks' },
      json,
      budget: budget('about how many steps to take, or with --prolog how many inferences'),
    },
    examples: [
      ["run set.chr 'set([]), item(a), item(b)'", 'show one derivation'],
      ["run set.cproof 'set([]), item(a), item(b)' --all", 'list the final states'],
      ["run set.chr 'set([]), item(a)' --prolog", 'what SWI-Prolog answers'],
    ],
  },
  audit: {
    summary: 'say in words what a file proves, and on what that rests',
    operands: ['FILE'],
    details: 'Checks a .cproof file, then prints the theorem with its definitions, semantics and assumptions.',
    options: { json },
    examples: [['audit set.cproof', 'what a reviewer has to read and believe']],
  },
  report: {
    summary: 'draw a proof as an HTML page, or one diagram',
    operands: ['FILE'],
    details: 'Checks a .cproof file and draws it. The page stands alone, and its diagrams are numbered for --diagram.',
    options: {
      output: { short: 'o', value: 'PATH', summary: 'write to a file; - is standard output' },
      format: { value: ['html', 'svg', 'dot', 'tikz'], summary: "the default follows the output's ending" },
      diagram: { value: 'N', summary: 'the diagram for svg, dot or tikz' },
    },
    examples: [
      ['report set.cproof -o set.html', 'the whole proof'],
      ['report set.cproof --diagram 1 --format tikz', 'one diagram, for a paper'],
    ],
  },
  fmt: {
    summary: 'lay out proof files',
    operands: ['[PATH...]'],
    details: `${FOLDERS}\nComments and meaning are kept.`,
    options: { check: { summary: 'write nothing, and exit 1 if a file would change' }, json },
    examples: [
      ['fmt proofs/', 'rewrite the files in place'],
      ['fmt --check', 'in a build'],
    ],
  },
  explain: {
    summary: 'explain a diagnostic code',
    operands: ['[CODE]'],
    details: 'Prints a failing and a mended example. Without CODE, lists the codes.',
    options: {},
    examples: [['explain incomplete-step', 'what error[incomplete-step] means']],
  },
  lsp: {
    summary: 'serve an editor',
    operands: [],
    details: 'Speaks the Language Server Protocol on standard input and output.',
    options: {
      stdio: { summary: 'changes nothing: some editors pass it' },
      clientProcessId: { value: 'N', summary: 'end when that process does' },
    },
    examples: [['lsp', "the command for an editor's settings"]],
  },
  help: {
    summary: 'print the help of a command',
    operands: ['[COMMAND]'],
    details: 'Without COMMAND, lists the commands.',
    options: {},
    examples: [['help check', 'the same as cproof check --help']],
  },
};
