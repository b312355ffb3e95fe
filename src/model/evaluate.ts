import type {FunctionContext, FunctionType} from '../catalog/catalog.js';
import type {Refusals} from '../catalog/convert.js';
import {parseNumber, toText, DASH, isBlank} from '../common/coerce.js';
import type {JsonObject, Path} from '../common/json.js';
import {CodedError, valueWarning, type ErrorCode} from '../common/errors.js';
import {enforce} from '../common/limits.js';
import {checkUrl} from '../common/urls.js';
import {checkAgentArguments} from './agent-arguments.js';
import type {Answers} from './answers.js';
import {keyOfCall} from './calls.js';
import {toPointer} from '../common/pointer.js';
import type {DataStore} from './data-store.js';
import {
  argumentOf,
  type Binding,
  type Call,
  type Definition,
  type Expression,
  type Members,
} from './definition.js';
import {parseFormatString} from './format-string.js';
import {hasNoAnswer, leastFresh, type Freshness} from './freshness.js';
import type {DataFunction} from './host-data.js';
import type {Instance} from './instance.js';
import {unchanging} from './unchanging.js';
import {validateForm} from './validate-form.js';
import {usesOf} from './uses.js';
import type {Gap, Moment, Reason} from './moment.js';
import {hasFormulas} from '../catalog/default.js';

/** Format strings read from data can call each other; this bounds how much one value may parse. */
const MAX_INTERPOLATED_LENGTH = 100_000;

const NO_OUTCOME = {};

/** Functions that have given a promise. */
const asynchronous = new WeakSet<FunctionType>();

/** The data path that a binding means in a scope. */
export function locate(binding: Binding, data: DataStore, scope: Path): Path {
  if (!scope.length) return binding.path;
  const own = binding.absolute ? binding.path : [...scope, ...binding.path];
  if (!binding.itemPaths) return own;
  const candidates = [...binding.itemPaths.map((path) => [...scope, ...path]), own];
  return candidates.find((path) => data.read(path) !== undefined) ?? candidates[0]!;
}

/** For a path such as `$/rate/12`, if what stands before its last key is a number. */
export function divisionError({path, absolute}: Binding, parent: unknown): CodedError | undefined {
  if (Number.isNaN(parseNumber(parent))) return undefined;
  const number = `$${absolute ? '/' : ''}${path.slice(0, -1).join('/')}`;
  const [written, meant] = ['/', ' / '].map((sign) => number + sign + path.at(-1));
  return new CodedError(
    'EXPRESSION_ERROR',
    `${written} is read as a path, but ${number} is a number. To divide, put spaces around "/".`,
    {expected: meant},
  );
}

/** What an action is evaluated with. */
export interface Press {
  openUrl(url: string): void;
  /** Shows the address, and gives whether the user has had it opened. */
  offerUrl(url: string): Promise<boolean>;
  /** Shows a short message. */
  tell(text: Reason): void;
  /** Moves the focus to the first field whose check has failed. */
  focusFault(): void;
  /** Asks the user, and gives whether to go on. */
  confirm(question: unknown): Promise<boolean>;
  /** The user has pressed a control. False for an action that a change of data or of focus has set off. */
  isPress: boolean;
  answers: Answers;
  moment: Moment;
}

/** One run over an instance's expressions. A part that fails is reported and gives undefined. */
export class Evaluation implements FunctionContext, Refusals {
  /** A value was read that the agent is still writing, or that the user has yet to correct. */
  readUnfinished = false;
  /** The first such value that an action has read. */
  gap: Gap | undefined;
  /** Asynchronous calls that were met and have not ended. */
  readonly waits: Promise<void>[] = [];
  /** What went wrong during a gesture, whose action reports it when the last call has ended. */
  readonly errors: {error: unknown; code: ErrorCode; at: string}[] = [];
  /** How many parts have failed. */
  failures = 0;
  /** One of `waits` is for the agent. */
  waitsForAgent = false;
  readonly #answers: Answers;
  /** In an action: what the step before gave, or why it failed. */
  outcome: {result?: unknown; errorMessage?: string} = NO_OUTCOME;
  /** Of the least fresh query that it has read. */
  freshness: Freshness | undefined;
  /** The work that its formulas have done. */
  steps = 0;
  readonly press: Press | undefined;
  instance: Instance;
  /** The result may leave the page, so hidden data reads as absent. */
  isOutbound: boolean;
  /** The expression at hand is the agent's, and the policy binds it. */
  #isBound: boolean;
  #readAbsent = false;
  /** Whether to note data that is absent or unfinished, as a URL or an action must. */
  #notesGaps: boolean;
  #depth = 0;
  #interpolated = 0;
  /** The place of the value that is being converted. */
  #convertingAt: string | undefined;

