import {copyJson} from '../common/copy-json.js';
import {sameJson} from '../common/json.js';
import {makeError, quote, type A2uiError} from '../common/errors.js';
import {takeCensus} from '../guard/census.js';
import {checkComposition} from '../guard/composition.js';
import type {Update, Verify} from '../guard/guard.js';
import type {Definition} from '../model/definition.js';
import type {Environment} from '../model/environment.js';
import {History} from '../model/history.js';
import {HostData} from '../model/host-data.js';
import type {SurfaceHost} from '../model/host.js';
import type {Instance} from '../model/instance.js';
import {rollBack} from '../model/operations.js';
import type {Operation, UndoLog, Write} from '../model/operations.js';
import {SurfaceStore} from '../model/surface-store.js';
import type {Surface} from '../model/surface.js';
import {mendEnvelope} from '../protocol/mend-envelope.js';
import {Translation} from '../protocol/translation.js';
import {translate} from '../protocol/translate.js';
import {NO_AGENT, type AgentSide} from './agent-side.js';
import {mendCut} from './mend-cut.js';
import {Entries, type ReplyEntries} from './entries.js';
import {Journal, type Trace} from './journal.js';
import type {ReplyListener} from './listener.js';
import type {Precedence} from './precedence.js';
import {Previews} from './previews.js';
import {withIdsReused} from './reused-ids.js';
import type {Settings} from './settings.js';

/**
 * Who a message is from. Only the host's components are trusted. `reviewed` was the agent's and is
 * outside the rate limit; `saved` passed the policy and the size limits when it first came, and
 * `savedHost` is the same for what the host had sent.
 */
export type Origin = 'agent' | 'reviewed' | 'saved' | 'host' | 'savedHost';

/** What became of a message. */
export interface Result {
  outcome: 'applied' | 'refused';
  /** The caller reports them, or keeps them to itself. */
  errors: A2uiError[];
  operations: Operation[];
  surface?: Surface;
  /** Set if it changed anything. */
  token?: number;
}

/** The reply that a message is a part of. */
export interface InReply {
  precedence?: Precedence;
  entries?: ReplyEntries;
  /** Set for a turn of a conversation, in which an id may be created again: the surfaces that it has made. */
  created?: ReadonlySet<Surface>;
  turnId?: string;
}

/** A component that contains itself, on its surface. */
type Cycle = [Surface, Definition];

const isExchange = (operation: Operation) => 'callId' in operation;

/** A component writes its own starting value as it does the user's. */
const isStartingValue = ({definition, surface}: Instance, {path, value}: Write) =>
  !!definition?.seeds.some(({seed}) => sameJson(seed, value)) &&
  surface.data.peek(path) === undefined;

/** The environment for a trial: without map tiles, uploads and all else that would make a request. */
function offline(environment: Settings['environment']) {
  const reduced = ({signedIn}: Environment) => ({signedIn});
  return {get: () => reduced(environment.get()), peek: () => reduced(environment.peek())};
}

function newCycleErrors(cycles: Cycle[]): A2uiError[] {
  return cycles.flatMap(([surface, {id, at}]) => {
    const message = `${quote(id)} contains itself. Remove it from its descendants.`;
    const place = {componentId: id, path: at, surfaceId: surface.id};
    const error = makeError('CYCLIC_REFERENCE', message, place);
    return surface.isNewError(error) ? error : [];
  });
}

/** Takes a message through protocol, guard and model. It applies wholly or not at all. */
export class Pipeline {
  readonly store: SurfaceStore;
  readonly history: History;
  readonly previews = new Previews();
  readonly entries = new Entries();
  readonly journal = new Journal();
  /** The version of the latest message, for errors that belong to no surface. */
  lastVersion: string | undefined;
  listener: ReplyListener | undefined;
  #agent = NO_AGENT;
  #messageCount = 0;

