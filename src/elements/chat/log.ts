import type {AgentText} from '../../client/event-map.js';
import type {Surface} from '../../model/surface.js';
import {FocusKeeper} from '../rendering/focus-keeper.js';
import type {A2uiView} from '../view/view.js';
import type {SavedEntry} from './conversation.js';
import {make} from './shell.js';

type Look = Partial<Pick<A2uiView, 'theme' | 'strings' | 'enterKey'>>;

const TEXT_PATH = ['text'];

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
  /** The texts whose end is shown as unfinished. */
  readonly #unfinished = new Set<Surface>();
  readonly #focus = new FocusKeeper();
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

  /** @param isStreaming More of it may follow. */
  say({text, block, replaces}: AgentText, isStreaming = false): void {
    if (replaces) this.#remove((entry) => entry.from === 'agent' && entry.block === block);
    const open = this.#growing.find((entry) => entry.block === block);
    if (!open && !text.trim()) return;
    const entry = open ?? this.#startText(block);
    entry.text += text;
    entry.element.setData('text', '/text', entry.text.trimStart());
    if (!isStreaming) return;
    const surface = entry.element.client.getSurface('text')!;
    surface.unfinished.set(TEXT_PATH);
    this.#unfinished.add(surface);
  }

  /** Text that names no block has no other end. */
  endText(): void {
    this.finishTexts();
    this.#growing = this.#growing.filter(({block}) => block !== undefined);
  }

  finishTexts(): void {
    for (const surface of this.#unfinished) surface.unfinished.set(undefined);
    this.#unfinished.clear();
  }

  showSurfaces(surfaces: Surface[]): void {
    this.#focus.note();
    const live = new Set(surfaces);
    this.#remove((entry) => entry.from === 'surface' && !live.delete(entry.surface));
    for (const surface of live) this.#addSurface(surface);
    void surfaces[0]?.host.work.whenIdle().then(() => this.#focus.restore());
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
    this.finishTexts();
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
