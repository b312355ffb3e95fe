import type {ChatTurn} from '../../conversation/chat-turn.js';
import {FocusKeeper} from '../rendering/focus-keeper.js';
import {FollowEnd} from './follow-end.js';
import {TurnGroups} from './turn-groups.js';
import {TurnView, type TurnHost} from './turn-view.js';

/** Shows a conversation's turns. Only those that have changed are drawn again, so a long chat stays quick. */
export class ChatLog {
  readonly groups = new TurnGroups();
  readonly follow: FollowEnd;
  readonly #views = new Map<ChatTurn, TurnView>();
  /** The replies to a press that have yet to show something new. */
  readonly #unseen = new WeakSet<ChatTurn>();
  readonly #focus = new FocusKeeper();
  readonly #host: TurnHost;
  #last: ChatTurn | undefined;

  constructor(host: Omit<TurnHost, 'isInView' | 'reveal'>, onFollowChange: () => void) {
    this.follow = new FollowEnd(onFollowChange);
    this.#host = {...host, isInView: (id) => this.#isInView(id), reveal: (id) => this.#reveal(id)};
  }

  /** @param changed By default, all turns. */
  update(changed: Iterable<ChatTurn> = this.#host.conversation.transcript.turns): void {
    const {transcript, client} = this.#host.conversation;
    const {turns} = transcript;
    const last = turns.at(-1);
    this.#focus.note();
    for (const turn of new Set([...changed, this.#last, last])) {
      const position = turn ? turns.lastIndexOf(turn) : -1;
      if (position >= 0) this.#show(turn!, position, turn === last);
      else if (turn) this.#remove(turn);
    }
    this.#last = last;
    void client.parts.work.whenIdle().then(() => this.#focus.restore());
  }

  /** @param box The part `log`. */
  attach(box: HTMLElement): void {
    this.follow.attach(box);
    this.groups.attach(box);
  }

  #remove(turn: ChatTurn): void {
    const view = this.#views.get(turn);
    if (!view) return;
    view.removeChildren();
    this.groups.remove(view.section);
    this.#views.delete(turn);
  }

  #show(turn: ChatTurn, position: number, isLast: boolean): void {
    if (!this.#views.has(turn)) {
      const view = new TurnView(turn, this.#host);
      const later = this.#host.conversation.transcript.turns.slice(position + 1);
      const next = later.find((each) => this.#views.has(each));
      this.groups.add(view.section, next && this.#views.get(next)!.section);
      this.#views.set(turn, view);
      if (turn.request && !turn.prompt) this.#unseen.add(turn);
    }
    this.#views.get(turn)!.update(isLast);
    // The user may have scrolled up to press, and a change that is made up there needs no scrolling.
    if (turn.entries.some(({kind}) => kind !== 'update') && this.#unseen.delete(turn))
      this.follow.resume();
  }

  #placeOf(surfaceId: string): {section: HTMLElement; element: HTMLElement} | undefined {
    const {client, transcript} = this.#host.conversation;
    const surface = client.getSurface(surfaceId);
    const turn = surface && transcript.cards.turnOf(surface);
    const entry = turn?.entries.find((each) => each.kind === 'surface' && each.surface === surface);
    const view = turn && this.#views.get(turn);
    const element = entry && view?.children.get(entry.id);
    return element && {section: view!.section, element};
  }

  /** A sliver at the edge does not count. One that is gone needs no link. */
  #isInView(surfaceId: string): boolean {
    const place = this.#placeOf(surfaceId);
    const frame = place?.section.closest('[part=log]')?.getBoundingClientRect();
    if (!place || !frame) return true;
    if (this.groups.isFar(place.section)) return false;
    const box = place.element.getBoundingClientRect();
    const shown = Math.min(box.bottom, frame.bottom, innerHeight) - Math.max(box.top, frame.top, 0);
    return shown >= Math.min(box.height, frame.height, innerHeight) / 2;
  }

  #reveal(surfaceId: string): void {
    const place = this.#placeOf(surfaceId);
    if (!place) return;
    const {section, element} = place;
    this.groups.wake(section);
    this.follow.pause();
    element.tabIndex = -1;
    element.addEventListener('blur', () => element.removeAttribute('tabindex'), {once: true});
    element.focus({preventScroll: true});
    element.scrollIntoView({block: 'nearest'});
  }
}
