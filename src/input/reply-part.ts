/** A yes or no that the agent waits for. */
export interface Question {
  /** What the answer names. */
  id: string;
  /** The tool call that it is about, if there is one. */
  callId?: string;
  words?: string;
}

/** What a reply consists of, whichever back end it came from. */
export type ReplyPart =
  /** Text that may have messages in it. Pieces with one `block` belong together, and one that `isApart` begins a paragraph. */
  | {kind: 'text'; text: string; block?: string; isApart?: boolean}
  /** The whole of a block, in place of what was said in it before. */
  | {kind: 'restated'; text: string; block: string}
  /** A piece of what the model thinks, which is no part of its answer. */
  | {kind: 'reasoning'; text: string}
  /** A text is complete. With `mayStartOver` the model writes on, so a text that ends inside a message was a failed try. */
  | {kind: 'end'; block?: string; mayStartOver?: boolean}
  /** `resetStep` takes back the text and the messages since the last `step`. */
  | {kind: 'step' | 'resetStep'}
  /** Something of the server's own, which is only for the host. */
  | {kind: 'event'; name: string; data: unknown}
  /** Whole messages. With `id` or `before`, they are all there are so far, and only what is new applies. */
  | {kind: 'messages'; value: unknown; id?: string; before?: unknown[]}
  /**
   * A step of a tool call: its name, a piece of its arguments as JSON text, or all of them. Where `id` is
   * only a position, which later calls use again, `callId` comes with the name.
   */
  | {kind: 'call'; id: string; callId?: unknown; name?: unknown; piece?: unknown; input?: unknown}
  /**
   * What a tool gave, or why it gave nothing. `name` and `input` are for a call that this reply has not
   * told of. With `isPlain`, messages in the output are not shown.
   */
  | {
      kind: 'result';
      id: string;
      name?: unknown;
      input?: unknown;
      output?: unknown;
      outcome?: 'running' | 'failed' | 'declined';
      isPlain?: boolean;
    }
  /** The server turns the open calls into messages itself. */
  | {kind: 'dropCalls'}
  | {kind: 'failure'; words: string | undefined}
  /** The agent waits for the user. */
  | {kind: 'pause'; words: string; questions?: Question[]};
