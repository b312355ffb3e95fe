import type {Catalog} from '../../catalog/catalog.js';
import {Intake} from '../../client/intake.js';
import type {Modules} from '../../client/modules.js';
import {Pipeline} from '../../client/pipeline.js';
import {Settings} from '../../client/settings.js';
import type {Stream} from '../../client/stream.js';
import type {A2uiError} from '../../common/errors.js';
import {member} from '../../common/json.js';
import type {Policy} from '../../guard/policy.js';
import type {Definition} from '../../model/definition.js';
import type {Surface} from '../../model/surface.js';
import type {ExportVersion} from '../../protocol/export/to-json-schema.js';
import {restoreUnfinished, saveState, type SavedState} from '../../protocol/saved-state.js';
import {forPage, type ReplyEvent} from '../events.js';
import {withoutLeftovers} from './reach.js';

/** What the page has been given too. */
export interface PageSettings {
  modules: Modules;
  catalogs: readonly Catalog[];
  policy: Policy | undefined;
  version: ExportVersion | undefined;
}

/** By id, the one that was changed last at the end. */
export type SavedSurfaces = ReadonlyMap<string, SavedState>;

/** How much of the text before a token may hold the start of a surface's id. */
const LOOK_BACK = 300;

/** The ids that Express and json-render give to a surface that the model has not named. */
const UNSPOKEN_IDS = ['default_surface', 'json-render'];

/** The page's surfaces as the server knows them. It reads a reply with the page's own code, and shows nothing. */
export class Screen {
  /** What the reply has said around its messages. */
  prose = '';
  /** How many messages of the reply have changed something. */
  revision = 0;
  readonly #errors: A2uiError[] = [];
  readonly #pipeline: Pipeline;
  readonly #intake: Intake;
  readonly #stream: Stream;
  readonly #saved: SavedSurfaces;
  /** A long conversation has many surfaces, so each is compiled only when the reply names it. */
  readonly #unloaded: Set<string>;
  readonly #loaded = new WeakSet<Definition>();
  #recentText = '';
  /** How much there was when the present text began, which a lone `</think>` goes back to. */
  #beforeText = {prose: 0, errors: 0};

  constructor(page: PageSettings, saved: SavedSurfaces = new Map()) {
    const settings = new Settings(page.modules);
    settings.catalogs = page.catalogs;
    settings.policy = page.policy;
    settings.environment.set({expressVersion: page.version});
    const report = (error: A2uiError) => void this.#errors.push(error);
    this.#pipeline = new Pipeline(settings, report);
    this.#pipeline.follow((trace) => {
      if (trace.kind === 'audit' && trace.token)
        this.revision += trace.outcome === 'undone' ? -1 : 1;
    });
    this.#intake = new Intake(this.#pipeline, {
      report,
      prose: ({text, replaces}) => (replaces ? this.#forgetText() : void (this.prose += text)),
      changed() {},
    });
    this.#stream = this.#intake.open({kind: 'reply', isTurn: true, skipsPreviews: true});
    this.#saved = saved;
    this.#unloaded = new Set(saved.keys());
    for (const id of UNSPOKEN_IDS) this.surface(id);
  }

  /** Those that the reply has made or changed, and not deleted. */
  get changed(): Surface[] {
    return [...this.#stream.surfaces].filter((each) => this.#pipeline.find(each.id) === each);
  }

  get isInsideMessage(): boolean {
    return this.#stream.isInsideMessage;
  }

  hasCreated(surface: Surface): boolean {
    return this.#stream.hasCreated(surface);
  }

  /** The reply has brought it. */
  isNew(definition: Definition): boolean {
    return !this.#loaded.has(definition);
  }

  surface(id: string): Surface | undefined {
    if (this.#unloaded.delete(id)) {
      const state = this.#saved.get(id)!;
      const {revision} = this;
      this.#pipeline.history.outside(new Set([id]), () => {
        for (const message of state.messages) this.#pipeline.apply(message, 'saved');
      });
      this.revision = revision;
      restoreUnfinished(state, this.#pipeline.surfaces);
      for (const each of this.#pipeline.find(id)?.definitions() ?? []) this.#loaded.add(each);
    }
    return this.#pipeline.find(id);
  }

  take(event: ReplyEvent): void {
    const content = member(event, event.type === 'text-delta' ? 'delta' : 'data');
    if (content && this.#unloaded.size)
      this.#loadNamedIn(typeof content === 'string' ? content : JSON.stringify(content));
    this.#stream.write(forPage(event));
    if (event.type === 'finish-step')
      this.#beforeText = {prose: this.prose.length, errors: this.#errors.length};
  }

  /** Whether a component of the reply would show by now. It compiles all of the unfinished message. */
  showsSomething(): boolean {
    for (const reader of this.#stream.readers) reader.preview();
    return this.changed.some((each) => each.definitionOf(each.rootId.get() ?? ''));
  }

  /** The errors since it was last asked. */
  takeErrors(): A2uiError[] {
    this.#beforeText.errors = 0;
    return this.#errors.splice(0);
  }

  /** Ends the reply, as the page does. @param wasCut It was stopped, or has failed. */
  end(wasCut: boolean): void {
    this.#intake[wasCut ? 'cancel' : 'close'](this.#stream);
  }

  /** By id, what has become of the surfaces that the reply has changed. A deleted one has no state. */
  changes(): [id: string, state: SavedState | undefined][] {
    const deleted = [...this.#saved.keys()].filter(
      (id) => !this.#unloaded.has(id) && !this.#pipeline.find(id),
    );
    return [
      ...deleted.map((id): [string, undefined] => [id, undefined]),
      ...this.changed.map((surface): [string, SavedState] => [
        surface.id,
        withoutLeftovers(saveState([surface]), surface),
      ]),
    ];
  }

  #forgetText(): void {
    this.prose = this.prose.slice(0, this.#beforeText.prose);
    this.#errors.splice(this.#beforeText.errors);
  }

  #loadNamedIn(piece: string): void {
    const text = this.#recentText + piece;
    this.#recentText = text.slice(-LOOK_BACK);
    if (!/["']/.test(piece)) return;
    for (const id of this.#unloaded) if (text.includes(id)) this.surface(id);
  }
}

/** The screen after a reply that was recorded. */
export function replay(
  page: PageSettings,
  saved: SavedSurfaces,
  events: ReplyEvent[],
  wasCut: boolean,
): Screen {
  const screen = new Screen(page, saved);
  for (const event of events) screen.take(event);
  screen.end(wasCut);
  return screen;
}

/** Applies what a reply has changed. */
export function applyChanges(
  surfaces: Map<string, SavedState>,
  changes: (readonly [string, SavedState | null | undefined])[],
): void {
  for (const [id, state] of changes) {
    surfaces.delete(id);
    if (state) surfaces.set(id, state);
  }
}
