// Loads programs into real SWI-Prolog and runs queries on them. This is the only place where a user's code is run.

import { dirname, extname, isAbsolute, join, relative, resolve } from 'node:path';
import type { Source } from '../trusted/chr/span.js';
import { argsOf, atom, compound, freshVariable, integer, list, substitute } from '../trusted/chr/term.js';
import type { Term, Variable } from '../trusted/chr/term.js';
import { DiagnosticError } from '../trusted/syntax/diagnostic.js';
import type { Files } from '../trusted/syntax/files.js';
import { listingOf } from './listing.js';
import type { Listing } from './listing.js';
import { endedBy, outcomeOf } from './outcome.js';
import type { Outcome } from './outcome.js';
import type { Reply, Request } from './protocol.js';
import { Thread } from './thread.js';
import type { Loss } from './thread.js';
import { canonical, itemsOf, stringTerm, termOf, textOf } from './tokens.js';

export interface LoadOptions {
  /** Where the files that the program loads come from. Without it there are none. */
  readonly files?: Files;
  /** The numbers of all the rules, from 0, in the order in which to load them. */
  readonly order?: readonly number[];
  /** Have each rule report that it fires. */
  readonly traced?: boolean;
  readonly seconds?: number;
}

export interface RunOptions {
  /** For each answer. */
  readonly inferences?: number;
  readonly seconds?: number;
  /** How many answers to ask for. */
  readonly answers?: number;
  /**
   * Start from the state just after loading, watch for random numbers, and give the answers as text too.
   * Other runs are much faster, but see what earlier ones have asserted.
   */
  readonly careful?: boolean;
}

export interface LoadedProgram extends Listing {
  /** Runs the text of a query in the program's module. */
  run(query: string, options?: RunOptions): Promise<Outcome>;
  /** The term of each text, under the program's operators and with named variables, or nothing if it has none. */
  read(texts: readonly string[]): Promise<(Term | undefined)[]>;
}

/** Each takes some tens of megabytes. A program whose image was dropped is loaded again when it is needed. */
const KEPT_IMAGES = 4;

const SOURCE_ENDINGS = ['.pl', '.prolog', '.pro', '.chr'];

const requestOf = (name: string, ...args: Term[]): string => canonical(compound(name, args));

/** The sandbox has the folders of the disk, in the form of POSIX, below one of its own. */
const ROOT = '/disk';
const inSandbox = (path: string): string => `${ROOT}/${resolve(path).replaceAll('\\', '/').replace(/^\//, '')}`;

/** A program may load what lies in its folder or below, and Prolog sources anywhere. */
function sourceAt(wanted: string, main: Source, files: Files | undefined): Source | undefined {
  const onDisk = (wanted.startsWith(`${ROOT}/`) ? wanted.slice(ROOT.length) : wanted).replace(/^\/(?=\w:)/, '');
  const way = relative(dirname(main.path), onDisk);
  if ((way.startsWith('..') || isAbsolute(way)) && !SOURCE_ENDINGS.includes(extname(way))) return undefined;
  try {
    return files?.read(isAbsolute(way) ? way : join(dirname(main.path), way));
  } catch (error) {
    if (error instanceof DiagnosticError) return undefined;
    throw error;
  }
}

function withNames(read: Term): Term | undefined {
  const [term, names] = argsOf(read);
  const pairs = itemsOf(names).map(argsOf);
  return (
    term && substitute(term, new Map(pairs.map(([name, of]) => [(of as Variable).id, freshVariable(textOf(name))])))
  );
}

/** One SWI-Prolog, for any number of programs. Await each call before the next, and `close` it at the end. */
export class Prolog {
  private thread?: Thread;
  /** The images that the thread has, the least recently used first. */
  private readonly images = new Set<number>();
  private imageCount = 0;

  async load(source: Source, options: LoadOptions = {}): Promise<LoadedProgram> {
    const { files, order = [], traced = false, seconds = 20 } = options;
    const [image, path] = [this.imageCount++, inSandbox(source.path)];
    const sources = new Map([[path, source]]);
    const fetch = (wanted: string): string | undefined => {
      const found = sources.get(wanted) ?? sourceAt(wanted, source, files);
      if (found) sources.set(wanted, found);
      return found?.text;
    };
    const load = (): Promise<Reply | Loss> => {
      const [forget] = this.images.size >= KEPT_IMAGES ? this.images : [];
      if (forget !== undefined) this.images.delete(forget);
      const goal = requestOf('load', atom(path), list(order.map(integer)), atom(String(traced)));
      return this.send({ kind: 'load', image, goal, path, text: source.text, forget }, seconds, fetch);
    };
    const ask = async (goal: string, fresh: boolean, limit: number): Promise<Reply | Loss> => {
      const reloaded = this.images.has(image) ? undefined : await load();
      return typeof reloaded === 'string' ? reloaded : this.send({ kind: 'ask', image, goal, fresh }, limit, fetch);
    };
    return {
      ...listingOf(await load(), sources),
      async run(query, { inferences = 1_000_000, seconds: limit = 10, answers = 1, careful = false } = {}) {
        const goal = requestOf('run', stringTerm(query), integer(inferences), integer(answers), atom(String(careful)));
        const reply = await ask(goal, careful, limit);
        return typeof reply === 'string' ? endedBy({ kind: 'bound', bound: reply }) : outcomeOf(reply);
      },
      async read(texts) {
        const reply = await ask(requestOf('read_all', list(texts.map(stringTerm))), false, seconds);
        return typeof reply !== 'string' && reply.tokens ? itemsOf(termOf(reply.tokens)).map(withNames) : [];
      },
    };
  }

  async close(): Promise<void> {
    const { thread } = this;
    this.thread = undefined;
    this.images.clear();
    await thread?.stop();
  }

  private async send(
    request: Request,
    seconds: number,
    fetch: (path: string) => string | undefined,
  ): Promise<Reply | Loss> {
    this.images.delete(request.image);
    this.images.add(request.image);
    const reply = await (this.thread ??= new Thread()).ask(request, seconds, fetch);
    if (typeof reply === 'string') await this.close();
    return reply;
  }
}

export async function withProlog<Result>(work: (prolog: Prolog) => Promise<Result>): Promise<Result> {
  const prolog = new Prolog();
  try {
    return await work(prolog);
  } finally {
    await prolog.close();
  }
}