  constructor(instance: Instance, press?: Press) {
    this.instance = instance;
    this.#answers = press?.answers ?? instance.surface.answers;
    this.press = press;
    this.isOutbound = !!press;
    this.#notesGaps = !!press;
    this.#isBound = !!instance.surface.host.guard.peek() && !instance.definition?.trusted;
  }

  get locale() {
    return this.instance.surface.locale.get();
  }

  get index() {
    return this.instance.scope.index;
  }

  get isGesture() {
    return !!this.press;
  }

  get isSignedIn() {
    return this.instance.surface.host.environment.get().signedIn === true;
  }

  validateForm(): boolean {
    const {valid} = validateForm(this.instance.surface);
    if (!valid) this.press?.focusFault();
    return valid;
  }

  /** Data that is still arriving, or that the user is typing, may yet become valid. */
  refuse(error: unknown): void {
    const {surface} = this.instance;
    const isWarning = error instanceof CodedError && error.details.severity === 'warning';
    if (this.press && !isWarning) this.#fail(error, this.#convertingAt ?? '');
    else if (surface.status.get() !== 'streaming' && !surface.wasEdited)
      this.instance.reportOnce(error, 'VALIDATION_FAILED', this.#convertingAt);
  }

  openUrl(url: string) {
    this.instance.surface.host.guard.peek()?.permit('urls', url, this.instance);
    const {press, instance} = this;
    const {definition, surface} = instance;
    if (!press || this.readUnfinished) return;
    if (surface.confinement.allows(url) || (definition && usesOf(definition).urls.includes(url)))
      return press.openUrl(url);
    const {outcome, ended} = press.answers.get(`open ${url}`, false, () => press.offerUrl(url));
    const answer = outcome.peek();
    if (!answer) this.waits.push(ended);
    else if (!('value' in answer && answer.value)) this.holdBack();
  }

  members(members: Members, into: JsonObject = {}): JsonObject {
    for (const [key, expression] of members) {
      // An action's calls go one after the other, and none follows a failure.
      if (this.press && !this.#depth && (this.waits.length || this.failures)) break;
      into[key] = this.value(expression);
    }
    return into;
  }

  value(expression: Expression): unknown {
    switch (expression.kind) {
      case 'literal':
        return expression.value;
      case 'binding':
        return this.#read(expression);
      case 'convert': {
        const value = this.value(expression.source);
        this.#convertingAt = expression.at;
        return expression.to(
          expression.isText ? this.#orDash(expression.source, value) : value,
          this,
        );
      }
      case 'list':
        return expression.items.map((item) => this.value(item));
      case 'record':
        return this.members(expression.members);
      case 'join':
        return this.#join(expression.parts);
    }
    return this.#guarded(expression);
  }

  /** Makes a call with arguments that a formula works out. @param place Tells the items that make it apart. */
  call(call: Call, args: () => JsonObject, place: string): unknown {
    return this.#guarded(call, args, place);
  }

  /** A query with no answer is no error, but nothing can be worked out from it. */
  noteFreshness(freshness: Freshness | undefined): void {
    this.freshness = leastFresh(this.freshness, freshness);
    if (hasNoAnswer(freshness)) this.failures++;
  }

  /** Ends the action here, with no error. */
  holdBack(reason?: Reason): void {
    this.gap ??= {path: [], reason};
    this.failures++;
  }

  /** The result of `start`, which runs once for each key. Until it has ended, it is one of `waits`. */
  awaited(call: Call, key: string, start: () => unknown, isAgents = false): unknown {
    const answer = this.#answers.get(key, isAgents, start);
    const outcome = answer.outcome.get();
    if (outcome && 'value' in outcome) return outcome.value;
    if (outcome) this.#fail(outcome.error, call.at, answer);
    else this.waits.push(answer.ended);
    this.waitsForAgent ||= !outcome && isAgents;
    return undefined;
  }

  /** The path that a binding means here. */
  locate(binding: Binding): Path {
    const {path, data} = this.#scope;
    return locate(binding, data ?? this.#data, path);
  }

  /** Whether the policy hides data from it. */
  get isScreened(): boolean {
    return (this.#isBound || this.isOutbound) && !!this.instance.surface.host.guard.peek();
  }

  /** Runs a step for another instance's item, or with the rights of another definition. */
  as<Result>(
    instance: Instance,
    {trusted}: Pick<Definition, 'trusted'>,
    step: () => Result,
  ): Result {
    const [own, wasBound] = [this.instance, this.#isBound];
    this.instance = instance;
    this.#isBound ||= !trusted && !!instance.surface.host.guard.peek();
    try {
      return step();
    } finally {
      this.instance = own;
      this.#isBound = wasBound;
    }
  }

  get #data(): DataStore {
    return this.press?.moment.data ?? this.instance.surface.data;
  }

  get #scope(): {path: Path; data?: DataStore} {
    const {scope} = this.instance;
    return this.press?.moment.scopes.get(scope) ?? scope;
  }

  #orDash(source: Expression | undefined, value: unknown): unknown {
    if (value !== undefined || source?.kind !== 'call' || this.waits.length) return value;
    return source.engine?.isFigure(source, this.instance.surface) ? DASH : value;
  }

  /** For a blank figure. With the basic catalog it stays blank, as it does while its data may still come. */
  #showsDash(source: Expression | undefined): boolean {
    if (this.waits.length) return false;
    if (source?.kind === 'call') return !!source.engine;
    const {definition, surface} = this.instance;
    return !!definition?.catalog.functions.has('formula') && surface.status.get() !== 'streaming';
  }

  /** A failure costs only this expression. */
  #guarded(
    expression: Expression & {kind: 'url' | 'call' | 'interpolate'},
    args?: () => JsonObject,
    place?: string,
  ): unknown {
    const [wasOutbound, wasBound] = [this.isOutbound, this.#isBound];
    this.#depth++;
    try {
      if (expression.kind === 'url') return this.#url(expression.source);
      if (expression.kind === 'call') return this.#call(expression, args, place);
      return this.#interpolate(expression);
    } catch (error) {
      this.#fail(error, expression.at);
      return undefined;
    } finally {
      this.#depth--;
      this.isOutbound = wasOutbound;
      this.#isBound = wasBound;
    }
  }

  /** On screen, the rest of a text outlasts a part that fails. */
  #join(parts: Expression[]): string {
    const {failures} = this;
    const joined = parts.reduce((text, part) => {
      const longer = text + toText(this.#orDash(part, this.value(part)));
      enforce(this.instance.surface.host.limits, 'messageBytes', longer.length);
      return longer;
    }, '');
    if (!this.isOutbound) this.failures = failures;
    return joined;
  }

  #fail(error: unknown, at: string, occasion?: unknown): void {
    this.failures++;
    if (!this.press) return this.instance.reportOnce(error, 'EXPRESSION_ERROR', at, occasion);
    const code = error instanceof CodedError ? 'EXPRESSION_ERROR' : 'EXECUTION_ERROR';
    this.errors.push({error, code, at});
  }

