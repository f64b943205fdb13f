import { createConnection } from 'vscode-languageserver/node.js';
import { serve } from '../../lsp/server.js';
import { version } from '../help.js';

/** Never returns: the protocol's library ends the process, with the exit code that the protocol asks for. */
export function command(): Promise<number> {
  serve(createConnection(process.stdin, process.stdout), version());
  return new Promise(() => {});
}
