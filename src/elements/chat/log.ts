import type {AgentText} from '../../client/event-map.js';
import type {Surface} from '../../model/surface.js';
import type {A2uiView} from '../view/view.js';
import type {SavedEntry} from './conversation.js';
import {make} from './shell.js';

type Look = Partial<Pick<A2uiView, 'theme' | 'strings'>>;

type Entry = {element: HTMLElement} & (
  | {from: 'user'; text: string}
  | {from: 'agent'; text: string; block: string | undefined; element: A2uiView}
  | {from: 'surface'; surface: Surface}
);

/** The prompts, texts and surfaces of a chat, in order. They are its light children, which the page can style. */
export class ChatLog {
  #entries: Entry[] = [];
  #look: Look = {};
  /** The texts since the last prompt or surface, which may still grow. */
  #growing: (Entry & {from: 'agent'})[] = [];
  readonly #host: HTMLElement;
  readonly #resizes: ResizeObserver;

  /** @param resizes Observes each entry. */
  constructor(host: HTMLElement, resizes: ResizeObserver) {
    this.#host = host;
    this.#resizes = resizes;
  }

  set look(look: Look) {
    this.#look = look;
    for (const {from, element} of this.#entries) if (from !== 'user') Object.assign(element, look);
  }

  addPrompt(text: string): void {
    const element = make('div', {}, text);
    element.dataset['from'] = 'user';
    this.#add({from: 'user', text, element});
  }

  say({text, block, replaces}: AgentText): void {
    if (replaces) this.#remove((entry) => entry.from === 'agent' && entry.block === block);
    const open = this.#growing.find((entry) => entry.block === block);
    if (!open && !text.trim()) return;
    const entry = open ?? this.#startText(block);
    entry.text += text;
    entry.element.setData('text', '/text', entry.text.trim());
  }

  /** Text that names no block has no other end. */
  endText(): void {
    this.#growing = this.#growing.filter(({block}) => block !== undefined);
  }

  showSurfaces(surfaces: Surface[]): void {
    const live = new Set(surfaces);
    this.#remove((entry) => entry.from === 'surface' && !live.delete(entry.surface));
    for (const surface of live) this.#addSurface(surface);
  }

  save(): SavedEntry[] {
    return this.#entries.map((entry) =>
      entry.from === 'surface'
        ? {surfaceId: entry.surface.id}
        : {from: entry.from, text: entry.text.trim()},
    );
  }

  /** Replaces all entries. A surface that they do not name comes last. */
  load(entries: SavedEntry[], surfaces: Surface[]): void {
    this.#remove(() => true);
    const unplaced = new Map(surfaces.map((surface) => [surface.id, surface]));
    for (const entry of entries) {
      this.#growing = [];
      if ('surfaceId' in entry) {
        const surface = unplaced.get(entry.surfaceId);
        unplaced.delete(entry.surfaceId);
        if (surface) this.#addSurface(surface);
      } else if (entry.from === 'user') this.addPrompt(entry.text);
      else this.say({text: entry.text});
    }
    this.#growing = [];
    this.showSurfaces(surfaces);
  }

  /** The agent's text is a surface with one Text, and so gets the same markdown and theme. */
  #startText(block: string | undefined) {
    const element = make('a2ui-view', this.#look);
    const components = [{id: 'root', component: 'Text', text: {'@path': '/text'}}];
    element.addEventListener('a2ui-change', (event) => event.stopPropagation());
    element.push({version: '1.0', createSurface: {surfaceId: 'text', components}});
    const entry = {from: 'agent' as const, text: '', block, element};
    const growing = [...this.#growing, entry];
    this.#add(entry);
    this.#growing = growing;
    return entry;
  }

  #addSurface(surface: Surface): void {
    const element = make('a2ui-surface', {surface, ...this.#look, relaysErrors: false});
    this.#add({from: 'surface', surface, element});
  }

  #add(entry: Entry): void {
    this.#growing = [];
    this.#entries.push(entry);
    this.#resizes.observe(entry.element);
    this.#host.append(entry.element);
  }

  #remove(test: (entry: Entry) => boolean): void {
    const gone = new Set(this.#entries.filter(test));
    if (!gone.size) return;
    for (const {element} of gone) {
      this.#resizes.unobserve(element);
      element.remove();
    }
    this.#entries = this.#entries.filter((entry) => !gone.has(entry));
    this.#growing = this.#growing.filter((entry) => !gone.has(entry));
  }
}