  /**
   * @param report Takes the errors that show later, as a surface is rendered or used.
   * @param events Where the elements of its surfaces listen. With none, it is only a trial.
   */
  constructor(
    readonly settings: Settings,
    report: (error: A2uiError) => void,
    events?: EventTarget,
    newStore = (host: SurfaceHost) => new SurfaceStore(host),
  ) {
    const {limits, guard, requestLog, work} = settings;
    const environment = events ? settings.environment : offline(settings.environment);
    this.store = newStore({
      limits,
      guard,
      environment,
      requestLog,
      work,
      events: events ?? new EventTarget(),
      secrets: settings.secrets,
      data: new HostData((call) => this.journal.noteDataCall(call)),
      noteLocal: (surface, change) => this.journal.trace({kind: 'local', surface, ...change}),
      isTrial: !events,
      report,
      builtInFunctions: settings.modules.catalogs[0]!.functions,
      get catalogs() {
        return settings.catalogs;
      },
      edit: (surface, write, source) => this.edit(surface, write, source),
      callAgent: (...call) => this.#agent.callAgent(...call),
      sendAction: (...action) => this.#agent.sendAction(...action),
    });
    this.history = new History(this.store, limits);
  }

  get surfaces(): Surface[] {
    return [...this.store.surfaces.values()];
  }

  find(surfaceId: string): Surface | undefined {
    return this.store.surfaces.get(surfaceId);
  }

  /** Runs a change on the real state, which unfinished messages are no part of. */
  withoutPreviews<Value>(change: () => Value): Value {
    return this.previews.whileReverted(change);
  }

  /** Tells a tool all that happens, until the function that it gives is called. */
  follow(tap: (trace: Trace) => void): () => void {
    const {taps} = this.journal;
    taps.add(tap);
    return () => taps.delete(tap);
  }

  talkTo(agent: AgentSide): void {
    this.#agent = agent;
  }

