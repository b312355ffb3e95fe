import {errorFrom, type A2uiError, type ErrorCode} from '../common/errors.js';
import type {Limits} from '../common/limits.js';
import type {OnDemand} from '../common/on-demand.js';
import type {ExpressBlock} from '../input/express-block.js';
import type {Unfinished} from '../input/json-parser.js';
import {noteCut} from '../model/cut.js';
import type {Step} from '../model/history.js';
import {lacksComponents} from '../model/missing-parts.js';
import {newKeyErrors} from '../model/new-key-errors.js';
import type {Surface} from '../model/surface.js';
import type {RenderTarget} from '../protocol/render-tool.js';
import type {Backlog} from './backlog.js';
import {checkpoint} from './checkpoint.js';
import {downloadsFor} from './downloads.js';
import type {AgentText, SideEvent, ToolCall} from './event-map.js';
import {compileFor} from './express.js';
import type {InReply, Origin, Pipeline} from './pipeline.js';
import {Previewer} from './previewer.js';
import type {Review} from './review.js';

/** What all streams of a client share. */
export interface Destination {
  readonly pipeline: Pipeline;
  readonly backlog: Backlog;
  readonly review?: Review;
  report(error: A2uiError): void;
  prose(text: AgentText): void;
  tool?(call: ToolCall): void;
  event?(event: SideEvent): void;
  /** A change is complete, so its events may be dispatched. */
  changed(): void;
}

export interface StreamOptions extends InReply {
  origin?: Origin;
  /** `whole` input has no previews. A `feed` has them but no end, so nobody waits for one. */
  kind: 'whole' | 'reply' | 'feed';
  mustHaveContent?: boolean;
  /** It answers a turn of a conversation, so a model may mend in it what it wrote before. */
  isTurn?: boolean;
  /** Nobody watches, so an unfinished message is applied only if the stream breaks off. */
  skipsPreviews?: boolean;
  /** For a turn: the name of its text. */
  block?: string;
  /** Takes a failure that the server tells of. By default it is reported. */
  onFailure?(error: Error): void;
}

/** Applies what the readers of one stream find, in order, and notes which surfaces that changes. */
export class Applier {
  /** The surfaces that the stream has changed, and those of them that it has created. */
  readonly surfaces = new Set<Surface>();
  readonly created = new Set<Surface>();
  /** Those on which a message that broke off was kept. */
  readonly kept = new Set<Surface>();
  /** Its input ended in mid-message, or failed. */
  wasCut = false;
  readonly limits: Limits;
  readonly express: OnDemand;
  /** The stream has brought a message, text or an error. */
  hasContent = false;
  isClosed = false;
  readonly #destination: Destination;
  readonly #pipeline: Pipeline;
  readonly #backlog: Backlog;
  readonly #review: Review | undefined;
  readonly #options: StreamOptions;
  readonly #origin: Origin;
  /** Its steps in the history. */
  readonly #steps = new WeakSet<Step>();
  #hasFailed = false;

  constructor(destination: Destination, options: StreamOptions) {
    this.#destination = destination;
    this.#pipeline = destination.pipeline;
    this.#backlog = destination.backlog;
    this.#review = destination.review;
    this.#options = {...options};
    if (options.isTurn) this.allowRepeats();
    this.#origin = options.origin ?? 'agent';
    this.limits = this.#pipeline.settings.limits;
    this.express = this.#pipeline.settings.modules.express;
  }

  /** The input comes piece by piece. */
  get isLive(): boolean {
    return this.#options.kind !== 'whole';
  }

  get showsPreviews(): boolean {
    return this.isLive && !this.#options.skipsPreviews;
  }

  /** An earlier message waits for a download. */
  get isWaiting(): boolean {
    return this.#backlog.isWaiting;
  }

  get renderTarget(): RenderTarget {
    // In review mode, the agent builds on what it has proposed.
    const surfaces = this.#review?.proposedSurfaces ?? this.#pipeline.surfaces;
    const {catalogs} = this.#pipeline.settings;
    return {
      versionOf: (surfaceId) => surfaces.find(({id}) => id === surfaceId)?.version,
      defaultCatalogId: catalogs[0]?.id ?? '',
    };
  }

