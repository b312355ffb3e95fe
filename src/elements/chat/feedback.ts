/** The `detail` of `a2ui-feedback`. */
export interface Feedback {
  /** The same as the route's `onTurn` gets. */
  turnId: string;
  /** Undefined if the user has taken it back. */
  rating: 'up' | 'down' | undefined;
  prompt: string | undefined;
  /** The reply's markdown. */
  text: string;
}

declare global {
  interface GlobalEventHandlersEventMap {
    'a2ui-feedback': CustomEvent<Feedback>;
  }
}
