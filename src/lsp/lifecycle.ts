// The protocol's rule that a server works only between `initialize` and `shutdown`, which its library leaves to us.

import { ErrorCodes, Message, ResponseError } from 'vscode-languageserver';
import type { Connection, MessageStrategy } from 'vscode-languageserver';

type Phase = 'new' | 'running' | 'ended';

/** Only a handler can answer a request, so one that is out of turn is passed on under this name. */
const OUT_OF_TURN = 'cproof/outOfTurn';

const REFUSALS: Readonly<Record<Phase, readonly [code: number, message: string]>> = {
  new: [ErrorCodes.ServerNotInitialized, 'the server is not initialized'],
  running: [ErrorCodes.InvalidRequest, 'the server is already initialized'],
  ended: [ErrorCodes.InvalidRequest, 'the server has shut down'],
};

/** A connection that refuses the requests, and drops the notifications, that come out of turn. */
export function withLifecycle(connect: (messageStrategy: MessageStrategy) => Connection): Connection {
  let phase: Phase = 'new';
  const connection = connect({
    handleMessage(message, next) {
      if (Message.isNotification(message)) {
        if (phase === 'running' || message.method === 'exit') next(message);
      } else if (!Message.isRequest(message)) next(message);
      else if (phase === (message.method === 'initialize' ? 'new' : 'running')) {
        phase = message.method === 'shutdown' ? 'ended' : 'running';
        next(message);
      } else next(Object.assign(message, { method: OUT_OF_TURN }));
    },
  });
  connection.onRequest(OUT_OF_TURN, () => new ResponseError(...REFUSALS[phase]));
  return connection;
}
