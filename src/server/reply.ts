import {makeError, messageOfError, type A2uiError} from '../common/errors.js';
import {THOUGHT_CLOSER} from '../input/thought-tags.js';
import {Findings} from './check/findings.js';
import {GO_ON_PROMPT, repairPrompt} from './check/repair-prompt.js';
import {Screen, type SavedSurfaces} from './check/screen.js';
import {messagesOf} from './conversation/past-turn.js';
import {record, type ReplyEvent} from './events.js';
import {TurnFailure, type Ending, type ModelRequest, type Question} from './models/model.js';
import {untilStalled} from './models/until-stalled.js';
import type {Setup} from './setup.js';

const TOO_LONG = makeError('INCOMPLETE_MESSAGE', 'The reply was cut off at the token limit.');

const hasThoughts = (event: ReplyEvent) =>
  event.type === 'text-delta' && event.delta.includes(THOUGHT_CLOSER);

/** Gets one reply from the model, checks it as it streams, and has the model mend it. */
export class Reply {
  tokens: Ending['tokens'];
  /** When its first component could show, as `performance.now()` counts. */
  firstUiAt: number | undefined;
  firstErrors: A2uiError[] = [];
  repairs = 0;
  /** The calls that wait for the user's approval. */
  readonly questions: Question[] = [];
  readonly findings: Findings;
  readonly #setup: Setup;
  readonly #screen: Screen;
  readonly #send: (event: ReplyEvent) => void;
  #characters = 0;
  #recentText = '';
  #mayShow = false;

  constructor(setup: Setup, surfaces: SavedSurfaces, send: (event: ReplyEvent) => void) {
    this.#setup = setup;
    this.#screen = new Screen(setup.page, surfaces);
    this.findings = new Findings(this.#screen);
    this.#send = send;
  }

  /** Throws a `TurnFailure` unless the user has got a whole reply. */
  async run(request: ModelRequest): Promise<void> {
    const messages = [...request.messages];
    let isRepair = false;
    for (;;) {
      const written: ReplyEvent[] = [];
      // The tools have had their turn, and must not act twice.
      const asked = {
        ...request,
        messages,
        ...(this.repairs && {answers: []}),
        ...(isRepair && {mayUseTools: false}),
      };
      const isCut = await this.#ask(asked, written, isRepair);
      const hasRoundsLeft = this.repairs < this.#setup.repairRounds;
      const goesOn: boolean = isCut && !isRepair && !this.#screen.isInsideMessage && hasRoundsLeft;
      if (!goesOn) this.#check(isRepair ? written : undefined);
      // The model will think anew, and its lone closing tag must not take back what it has said so far.
      else if (written.some(hasThoughts)) this.#pass({type: 'finish-step'});
      const {errors} = this.findings;
      if (!this.repairs) this.firstErrors = isCut && !errors.length ? [TOO_LONG] : errors;
      if (!isCut && !errors.length) return this.#demandContent();
      if (!hasRoundsLeft || (!goesOn && !errors.length)) {
        this.#deleteBlankSurfaces();
        throw new TurnFailure(isCut ? 'length' : 'broken');
      }
      this.repairs++;
      isRepair = !goesOn;
      const content = goesOn
        ? GO_ON_PROMPT
        : repairPrompt(errors, this.#setup.syntax, this.#screen);
      messages.push(...messagesOf(written), {role: 'user', content});
    }
  }

  /** Gives whether the token limit has cut the text. A repair is only collected. */
  async #ask(request: ModelRequest, written: ReplyEvent[], isRepair: boolean): Promise<boolean> {
    const {model, limits} = this.#setup;
    let ending: Ending | undefined;
    try {
      for await (const event of untilStalled(model, request, limits.stallMs)) {
        if (event.type === 'alive') continue;
        if (event.type === 'ending') {
          ending = event;
          continue;
        }
        if (event.type === 'question') {
          this.questions.push(event);
          continue;
        }
        if ('delta' in event) this.#characters += event.delta.length;
        if (this.#characters > limits.replyCharacters) throw new TurnFailure('length');
        record(written, event);
        if (!isRepair) this.#pass(event);
      }
    } catch (cause) {
      if (cause instanceof TurnFailure) throw cause;
      throw new TurnFailure('failed', `The model failed: ${messageOfError(cause)}`, {cause});
    }
    if (!ending) throw new TurnFailure('brokeOff');
    const {reason, tokens} = ending;
    const {input = 0, output = 0} = this.tokens ?? {};
    if (tokens) this.tokens = {input: input + tokens.input, output: output + tokens.output};
    if (reason === 'refused' || (reason === 'steps' && !this.questions.length))
      throw new TurnFailure(reason);
    return reason === 'length';
  }

  #pass(event: ReplyEvent): void {
    this.#send(event);
    this.#screen.take(event);
    if (this.firstUiAt === undefined && this.#setup.options.onTurn) this.#lookForUi(event);
  }

  /** A look compiles all that has come, so the first is put off until a root or an update is named. */
  #lookForUi(event: ReplyEvent): void {
    const isText = event.type === 'text-delta';
    if (isText) this.#recentText = this.#recentText.slice(-10) + event.delta;
    this.#mayShow ||= !isText || /root|update/i.test(this.#recentText);
    if (this.#mayShow && this.#screen.showsSomething()) this.firstUiAt = performance.now();
  }

  /** Ends the text, or applies a repair, and looks at the result. */
  #check(repair: ReplyEvent[] | undefined): void {
    if (!repair) this.#pass({type: 'finish-step'});
    else {
      const blank = this.#blankSurfaces().map((each) => [each, each.componentCount] as const);
      const {revision} = this.#screen;
      // The page takes only the messages of it, so "Sorry, here is the fix" never shows.
      for (const {content} of messagesOf(repair))
        if (typeof content === 'string') this.#pass({type: 'data-a2ui', data: content});
      // The model has started afresh under another id.
      const abandoned = blank.flatMap(([each, count]) =>
        each.componentCount === count ? each : [],
      );
      if (this.#screen.revision !== revision) this.#deleteBlankSurfaces(abandoned);
    }
    this.findings.update();
  }

  #blankSurfaces() {
    return this.#screen.changed.filter((each) => !each.definitionOf(each.rootId.get() ?? ''));
  }

  #deleteBlankSurfaces(surfaces = this.#blankSurfaces()): void {
    const data = surfaces.map(({id, version}) => ({version, deleteSurface: {surfaceId: id}}));
    if (data.length) this.#pass({type: 'data-a2ui', data});
  }

  #demandContent(): void {
    if (!this.#screen.prose.trim() && !this.#screen.revision && !this.questions.length)
      throw new TurnFailure('empty');
  }
}
