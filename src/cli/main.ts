// Runs one command line, and turns every way in which it can end into output and an exit code.

import { isStackOverflow, resultOf, withinLimits } from '../check/failure.js';
import type { FileResult } from '../check/result.js';
import { wholeFile } from '../disk/files.js';
import { printable } from '../print/text.js';
import { renderDiagnostic } from '../report/diagnostic.js';
import { printJson, reportOf } from '../report/json.js';
import { COLOURFUL, PLAIN } from '../report/palette.js';
import { placeOfCommand, readArguments, usageOf } from './arguments.js';
import { EXIT, UsageError } from './command.js';
import type { Command, Context, Stream } from './command.js';
import { commandHelp, overview, version } from './help.js';

export type Sink = Omit<Stream, 'palette'>;

/** The world around a command. */
export interface Host {
  readonly out: Sink;
  readonly err: Sink;
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly load: (name: string) => Command | Promise<Command>;
  /** Runs the same command line on a larger stack. Absent if the stack is as large as it gets. */
  readonly restart?: () => Promise<number>;
}

/** A failure of cproof itself, with the file that brought it out. */
class Bug extends Error {
  constructor(
    readonly path: string,
    cause: unknown,
  ) {
    super('bug', { cause });
  }
}

function withColour(sink: Sink, when: string | undefined, env: Host['env']): Stream {
  const forced = env.FORCE_COLOR ? env.FORCE_COLOR !== '0' : undefined;
  const automatic = !env.NO_COLOR && (forced ?? (sink.isTerminal && env.TERM !== 'dumb'));
  return { ...sink, palette: when === 'always' || (when !== 'never' && automatic) ? COLOURFUL : PLAIN };
}

async function dispatch(words: readonly string[], host: Host): Promise<number> {
  const place = placeOfCommand(words);
  const name = words[place] ?? 'help';
  const given = readArguments(
    name,
    words.filter((_, index) => index !== place),
  );
  const out = withColour(host.out, given.value('color'), host.env);
  if (given.flag('version')) out.write(`cproof ${version()}\n`);
  else if (given.flag('help'))
    out.write(place < 0 ? overview(out.palette) : commandHelp(name, usageOf(name), out.palette));
  else if (place < 0) throw new UsageError('no command was given', overview(PLAIN).trimEnd());
  else {
    const attempt: Context['attempt'] = (path, work) => {
      try {
        return withinLimits(path, work, host.restart !== undefined);
      } catch (error) {
        throw isStackOverflow(error) || error instanceof UsageError ? error : new Bug(path, error);
      }
    };
    const command = await host.load(name);
    return command({ ...given, out, err: withColour(host.err, given.value('color'), host.env), attempt });
  }
  return EXIT.ok;
}

/** Read from the raw words, because a command line that cannot be parsed must still get its JSON. */
const wantsJson = (words: readonly string[]): boolean =>
  words.some(
    (word, index) =>
      word === '--json' || word === '--format=json' || (word === 'json' && words[index - 1] === '--format'),
  );

/** Ends a command that could not get to its files. */
export function refuse(result: FileResult, words: readonly string[], host: Host): number {
  const { palette } = withColour(host.err, undefined, host.env);
  if (wantsJson(words)) host.out.write(printJson({ files: [reportOf(result)] }));
  else for (const diagnostic of result.diagnostics) host.err.write(renderDiagnostic(diagnostic, palette));
  return EXIT.refused;
}

export function reportBug(thrown: unknown, words: readonly string[], host: Host): number {
  const [error, file] = thrown instanceof Bug ? [thrown.cause, thrown.path] : [thrown, undefined];
  const message = error instanceof Error ? error.message : String(error);
  if (wantsJson(words)) host.out.write(printJson({ files: [], error: { code: 'internal-error', message, file } }));
  const trace = words.includes('--backtrace') && error instanceof Error ? error.stack : undefined;
  const lines = [
    `internal error${file === undefined ? '' : ` on ${file}`}: ${message}`,
    trace ?? 'This is a bug in cproof, and says nothing about your proof. --backtrace prints where it happened.',
  ];
  host.err.write(`${printable(lines.join('\n'))}\n`);
  return EXIT.bug;
}

export async function main(words: readonly string[], host: Host): Promise<number> {
  try {
    return await dispatch(words, host);
  } catch (error) {
    if (host.restart && isStackOverflow(error)) return host.restart();
    if (!(error instanceof UsageError)) return reportBug(error, words, host);
    const notes = error.help === undefined ? [] : [{ title: 'help', text: error.help }];
    return refuse(resultOf('', [{ code: 'usage', message: error.message, span: wholeFile(''), notes }]), words, host);
  }
}
