// What the worker and its client say to each other.

export type Token = string | number;

/** A `goal` is a request of `driver.pl`. An image is the state of Prolog just after a load, and the client numbers them. */
export type Request =
  | {
      readonly kind: 'load';
      readonly image: number;
      readonly goal: string;
      readonly path: string;
      readonly text: string;
      /** An image that is no longer needed. */
      readonly forget?: number;
    }
  | { readonly kind: 'ask'; readonly image: number; readonly goal: string; readonly fresh: boolean };

export interface Reply {
  /** Absent if the program got past the driver, as `abort/0` does. */
  readonly tokens?: Token[];
  readonly output: string;
  readonly outputIsCut: boolean;
  /** What went to standard error. */
  readonly errors: string;
  readonly wantedInput: boolean;
}

export type Message =
  | { readonly kind: 'ready' }
  | { readonly kind: 'fetch'; readonly path: string }
  | { readonly kind: 'reply'; readonly reply: Reply }
  | { readonly kind: 'crashed' };
