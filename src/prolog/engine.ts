// SWI-Prolog in WebAssembly, with no way out: its files are in memory, it has no input, and it cannot call JavaScript.

import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { posix } from 'node:path';
import type { Reply, Token } from './protocol.js';

/** The parts of Node's WebAssembly and of `swipl-wasm` that are used here. Neither comes with types for them. */
type Import = (...args: number[]) => unknown;
type Imports = Record<string, Record<string, Import>>;
interface Memory {
  readonly buffer: ArrayBuffer;
}
declare const WebAssembly: {
  readonly Memory: new () => Memory;
  readonly Module: new (bytes: Uint8Array) => object;
  readonly Instance: new (module: object, imports: Imports) => { readonly exports: object };
};
interface Swipl {
  readonly FS: {
    mkdirTree(path: string): void;
    writeFile(path: string, text: string): void;
    unlink(path: string): void;
    createDevice(folder: string, name: string, input: null, output: (byte: number) => void): void;
  };
  readonly prolog: { query(goal: string, input?: object): { once(): { Tokens?: Token[] } } };
}

const MEMORY_BYTES = 512 * 2 ** 20;
const OUTPUT_BYTES = 2 ** 18;
const NEWLINE = 10;

/** All the imports by which the WebAssembly code can have JavaScript evaluated. */
const BRIDGE = ['_emscripten_run_script', '_emscripten_asm_const_int', '_emscripten_asm_const_ptr'];

/** Cuts the bridge below Prolog, where no program can restore it, and bounds the memory. */
function confine(imports: Imports): void {
  const replace = (name: string, by: (original: Import) => Import): void => {
    const places = Object.values(imports).flatMap((table) =>
      Object.keys(table).flatMap((key) => (table[key]!.name === name ? [{ table, key }] : [])),
    );
    if (places.length === 0) throw new Error(`this swipl-wasm has no import ${name}, so it cannot be confined`);
    for (const { table, key } of places) table[key] = by(table[key]!);
  };
  for (const name of BRIDGE) replace(name, () => () => 0);
  replace('_emscripten_resize_heap', (resize) => (bytes) => bytes >>> 0 <= MEMORY_BYTES && resize(bytes));
}

/** What is written to a stream, up to a bound. */
class Capture {
  private bytes: number[] = [];

  readonly put = (byte: number): void => {
    if (this.bytes.length < OUTPUT_BYTES) this.bytes.push(byte);
  };

  get isFull(): boolean {
    return this.bytes.length >= OUTPUT_BYTES;
  }

  take(): string {
    const text = Buffer.from(this.bytes).toString();
    this.bytes = [];
    return text;
  }
}

export interface Engine {
  /** Has `driver.pl` serve a request. */
  ask(request: string): Reply;
  /** Replaces the copies of the last program's files by this one. */
  startWith(path: string, text: string): void;
  /** All that Prolog knows lies in its memory, so a copy of that is a state to come back to. */
  save(): Uint8Array;
  restore(image: Uint8Array): void;
}

/** `fetch` gives the text of a file that the program loads, if there is one. */
export async function startEngine(fetch: (path: string) => string | undefined): Promise<Engine> {
  const require = createRequire(import.meta.url);
  const start = require('swipl-wasm/dist/swipl-node.js') as (options: object) => Promise<Swipl>;
  const code = new WebAssembly.Module(readFileSync(require.resolve('swipl-wasm/dist/swipl/swipl-web.wasm')));
  const [output, errors, wanted] = [new Capture(), new Capture(), new Capture()];
  let memory!: Memory;
  let wantedInput = false;
  const { FS, prolog } = await start({
    arguments: ['-q'],
    stdin() {
      wantedInput = true;
      return null;
    },
    stdout: output.put,
    stderr: errors.put,
    instantiateWasm(imports: Imports, receive: (instance: object) => void) {
      confine(imports);
      const instance = new WebAssembly.Instance(code, imports);
      memory = Object.values(instance.exports).find((value) => value instanceof WebAssembly.Memory) as Memory;
      receive(instance);
    },
  });

  const copies = new Set<string>();
  const copy = (path: string, text: string | undefined): void => {
    if (text === undefined) return;
    FS.mkdirTree(posix.dirname(path));
    FS.writeFile(path, text);
    copies.add(path);
  };
  FS.createDevice('/dev', 'sources', null, (byte) => {
    if (byte !== NEWLINE) return wanted.put(byte);
    const path = wanted.take();
    if (!copies.has(path)) copy(path, fetch(path));
  });
  FS.writeFile('/swipl/driver.pl', readFileSync(new URL('../prolog/driver.pl', import.meta.url), 'utf8'));
  prolog.query("load_files('/swipl/driver.pl', [])").once();

  const engine: Engine = {
    ask(request) {
      wantedInput = false;
      const { Tokens: tokens } = prolog.query('cproof_driver:serve(Text, Tokens)', { Text: request }).once();
      return { tokens, wantedInput, outputIsCut: output.isFull, output: output.take(), errors: errors.take() };
    },
    startWith(path, text) {
      for (const old of copies) FS.unlink(old);
      copies.clear();
      copy(path, text);
    },
    save: () => new Uint8Array(memory.buffer).slice(),
    restore: (image) => new Uint8Array(memory.buffer).set(image),
  };
  const { tokens, errors: complaint } = engine.ask('prepare');
  if (!tokens) throw new Error(`SWI-Prolog did not start: ${complaint}`);
  return engine;
}
