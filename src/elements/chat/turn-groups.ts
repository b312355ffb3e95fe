// For each frame, the browser goes through all that is laid out, and for each new element, through
// all that have styles. So the turns stand in groups, and a group far out of view has neither. It
// stays in the DOM, for find-in-page and screen readers. See also `rendering/dormancy.ts`.
import {sleep, wake} from '../rendering/dormancy.js';
import {make} from './shell.js';

const TURNS_IN_A_GROUP = 10;

const shownIn = (group: Element) =>
  [...group.querySelectorAll('slot')].flatMap((slot) => slot.assignedElements());

/** Holds the sections of a log's turns. */
export class TurnGroups {
  readonly element = make('div', {className: 'a2ui-turns'});
  #nearness: IntersectionObserver | undefined;

  /** @param next The section that it goes before. By default, it is the last. */
  add(section: HTMLElement, next: HTMLElement | undefined): void {
    const last = this.element.lastElementChild;
    if (next) next.before(section);
    else if (last && last.childElementCount < TURNS_IN_A_GROUP) last.append(section);
    else {
      this.element.append(this.#newGroup(section));
      if (last) this.#nearness?.observe(last);
    }
    this.wake(section);
  }

  remove(section: HTMLElement): void {
    const group = section.parentElement!;
    this.wake(section);
    section.remove();
    if (group.childElementCount) return;
    this.#nearness?.unobserve(group);
    group.remove();
  }

  /** @param log The box that scrolls. */
  attach(log: Element): void {
    if (this.#nearness) return;
    this.#nearness = new IntersectionObserver(
      (changes) => changes.forEach((change) => this.#noteNearness(change)),
      {root: log, rootMargin: '200% 0px'},
    );
    for (const group of [...this.element.children].slice(0, -1)) this.#nearness.observe(group);
  }

  isFar(section: HTMLElement): boolean {
    return section.parentElement!.hasAttribute('data-far');
  }

  /** Call it before measuring a section, or scrolling to it. */
  wake(section: HTMLElement): void {
    this.#setNear(section.parentElement!);
  }

  wakeAll(): void {
    for (const group of this.element.children) this.#setNear(group as HTMLElement);
  }

  #newGroup(section: HTMLElement): HTMLElement {
    const group = make('div', {}, section);
    group.addEventListener('contentvisibilityautostatechange', () => sleepIfSkipped(group));
    return group;
  }

  #noteNearness({target, isIntersecting, boundingClientRect}: IntersectionObserverEntry): void {
    const group = target as HTMLElement;
    if (isIntersecting) return this.#setNear(group);
    // In a chat that is hidden, it has no height to keep.
    if (!boundingClientRect.height) return;
    group.style.height = getComputedStyle(group).height;
    group.toggleAttribute('data-far', true);
    // Chromium raises no event if the group was also skipped when it was last far.
    requestAnimationFrame(() => setTimeout(sleepIfSkipped, 0, group));
  }

  #setNear(group: HTMLElement): void {
    group.removeAttribute('data-far');
    group.style.height = '';
    setDormant(group, false);
  }
}

/** The browser does not skip a group that has the focus, a selection or an open dialog. */
function sleepIfSkipped(group: HTMLElement): void {
  const isSkipped = !group.firstElementChild?.checkVisibility({contentVisibilityAuto: true});
  setDormant(group, isSkipped && group.hasAttribute('data-far'));
}

function setDormant(group: HTMLElement, isDormant: boolean): void {
  if (isDormant === group.hasAttribute('data-dormant')) return;
  group.toggleAttribute('data-dormant', isDormant);
  shownIn(group).forEach(isDormant ? sleep : wake);
}
