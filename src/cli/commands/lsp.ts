import { createConnection } from 'vscode-languageserver/node.js';
import { withLifecycle } from '../../lsp/lifecycle.js';
import { serve } from '../../lsp/server.js';
import { EXIT } from '../command.js';
import { version } from '../help.js';

/** Never returns: the protocol's library ends the process, with the exit code that the protocol asks for. */
export function command(): Promise<number> {
  const connection = withLifecycle((messageStrategy) =>
    createConnection(process.stdin, process.stdout, { messageStrategy }),
  );
  process.stdout.once('error', () => process.exit(EXIT.failed));
  serve(connection, version());
  return new Promise(() => {});
}