  /** From here on, the model may create an id again. */
  allowRepeats(): void {
    Object.assign(this.#options, {isTurn: true, created: this.created});
  }

  /** Gives a function that takes back the messages which the stream applies from here on. */
  checkpoint(): () => void {
    const {hasContent, created} = this;
    let takeBack: (() => void) | undefined;
    this.inOrder(() => {
      takeBack = checkpoint(this.#pipeline, this.#review, {steps: this.#steps, created});
    });
    return () => {
      this.hasContent = hasContent;
      this.inOrder(() => takeBack?.());
    };
  }

  /** Runs a step at once, or else when all before it have run. */
  inOrder(step: () => void): void {
    this.#backlog.add(step);
  }

  /** Like `inOrder`, and also waits for the downloads that these messages need. */
  whenReady(messages: unknown[], step: () => void): void {
    this.hasContent = true;
    this.#options.entries?.noteInput();
    this.#backlog.add(step, () =>
      messages.flatMap((each) => downloadsFor(each, this.#origin, this.#pipeline)),
    );
  }

  /** @param choose Gives those of the messages that are to apply. It sees the state without previews. */
  applyWhenReady(messages: unknown[], choose: () => unknown[]): void {
    this.whenReady(messages, () =>
      this.#pipeline.withoutPreviews(() => choose().forEach((each) => this.apply(each))),
    );
  }

  /** @param lines By id, where its components stand, if not on `line`. */
  apply(message: unknown, line?: number, lines?: Map<string, number>): void {
    const origin = this.#origin;
    const {kind, precedence} = this.#options;
    if (origin === 'agent' && this.#review?.take(message, line)) return;
    const {surface, errors, operations, token} = this.#pipeline.apply(
      message,
      origin,
      line,
      this.#options,
    );
    const step = this.#pipeline.history.done.at(-1);
    if (step && step.token === token) this.#steps.add(step);
    for (const error of errors)
      this.#destination.report(
        lines ? {...error, line: lines.get(error.componentId ?? '') ?? line} : error,
      );
    // For the errors that show only when a component is used.
    for (const operation of lines ? operations : [])
      if (operation.kind === 'define')
        for (const definition of operation.definitions) definition.line = lines!.get(definition.id);
    precedence?.claim(operations);
    // The model has gone on after a cut.
    if (this.#options.isTurn && surface && !this.#hasFailed) this.wasCut = false;
    const isNew = operations.some((each) => each.kind === 'create' && each.made);
    if (surface && isNew && kind === 'reply') this.created.add(surface);
    this.noteChanged(surface);
    // A reply is checked at its end, since its later messages may define a name anew.
    if (
      surface &&
      surface.status.get() !== 'streaming' &&
      operations.some((each) => each.kind === 'define')
    )
      for (const error of newKeyErrors(surface))
        this.#destination.report(line ? {line, ...error} : error);
  }

  /** Hands each message of an Express block to `apply`, and reports what does not compile. */
  compile(block: ExpressBlock, apply: Applier['apply']): void {
    const {messages, errors} = compileFor(block, this.#pipeline, {
      proposed: this.#review?.proposedSurfaces,
      reportsMissing: !this.isLive,
      isTurn: this.#options.isTurn,
    });
    for (const {message, line, lines} of messages) apply(message, line, lines);
    for (const error of errors) this.#destination.report(error);
  }

  /** In review mode it shows nothing, since the user has yet to accept the message. */
  newPreviewer(unfinished: () => Unfinished | undefined): Previewer {
    const source = () => (this.#review?.isOn ? undefined : unfinished());
    return new Previewer(this.#pipeline, source, this.#options);
  }

  /** Keeps what shows of a message that broke off. Input that came whole has shown nothing of it. */
  keep(previewer: Previewer, rest: Unfinished | undefined): void {
    const wasShown = this.isLive && !this.#review?.isOn;
    this.wasCut ||= !!rest;
    for (const surface of previewer.keep(wasShown ? rest : undefined)) {
      this.kept.add(surface);
      this.noteChanged(surface);
    }
  }

  /** The reply has broken off, so the agent may send any of its surfaces again. */
  noteCut(): void {
    this.wasCut = true;
    for (const surface of this.surfaces) noteCut(surface, lacksComponents(surface), []);
  }

  /** Runs a step once a part of the library has loaded, unless the stream has closed by then. */
  afterLoading(part: OnDemand, step: () => void): void {
    const {work} = this.#pipeline.settings;
    work.track(
      part.load().then((isLoaded) => {
        if (isLoaded && !this.isClosed) step();
        this.dispatchEvents();
      }),
    );
  }

  /** For a change that no call on the client has made, such as one by a timer. */
  dispatchEvents(): void {
    this.#destination.changed();
  }

  noteChanged(surface: Surface | undefined): void {
    if (!surface) return;
    if (this.#options.kind === 'reply') {
      this.surfaces.add(surface);
      surface.status.set('streaming');
    } else if (surface.status.get() === 'ended') surface.status.set('open');
  }

  say({block = this.#options.block, ...text}: AgentText): void {
    this.#options.entries?.noteInput();
    this.hasContent ||= !!text.text.trim();
    const said = block === undefined ? text : {...text, block};
    this.inOrder(() => {
      this.#pipeline.listener?.said(said, this.#options.turnId);
      this.#destination.prose(said);
    });
  }

  reason(text: string): void {
    this.inOrder(() => this.#pipeline.listener?.reasoned(text, this.#options.turnId));
  }

  noteTool(call: ToolCall): void {
    this.inOrder(() => {
      this.#pipeline.listener?.usedTool(call, this.#options.turnId);
      this.#destination.tool?.(call);
    });
  }

  noteEvent(event: SideEvent): void {
    this.inOrder(() => this.#destination.event?.(event));
  }

  report(error: A2uiError): void {
    this.hasContent = true;
    this.inOrder(() => this.#destination.report(error));
  }

  /** Only a reply's first failure counts: servers often follow it with a finish that says just "error". */
  fail(error: unknown, code: ErrorCode = 'TRANSPORT_FAILED'): void {
    const {kind, onFailure} = this.#options;
    if (this.#hasFailed && kind !== 'feed') return;
    this.#hasFailed = true;
    this.wasCut = true;
    if (onFailure) onFailure(error as Error);
    else this.report(errorFrom(error, code));
  }
}
