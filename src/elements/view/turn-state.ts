import {peekError} from '../../client/error-event.js';
import type {ConnectionStatus} from '../../client/event-map.js';
import type {A2uiError} from '../../common/errors.js';

export interface Notice {
  kind: 'failed' | 'paused';
  /** The server's own. */
  words: string | undefined;
}

/** Follows a view's events for what its user is told of the conversation. */
export class TurnState {
  status: ConnectionStatus = 'idle';
  /** It stays until the user does something new, so that a turn from the queue does not wipe it. */
  notice: Notice | undefined;
  readonly #view: HTMLElement & {requestUpdate(): void};

  constructor(view: HTMLElement & {requestUpdate(): void}) {
    this.#view = view;
    view.addEventListener('a2ui-status', ({detail: {status}}) => this.#onStatus(status));
    view.addEventListener('a2ui-error', (event) => this.#onError(peekError(event)));
  }

  #onStatus(status: ConnectionStatus): void {
    const wasAtRest = this.status === 'idle' || this.status === 'failed';
    this.status = status;
    if (status === 'failed') this.show(this.notice ?? {kind: 'failed', words: undefined});
    else if (wasAtRest) this.show(undefined);
  }

  #onError({code, severity, agentMessage: words}: A2uiError): void {
    if (code === 'TURN_PAUSED') this.show({kind: 'paused', words});
    else if (code === 'TRANSPORT_FAILED' && severity === 'error')
      this.show({kind: 'failed', words});
  }

  show(notice: Notice | undefined): void {
    if (notice === this.notice) return;
    this.notice = notice;
    this.#view.requestUpdate();
  }
}
