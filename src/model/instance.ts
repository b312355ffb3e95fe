import * as z from 'zod/mini';
import {membersOf} from '../catalog/shape.js';
import {Cell} from '../common/cell.js';
import {isBlank, toBoolean, toText} from '../common/coerce.js';
import {
  isArray,
  isObject,
  member,
  sameJson,
  sizeOf,
  type JsonObject,
  type Path,
} from '../common/json.js';
import {CodedError, errorFrom, valueWarning, type ErrorCode} from '../common/errors.js';
import {copyJson} from '../common/copy-json.js';
import type {Binding, Call, Definition, Expression, Template} from './definition.js';
import {Evaluation, locate} from './evaluate.js';
import {hasNoAnswer, leastFresh, type Freshness} from './freshness.js';
import {instanceKey} from './instance-key.js';
import {NOWHERE, Place} from './place.js';
import {DataStore} from './data-store.js';
import {toPointer} from '../common/pointer.js';
import type {Surface} from './surface.js';
import type {ComponentType} from '../catalog/catalog.js';
import type {Traits} from '../catalog/traits.js';
import type {FormulaEngine, RowOptions} from './formula-engine.js';

/** The item that relative paths start from: a `Place`, or a bare path where nothing is kept for it. */
export type Scope = Pick<Place, 'path'> & {place?: Place} & Partial<
    Pick<Place, 'index' | 'key' | 'isGone' | 'data' | 'name'>
  >;

/** The items of a list, as scopes that stay with them. */
export interface Rows {
  length: number;
  /** While it is the same, so are the first rows at any length. */
  order?: string;
  /** The place of a row that the list no longer has, and that stays while the user types in it. */
  keptAt?: number;
  scopeAt(index: number): Scope;
}

/** Holds a list that is no part of the data, under a key that the data does not have. */
export const APART = `${NOWHERE}apart`;
/** Begins the names of state that is not saved. */
export const UNSAVED = 'unsaved ';

/** @param keys Set if the list is an object. */
export function rowsAt(list: Place, length: number, keys?: string[], idKey = list.idKey): Rows {
  Object.assign(list, {idKey}).follow();
  return {
    length,
    order: keys ? undefined : `${list.key} ${list.moves}`,
    scopeAt: (index) => list.itemAt(index, keys),
  };
}

const NO_TRAITS: Traits = {};

export const ROOT_SCOPE: Scope = {path: []};

export interface FailedCheck {
  /** Empty if neither the rule nor its result has one. */
  message: string;
  /** The function that failed, from which a default message can be chosen. */
  rule: string | undefined;
  /** False for a warning or a hint, which is shown but blocks nothing. */
  blocks: boolean;
}

/** How many items a template has; `keys` only if they are not simply the indexes. */
export function itemKeys(template: Template, items: unknown): {length: number; keys?: string[]} {
  if (isArray(items)) return {length: items.length};
  const keys = template.overObjects && isObject(items) ? Object.keys(items) : [];
  return keys.length ? {length: keys.length, keys} : {length: 0};
}

/** Where an item of the list at `path` is. */
export const itemPath = (path: Path, keys: string[] | undefined, index: number): Path =>
  path.concat(keys?.[index] ?? String(index));

const bareRowsAt = (path: Path, length: number, keys: string[] | undefined): Rows => ({
  length,
  order: JSON.stringify([path, keys]),
  scopeAt: (index) => ({path: itemPath(path, keys, index), index}),
});

/** The rows of a list that is no part of the data, where nothing is kept for a row. */
export function bareRowsApart({host}: Surface, list: unknown): Rows {
  const items = isArray(list) ? list : isObject(list) ? Object.values(list) : [];
  const data = new DataStore();
  data.write({path: [APART], value: items}, host.limits);
  return {length: items.length, scopeAt: (index) => ({path: [APART, String(index)], index, data})};
}

/** An edit that the data does not show, and the agent's value that it stands over. */
interface Draft {
  value: unknown;
  over: unknown;
}

/** A component shown in one data scope: all that its element knows of the model. */
export class Instance {
  /** What calls last gave, shown while they wait for a new answer. Set by the first asynchronous one. */
  declare lastValues: WeakMap<Call, unknown> | undefined;
  /** Of the least fresh query that its properties and rows have read since its element last reset this. */
  declare freshness: Freshness | undefined;