  #read(binding: Binding): unknown {
    const {surface, scope} = this.instance;
    const moment = this.press?.moment;
    const data = this.#data;
    const {path: scopePath, data: itemData = data} = this.#scope;
    const path = locate(binding, itemData, scopePath);
    let stored = (path[0] === scopePath[0] ? itemData : data).read(path);
    const guard = surface.host.guard.peek();
    if (guard && (this.#isBound || this.isOutbound)) stored = guard.reveal(path, stored);
    const value = stored === undefined ? binding.seed : stored;
    if (value === undefined && binding.absolute && scope.path.length)
      this.#warnOfLeadingSlash(path);
    if (value === undefined && /^\d/.test(path.at(-1) ?? '')) this.#refuseDivision(binding, path);
    this.gap ??= moment?.gaps.find((gap) => path.every((key, depth) => key === gap.path[depth]));
    if (this.#notesGaps) {
      this.#readAbsent ||= value === undefined;
      this.readUnfinished ||= moment ? !!this.gap : surface.isUnfinished(path);
    }
    return value;
  }

  #refuseDivision(binding: Binding, path: Path): void {
    const {definition} = this.instance;
    if (!definition || !hasFormulas(definition.catalog)) return;
    if (!binding.path.length) return;
    const parent = this.#read({...binding, path: binding.path.slice(0, -1)});
    const error = path.length > 1 && divisionError(binding, parent);
    if (error) this.#fail(error, definition.at);
  }