  apply(message: unknown, origin: Origin, line?: number, reply: InReply = {}): Result {
    const began = this.journal.taps.size && performance.now();
    const trusted = origin === 'host' || origin === 'savedHost';
    const translation = this.newTranslation(trusted);
    // One saved message holds the result of many, so it may be larger and deeper than any of them.
    if (origin.startsWith('saved'))
      translation.limits = {
        ...translation.limits,
        messageBytes: Infinity,
        jsonDepth: translation.limits.jsonDepth * 2 + 2,
      };
    this.#messageCount++;
    const result = this.withoutPreviews(() => this.#attempt(message, origin, translation, reply));
    this.lastVersion = translation.version?.name ?? this.lastVersion;
    const errors = translation.errors.map((error) => ({
      ...error,
      ...(line && {line}),
      ...(trusted && {trusted}),
    }));
    const {outcome, token} = result;
    const {surfaceId} = translation;
    this.journal.audit({outcome, token, surfaceId, trusted, errors}, {message, began});
    return {...result, errors: [...result.errors, ...errors]};
  }

  /** A write by the host, or by the user through `source`. Throws if it is impossible. */
  edit(surface: Surface, write: Write, source?: Instance): void {
    const verify = source && this.settings.guard.peek()?.admitEdit(source, write);
    if (this.find(surface.id) !== surface) return;
    const {previews} = this;
    const trial: UndoLog = [];
    const isEntry = source && !isStartingValue(source, write);
    const operations: Operation[] = [{kind: 'write', surfaceId: surface.id, ...write}];
    const cycles = this.commit(operations, trial, verify);
    const edit = {surface, write, place: surface.places.at(write.path)};
    if (isEntry) this.entries.add(edit);
    else this.entries.noteChange(surface, operations);
    if (previews.size) {
      // The edit may be to data that only a preview has, so the previews keep it and make it again.
      rollBack(trial);
      this.withoutPreviews(() => previews.forEach((preview) => preview.remember(edit)));
    } else newCycleErrors(cycles).forEach((error) => surface.host.report(error));
    surface.wasEdited = true;
    surface.answers.forgetFailures();
    this.history.remember(edit, previews.size > 0);
    this.journal.trace({kind: 'edit', surface, write});
  }

  /** Takes one step through the history. False if there is none. */
  travel(outcome: 'undone' | 'redone'): boolean {
    const {history} = this;
    const step = this.withoutPreviews(() =>
      outcome === 'undone' ? history.undo() : history.redo(),
    );
    if (step) this.journal.audit({outcome, token: step.token, surfaceId: step.surfaceId});
    return !!step;
  }

  clear(): void {
    this.previews.clear();
    this.entries.clear();
    this.store.clear();
    this.history.clear();
    this.journal.trace({kind: 'reset'});
  }

  /** For the next message, or a preview of it. */
  newTranslation(trusted = false): Translation {
    return new Translation(this.store.host, this.#messageCount, trusted);
  }

  translate(message: unknown, translation: Translation, reply: InReply = {}): Operation[] {
    const {precedence, created} = reply;
    const dialects = this.settings.modules.dialects.module.peek();
    const given = translate(message, translation, (id) => this.find(id), dialects);
    const operations = created ? withIdsReused(given, this.store, created) : given;
    const standing = precedence?.yieldToLater(operations, this.store) ?? operations;
    this.listener?.willChange(standing, reply.turnId);
    return standing;
  }

  /** Checks a message of the agent against the policy. */
  admit(
    message: unknown,
    operations: Operation[],
    translation: Translation,
    rate: Update['rate'],
  ): Verify {
    const {store} = this;
    return this.settings.guard.peek()?.admit({
      message,
      operations,
      store,
      rate,
      warn: (...warning) => translation.warn(...warning),
    });
  }

  /** Applies operations, and adds the way back to `undo`. Throws, having changed nothing, if it cannot. */
  commit(operations: Operation[], undo: UndoLog, verify?: Verify): Cycle[] {
    const {store} = this;
    const {catalogs, limits} = this.settings;
    const steps: UndoLog = [];
    const grown = new Set<string>();
    try {
      for (const operation of operations) {
        if (isExchange(operation)) continue;
        if (store.apply(operation, steps)) grown.add(operation.surfaceId);
        if (operation.kind === 'define' && catalogs.some((catalog) => catalog.isConstrained))
          checkComposition(store.get(operation.surfaceId));
      }
      const cycles = [...grown]
        .flatMap((id) => store.surfaces.get(id) ?? [])
        .flatMap((surface) => [...takeCensus(surface, limits)].map((it): Cycle => [surface, it]));
      verify?.();
      if (steps.length) undo.push(() => rollBack(steps));
      return cycles;
    } catch (error) {
      rollBack(steps);
      throw error;
    }
  }

  /** For a redo. @param message Set if it was the agent's, and so is judged by the policy in force. */
  commitAgain(operations: Operation[], undo: UndoLog, message: unknown): void {
    const verify = message
      ? this.admit(message, operations, this.newTranslation(), undefined)
      : undefined;
    this.commit(operations, undo, verify);
  }

  #attempt(message: unknown, origin: Origin, translation: Translation, reply: InReply): Result {
    const {entries} = reply;
    try {
      const losses = new Set<string>();
      const copy = copyJson(mendEnvelope(message, translation), translation.limits, (what) =>
        losses.add(what),
      );
      const operations = this.translate(copy, translation, reply);
      if (losses.has('key'))
        translation.warn('/', 'The key "__proto__" is not allowed and was left out.');
      if (losses.has('number'))
        translation.error('/', 'A number is too large, or is not a number, and was left out.');
      const isJudged = origin === 'agent' || origin === 'reviewed';
      const rate = origin === 'agent' ? 'count' : undefined;
      const verify = isJudged ? this.admit(copy, operations, translation, rate) : undefined;
      const undo: UndoLog = [];
      const errors = newCycleErrors(this.commit(operations, undo, verify));

      const surface = operations[0] && this.find(operations[0].surfaceId);
      const changes = operations.filter((operation) => !isExchange(operation));
      const isChanged = undo.length > 0;
      if (surface && isChanged) mendCut(surface, changes, undo);
      const restored =
        surface && isChanged && origin === 'agent'
          ? this.entries.restore(surface, entries, undo)
          : [];
      if (surface && isChanged) this.entries.noteChange(surface, changes, entries);
      if (surface) surface.wasEdited = false;
      surface?.answers.forgetFailures();
      for (const operation of operations)
        if (operation.kind === 'write') surface?.touched.noteWrite(operation.path);
      const redo = (log: UndoLog) => {
        this.commitAgain(changes, log, isJudged ? copy : undefined);
        if (surface) mendCut(surface, changes, log);
      };
      const token = isChanged
        ? this.history.add({surfaceId: changes[0]!.surfaceId, undo, redo})
        : undefined;
      for (const edit of restored) this.history.remember(edit, false);
      for (const exchange of operations.filter(isExchange)) this.#agent.receive(exchange);
      return {outcome: 'applied', errors, operations, surface, token};
    } catch (error) {
      translation.refused(error, '/');
      return {outcome: 'refused', errors: [], operations: []};
    }
  }
}