  constructor(
    readonly surface: Surface,
    readonly id: string,
    readonly scope: Scope,
    readonly type: ComponentType | undefined,
    public parent: Instance | undefined,
  ) {}

  get key(): string {
    return instanceKey(this.id, this.scope);
  }

  /** Its item, its component or its surface has been removed. */
  get isGone(): boolean {
    const {surface} = this;
    return (
      !!this.scope.isGone ||
      surface.rootId.peek() === undefined ||
      this.definition?.type !== this.type
    );
  }

  /** Its scope, and then those of the templates around that. */
  get scopes(): Scope[] {
    const outer = this.parent?.scopes ?? [];
    return outer[0] === this.scope ? outer : [this.scope, ...outer];
  }

  get traits(): Traits {
    return this.type?.traits ?? NO_TRAITS;
  }

  get definition(): Definition | undefined {
    return this.surface.definitionOf(this.id);
  }

  /** Whether showing that component here would put it inside itself. */
  isWithin(id: string, scope: Scope): boolean {
    if (this.id === id && sameJson(this.scope.path, scope.path)) return true;
    return this.parent?.isWithin(id, scope) ?? false;
  }

  get isInsideButton(): boolean {
    return !!this.parent && (!!this.parent.traits.button || this.parent.isInsideButton);
  }

  /** It is a field, and what holds it says what it is for. A dialog in between has a form of its own. */
  get hasUnseenLabel(): boolean {
    if (!this.traits.field) return false;
    let holder = this.parent;
    while (holder?.traits.container) holder = holder.parent;
    return !!holder?.traits.namesFields;
  }

  get isInsideFrame(): boolean {
    const {parent} = this;
    return !!parent && (parent.traits.container === 'framed' || parent.isInsideFrame);
  }

  /** An action has begun and not ended. */
  get isPending(): boolean {
    return !!this.surface.pending.of(this)?.size;
  }

  /** Whether it is the button that sends its form. */
  get submits(): boolean {
    const {definition, traits} = this;
    return !!definition && !!traits.submits?.(this.props(definition));
  }

  get isVisible(): boolean {
    const condition = this.definition?.visible;
    return !condition || !!new Evaluation(this).value(condition);
  }

  get isDisabled(): boolean {
    const condition = this.definition?.disabled;
    if (!condition) return false;
    const evaluation = new Evaluation(this);
    return !!evaluation.value(condition) || hasNoAnswer(evaluation.freshness);
  }

  /** Whether it shows data that the policy hides from the agent. */
  get showsHiddenData(): boolean {
    const {definition} = this;
    if (!this.surface.host.guard.get() || !definition?.trusted) return false;
    const outbound = Object.assign(new Evaluation(this), {isOutbound: true});
    const {bound} = definition;
    return !sameJson(outbound.members(bound), new Evaluation(this).members(bound));
  }

  props(definition: Definition): JsonObject {
    const {bound, urls} = definition;
    let {constants} = definition;
    // Even a fixed URL tells its server something, if a result decides whether it loads.
    if (urls.length && this.surface.confinement.isOn.get()) {
      const shapes = membersOf(definition.type!.props);
      constants = {...constants};
      for (const [key, value] of Object.entries(constants))
        if (shapes.get(key)?.role === 'url') constants[key] = this.confined(toText(value));
    }
    return bound.length ? this.#shown((it) => it.members(bound, {...constants})) : constants;
  }

  /** The URL, or an empty one if the surface may load nothing from there. Reactive. */
  confined(url: string): string {
    try {
      this.surface.confinement.check(url);
      return url;
    } catch (error) {
      this.reportOnce(error, 'UNSAFE_URL');
      return '';
    }
  }