  #warnOfLeadingSlash(path: Path): void {
    const {surface, scope} = this.instance;
    const inItem = [...scope.path, ...path];
    const value = surface.data.read(inItem);
    const guard = surface.host.guard.peek();
    if ((guard ? guard.reveal(inItem, value) : value) === undefined) return;
    const pointer = toPointer(path);
    this.#convertingAt = undefined;
    this.refuse(
      valueWarning(
        `${pointer} is absent at the root of the data, but the list's item has it. Write "${pointer.slice(1)}", with no slash before it.`,
      ),
    );
  }

  /** A URL built from data that is absent or still arriving would fetch the wrong thing. */
  #url(source: Expression): string {
    this.#notesGaps = true;
    this.isOutbound = true;
    this.#readAbsent = false;
    this.readUnfinished = false;
    const {failures} = this;
    const url = toText(this.value(source));
    this.#notesGaps = !!this.press;
    if (
      this.#readAbsent ||
      this.readUnfinished ||
      this.failures > failures ||
      !checkUrl(url, 'media')
    )
      return '';
    this.instance.surface.host.guard.peek()?.permit('urls', url, this.instance);
    this.instance.surface.confinement.check(url);
    return this.instance.surface.host.isTrial ? '' : url.trim();
  }

  #call(call: Call, givenArgs?: () => JsonObject, place = ''): unknown {
    const {name, type} = call;
    if (type.allowedCallers === 'agentOnly') {
      throw new CodedError('EXPRESSION_ERROR', `Only the agent may call ${name}.`);
    }
    if (type.requiresUserActivation && !(this.press && this.#depth === 1)) {
      throw new CodedError(
        'EXPRESSION_ERROR',
        `${name} requires user activation: it runs only as the action of a click.`,
      );
    }
    if (this.#isBound) this.instance.surface.host.guard.peek()?.permit('functions', name);
    if (call.engine && !givenArgs) return call.engine.evaluate(call, this);
    this.isOutbound ||= !type.run;
    if (type.data) {
      if (type.kind === 'mutation' && this.#interpolated)
        throw new CodedError(
          'EXPRESSION_ERROR',
          `A format string in the data cannot call ${name}.`,
        );
      const args = () => {
        const whole = this.#wholeArguments(givenArgs ?? (() => this.members(call.args)));
        if (whole && !type.run) checkAgentArguments(call, this, !!place);
        return whole;
      };
      return unchanging((type.data as DataFunction).call(call, this, args, !!place));
    }
    const [waits, failures] = [this.waits.length, this.failures];
    const args = givenArgs?.() ?? this.members(call.args);
    if (type.formats && isBlank(args['value']) && this.#showsDash(argumentOf(call, 'value')))
      return DASH;
    if (this.failures > failures || (this.press && this.readUnfinished)) return undefined;
    this.#convertingAt = call.at;
    // An outer call waits for the inner ones.
    const last = place ? undefined : this.instance.lastValues?.get(call);
    if (this.waits.length > waits) return last;
    if (!type.run) checkAgentArguments(call, this, !!place);
    const isKnown = !type.run || asynchronous.has(type);
    const result = isKnown ? undefined : type.run!(args, this);
    const value =
      isKnown || result instanceof Promise ? this.#answer(call, args, result, place) : result;
    if (this.waits.length > waits) return last;
    this.instance.lastValues?.set(call, value);
    return value;
  }

  /** Undefined if one has failed, or if the reply has yet to bring all of it. */
  #wholeArguments(read: () => JsonObject): JsonObject | undefined {
    const [waits, failures] = [this.waits.length, this.failures];
    const [notedGaps, readAbsent, readUnfinished] = [
      this.#notesGaps,
      this.#readAbsent,
      this.readUnfinished,
    ];
    this.#notesGaps = true;
    this.#readAbsent = false;
    this.readUnfinished = false;
    const args = read();
    const {status} = this.instance.surface;
    const isEarly =
      !this.press && (this.readUnfinished || this.#readAbsent) && status.get() === 'streaming';
    if (isEarly) this.noteFreshness('loading');
    const isWhole = this.failures === failures && this.waits.length === waits && !this.gap;
    this.#notesGaps = notedGaps;
    this.#readAbsent ||= readAbsent;
    this.readUnfinished ||= readUnfinished;
    return isWhole ? args : undefined;
  }

  /** The value of an asynchronous call, which starts if no equal one has. */
  #answer(call: Call, args: JsonObject, started: unknown, place: string): unknown {
    const {surface} = this.instance;
    const {type} = call;
    const {host} = surface;
    const catalogId = call.catalogId ?? surface.catalogId;
    const key = keyOfCall(catalogId, call.name, args, type.run && this.locale);
    asynchronous.add(type);
    this.instance.lastValues ??= new WeakMap();
    if (!type.run && !this.press)
      this.#answers.noteCall(call, (this.instance.scope.key ?? '') + place, key);
    const start = () =>
      started ??
      (type.run ? type.run(args, this) : host.callAgent(surface, {...call, catalogId}, args));
    return this.awaited(call, key, start, !type.run);
  }

  #interpolate({source, functions, at}: Expression & {kind: 'interpolate'}): unknown {
    const {limits} = this.instance.surface.host;
    enforce(limits, 'expressionDepth', this.#depth / 2);
    // The data may be the agent's, whoever made the component.
    this.#isBound = true;
    const text = toText(this.value(source));
    if (!text.includes('${')) return text;
    this.#interpolated += text.length;
    if (this.#interpolated > MAX_INTERPOLATED_LENGTH) {
      const message = `Format strings in data may total ${MAX_INTERPOLATED_LENGTH} characters.`;
      throw new CodedError('LIMIT_EXCEEDED', message);
    }
    const onError = (error: unknown) =>
      this.press ? this.#fail(error, at) : this.instance.reportOnce(error, 'EXPRESSION_ERROR', at);
    return this.value(parseFormatString(text, {functions, limits, at, onError}));
  }
}
