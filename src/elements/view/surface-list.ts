import type {A2uiClient} from '../../client/client.js';
import type {Surface} from '../../model/surface.js';
import {LONG_LIST, sleepIfFar, wakeIfNear} from '../rendering/dormancy.js';
import {SETTINGS, type SettingsElement} from '../settings-element.js';
import {A2uiSurface} from '../surface.js';

/** This many elements are added in one task. */
const PORTION = 500;

type View = SettingsElement & {readonly client: A2uiClient};

/** Keeps an `<a2ui-surface>` in a view for each surface of its client. */
export class SurfaceList {
  readonly #elements = new Map<Surface, A2uiSurface>();
  readonly #view: View;

  constructor(view: View) {
    this.#view = view;
  }

  get isLong(): boolean {
    return this.#elements.size >= LONG_LIST;
  }

  update(settingsChanged: boolean): void {
    this.#removeOld();
    const view = this.#view;
    if (settingsChanged) for (const element of this.#elements.values()) this.#passSettings(element);
    const most = this.#elements.size + PORTION;
    let previous: Element | undefined;
    let position = 0;
    for (const surface of view.client.surfaces) {
      if (this.#elements.size === most) return view.work.inNextTask(() => view.requestUpdate());
      previous = this.#elements.get(surface) ?? this.#add(surface, previous, position);
      wakeIfNear(previous, position++);
    }
  }

  #removeOld(): void {
    const view = this.#view;
    if (!view.hasUpdated) {
      // Empty shells, if the page's HTML was copied while it showed surfaces.
      for (const stale of view.querySelectorAll(':scope > [data-a2ui-surface]')) stale.remove();
    }
    for (const [surface, element] of this.#elements) {
      if (view.client.getSurface(surface.id) === surface) continue;
      element.remove();
      this.#elements.delete(surface);
    }
  }

  /** @param previous An undone deletion brings a surface back before later ones. */
  #add(surface: Surface, previous: Element | undefined, position: number): A2uiSurface {
    const view = this.#view;
    const element = Object.assign(new A2uiSurface(), {surface, relaysErrors: false});
    this.#passSettings(element);
    sleepIfFar(element, view, position);
    const next = previous ? previous.nextSibling : view.querySelector(':scope > a2ui-surface');
    view.insertBefore(element, next);
    this.#elements.set(surface, element);
    return element;
  }

  #passSettings(element: A2uiSurface): void {
    for (const name of SETTINGS) Object.assign(element, {[name]: this.#view[name]});
  }
}