  /** A template's rows. Reactive. */
  rowsOf(template: Template): Rows {
    if (template.isPerItem) return this.tabulatedRows();
    const engine = this.#engineFor(template);
    const {idKey} = template;
    if (engine)
      return engine.rowsOf(this, template.template, this.#listOf(template), {
        idKey,
        keepsTypedRow: true,
      });
    const {path, length, keys} = this.#itemsOf(template);
    return rowsAt(this.surface.places.at(path), length, keys, idKey);
  }

  /** The same for counting and comparing, which keeps nothing for a row. */
  bareRowsOf(template: Template): Rows {
    if (template.isPerItem) return this.#bareTabulatedRows();
    const engine = this.#engineFor(template);
    if (engine) return engine.bareRowsOf(this.surface, this.#listOf(template));
    const {path, length, keys} = this.#itemsOf(template);
    return bareRowsAt(path, length, keys);
  }

  /** The rows of the list that it `tabulates`. Reactive. @param props Its properties, if they are at hand. */
  tabulatedRows(props?: JsonObject): Rows {
    const {list = '', idKey = ''} = this.traits.tabulates ?? {};
    const read = (prop: string) => (props ? props[prop] : this.#valueOf(prop));
    return this.rowsIn(list, read(list), {
      idKey: toText(read(idKey)) || undefined,
      keepsTypedRow: true,
    });
  }

  #bareTabulatedRows(): Rows {
    const {list = ''} = this.traits.tabulates ?? {};
    const [path, value] = [this.pathOf(list), this.#valueOf(list)];
    if (path && path[0] !== APART)
      return bareRowsAt(path, sizeOf(value), isObject(value) ? Object.keys(value) : undefined);
    return this.#engine?.bareRowsOf(this.surface, value) ?? bareRowsApart(this.surface, value);
  }

  #valueOf(prop: string): unknown {
    const [, expression] = this.definition?.bound.find(([key]) => key === prop) ?? [];
    return expression
      ? this.#shown((it) => it.value(expression))
      : this.definition?.constants[prop];
  }

  /** The rows of the list in a property. */
  rowsIn(prop: string, given: unknown, options: RowOptions): Rows {
    // A list that is worked out from hidden data has lost the paths by which the policy knows it.
    const value = this.showsHiddenData ? [] : given;
    const keys = isObject(value) ? Object.keys(value) : undefined;
    const path = this.pathOf(prop);
    const isData = path && path[0] !== APART;
    if (!isData && this.#engine) return this.#engine.rowsOf(this, prop, value, options);
    const list = isData ? this.surface.places.at(path) : this.placeApart(prop, value);
    return rowsAt(list, sizeOf(value), keys, options.idKey);
  }

  /** The place of a list that is no part of the data. */
  placeApart(name: string, list: unknown): Place {
    const apart = this.kept(`list of ${name}`, () => new Place(new DataStore()));
    apart.data.write({path: [APART], value: list}, this.surface.host.limits);
    // Its items may be the data's own objects, whose changes a comparison would not see.
    apart.data.wakeAll();
    return apart.at([APART]);
  }

  get #engine() {
    return this.definition?.catalog.functions.get('formula')?.engine as FormulaEngine | undefined;
  }

  /** Set if the template's list is worked out, or is inside an item that was. */
  #engineFor({formula, items}: Template): FormulaEngine | undefined {
    return formula || (!items.absolute && this.scope.path[0] === APART) ? this.#engine : undefined;
  }

  #listOf({formula, items}: Template): unknown {
    return this.#shown((evaluation) => evaluation.value(formula ?? items));
  }

  #shown<Value>(read: (evaluation: Evaluation) => Value): Value {
    const evaluation = new Evaluation(this);
    const value = read(evaluation);
    if (evaluation.freshness) this.freshness = leastFresh(this.freshness, evaluation.freshness);
    return value;
  }

  #itemsOf(template: Template) {
    const {data, host} = this.surface;
    const path = locate(template.items, data, this.scope.path);
    const guard = host.guard.peek();
    const items = data.readItems(path);
    const isHidden = guard && !this.definition?.trusted && !guard.reveal(path, []);
    const found = itemKeys(template, isHidden ? [] : items);
    const isEmpty =
      isBlank(items) || isArray(items) || (isObject(items) && !Object.keys(items).length);
    if (!found.length && !isEmpty && !isHidden) {
      const kind = isObject(items) ? 'an object' : `a ${typeof items}`;
      const message = `${toPointer(path)} is ${kind} and not a list, so the template shows nothing.`;
      new Evaluation(this).refuse(new CodedError('DATA_ERROR', message, {expected: 'a list'}));
    }
    return {path, ...found};
  }

  failedChecks(): FailedCheck[] {
    const failed: FailedCheck[] = [];
    for (const {condition, message} of this.definition?.checks ?? []) {
      const evaluation = new Evaluation(this);
      const result = evaluation.value(condition);
      if (!evaluation.failures && (evaluation.waitsForAgent || toBoolean(result))) continue;
      const details = isObject(result) ? result : {};
      const [own, given] = [toText(evaluation.value(message)), toText(details['message'])];
      const rule = condition.kind === 'call' ? condition.name : undefined;
      const blocks = details['severity'] !== 'warning' && details['severity'] !== 'info';
      failed.push({message: given || own, rule, blocks});
    }
    return failed;
  }

  /** The failed checks that its own properties amount to, such as a date before `min`. */
  ownFaults(props?: object): FailedCheck[] {
    const {definition, traits} = this;
    if (!definition || !traits.faultOf) return [];
    try {
      const shown = this.withDrafts(props ?? this.props(definition)) as JsonObject;
      const fault = traits.faultOf(shown, (name) => this.local(name).get());
      return fault ? [{message: '', rule: undefined, blocks: true, ...fault}] : [];
    } catch (error) {
      this.reportOnce(error, 'EXPRESSION_ERROR');
      return [{message: '', rule: undefined, blocks: true}];
    }
  }

  /** State of this instance, which survives its element and goes with its item. */
  local<T>(name: string): Cell<T | undefined> {
    const {scope} = this;
    const place =
      scope instanceof Place ? scope : (scope.place ?? this.surface.places.at(scope.path));
    return place.local(`${name}\x1f${this.id}`) as Cell<T | undefined>;
  }

  /** The same for an object that is made once, and is not saved. */
  kept<T>(name: string, make: () => T): T {
    const cell = this.local<T>(UNSAVED + name);
    if (cell.peek() === undefined) cell.set(make());
    return cell.peek()!;
  }

  bindingOf(prop: string): Binding | undefined {
    const expression = this.#sourceOf(prop);
    return expression?.kind === 'binding' ? expression : undefined;
  }

  #sourceOf(prop: string): Expression | undefined {
    let [, expression] = this.definition?.bound.find(([key]) => key === prop) ?? [];
    while (expression?.kind === 'convert') expression = expression.source;
    return expression;
  }

  /** Of the least fresh query that one property reads. */
  freshnessOf(prop: string): Freshness | undefined {
    const source = this.freshness && this.#sourceOf(prop);
    if (!source) return undefined;
    const evaluation = new Evaluation(this);
    evaluation.value(source);
    return evaluation.freshness;
  }

  /** Where a property's value is in the data, if it is bound. */
  pathOf(prop: string): Path | undefined {
    const binding = this.bindingOf(prop);
    if (binding) return locate(binding, this.surface.data, this.scope.path);
    const call = this.#sourceOf(prop);
    return call?.kind === 'call' ? call.engine?.locate(call, new Evaluation(this)) : undefined;
  }

  /** Where all that the user enters here is in the data. */
  get enteredPaths(): Path[] {
    return (this.traits.enters ?? ['value'])
      .map((prop) => this.pathOf(prop))
      .filter((path) => !!path);
  }

  /** Whether the agent is in the middle of a property's string. Reactive once it is. */
  isBeingWritten(prop: string): boolean {
    if (this.definition?.unfinished === prop) return true;
    // Only peeked at, or every text would render again for each token of another.
    const growing = this.surface.unfinished.peek();
    return !!growing && sameJson(growing, this.pathOf(prop)) && !!this.surface.unfinished.get();
  }

  /** Whether the user cannot change a property: it is disabled, worked out, or locked by the policy. Reactive. */
  isReadOnly(prop: string): boolean {
    const guard = this.surface.host.guard.get();
    const source = this.#sourceOf(prop);
    const isFormula = source?.kind === 'call' && !!source.engine;
    const path = guard || isFormula || this.scope.path[0] === APART ? this.pathOf(prop) : undefined;
    if (path ? path[0] !== APART : !isFormula)
      return this.isDisabled || (!!path && !!guard?.locks(this, path));
    if (this.traits.field && this.surface.status.get() !== 'streaming')
      this.reportOnce(
        valueWarning(`Its ${prop} is worked out and is no part of the data, so it is read-only.`),
        'VALIDATION_FAILED',
      );
    return true;
  }

  /** The properties with the user's drafts. A draft ends when the agent changes its property. */
  withDrafts<Props extends object>(props: Props): Props {
    const drafts = Object.entries(this.#drafts.get() ?? {})
      .filter(([prop, {over}]) => sameJson(over, member(props, prop)))
      .map(([prop, {value}]) => [prop, value]);
    return drafts.length ? {...props, ...Object.fromEntries(drafts)} : props;
  }

  /**
   * Takes the user's edit of a property. It goes into the data if the property is bound, and is
   * kept as a draft if it is not, or if the data would not give it back. A refused edit is dropped.
   */
  edit(prop: string, value: unknown): void {
    const {definition} = this;
    if (!definition) return;
    if (prop === 'value') this.surface.host.secrets.noteEdit(this, value);
    const path = this.pathOf(prop);
    const binding = this.bindingOf(prop) ?? (path && {kind: 'binding', path, absolute: true});
    const isStored = !!binding && this.#write(binding, value);
    if (binding && !isStored) return;
    const shape = definition.type && membersOf(definition.type.props).get(prop);
    const comesBack = isStored && (!shape?.input || z.validate(shape.outer, value));
    const {[prop]: _ended, ...others} = this.#drafts.peek() ?? {};
    const draft = () => ({value, over: this.props(definition)[prop]});
    this.#drafts.set(comesBack ? others : {...others, [prop]: draft()});
    this.touch();
  }

  /** The user has changed it or tried to send it, so its failed checks may show. */
  touch(): void {
    this.surface.touched.add(this);
  }

  get isTouched(): boolean {
    return this.surface.touched.has(this);
  }

  /** Stores a step's value. False if its item is gone, or the data has no room for it there. */
  write(binding: Binding, value: unknown): boolean {
    const {confinement, data} = this.surface;
    confinement.noteStep(locate(binding, data, this.scope.path));
    return this.#write(binding, value);
  }

  #write(binding: Binding, value: unknown): boolean {
    if (this.scope.isGone && !(binding.absolute && !binding.itemPaths)) return false;
    try {
      this.#store(binding, value);
      return true;
    } catch (error) {
      this.report(error, 'DATA_ERROR');
      return false;
    }
  }

  /** Writes the starting values that depend on the scope; the others were written on arrival. */
  plantSeeds({seeds}: Definition): void {
    const {data} = this.surface;
    for (const binding of seeds) {
      if (binding.absolute || data.peek(locate(binding, data, this.scope.path)) !== undefined)
        continue;
      try {
        this.#store(binding, binding.seed);
      } catch (error) {
        this.reportOnce(error, 'DATA_ERROR');
      }
    }
  }

  /** For something that has happened, such as a failed click. */
  report(thrown: unknown, code: ErrorCode, path = this.definition?.at): void {
    if (!member(thrown, 'isReported'))
      this.surface.host.report(this.#errorFrom(thrown, code, path));
  }

  /**
   * For an error that every render and every row meets anew.
   *
   * @param occasion It is reported again when this differs. By default, that is the message that
   * brought the component.
   */
  reportOnce(
    thrown: unknown,
    code: ErrorCode,
    path = this.definition?.at,
    occasion: unknown = this.definition?.serial,
  ): void {
    if (member(thrown, 'isReported')) return;
    const error = this.#errorFrom(thrown, code, path);
    if (this.surface.isNewError(error, occasion)) this.surface.host.report(error);
  }

  get #drafts() {
    return this.local<Record<string, Draft>>('drafts');
  }

  #errorFrom(thrown: unknown, code: ErrorCode, path: string | undefined) {
    return errorFrom(thrown, code, {
      componentId: this.id,
      path,
      surfaceId: this.surface.id,
      line: this.definition?.line,
      hostOnly: this.surface.confinement.hasResults || undefined,
    });
  }

  #store(binding: Binding, value: unknown): void {
    const {surface} = this;
    const path = locate(binding, surface.data, this.scope.path);
    if (path[0] === APART)
      throw new CodedError(
        'DATA_ERROR',
        'This row is no part of the data, so it cannot be changed. Bind the list to a path.',
      );
    surface.host.edit(surface, {path, value: copyJson(value, surface.host.limits)}, this);
  }
}
