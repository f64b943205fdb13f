// The requests that await an answer. One is given up when the editor cancels it, or an edit overtakes it.

import { LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import type { CancellationToken } from 'vscode-languageserver';

interface Pending {
  readonly path: string;
  readonly survivesEdits: boolean;
  readonly controller: AbortController;
}

export class Requests {
  private readonly pending = new Set<Pending>();

  /** The signal tells `work` that its answer is no longer wanted. The editor has then had an error for it. */
  async answer<Answer>(
    about: Omit<Pending, 'controller'>,
    token: CancellationToken,
    work: (signal: AbortSignal) => Promise<Answer>,
  ): Promise<Answer> {
    const controller = new AbortController();
    const { signal } = controller;
    const request = { ...about, controller };
    const cancel = (): void => controller.abort(new ResponseError(LSPErrorCodes.RequestCancelled, 'cancelled'));
    const aborted = new Promise<never>((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)));
    const listener = token.onCancellationRequested(cancel);
    if (token.isCancellationRequested) cancel();
    this.pending.add(request);
    try {
      return await Promise.race([aborted, work(signal)]);
    } finally {
      listener.dispose();
      this.pending.delete(request);
    }
  }

  edited(path: string): void {
    this.abandon((request) => request.path === path && !request.survivesEdits);
  }

  closed(path: string): void {
    this.abandon((request) => request.path === path);
  }

  private abandon(isStale: (request: Pending) => boolean): void {
    for (const { controller } of [...this.pending].filter(isStale))
      controller.abort(new ResponseError(LSPErrorCodes.ContentModified, 'the file has changed'));
  }
}
