import {Cell} from '../common/cell.js';
import {toBoolean, toText} from '../common/coerce.js';
import {
  isArray,
  isObject,
  member,
  sameJson,
  toWire,
  type JsonObject,
  type Path,
} from '../common/json.js';
import {problemFrom, type ErrorCode} from '../common/problems.js';
import {copyJson} from '../guard/copy-json.js';
import type {Action, Binding, Call, Definition, Template} from './definition.js';
import {Evaluation, locate} from './evaluate.js';
import type {Answers} from './answers.js';
import {NOT_SENT, type A2uiAction, type Surface} from './surface.js';
import {matches} from '../guard/regex/match.js';

/** The template item that relative paths start from. */
export interface Scope {
  path: Path;
  index?: number;
}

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

export const instanceKey = (id: string, scope: Scope) => [id, ...scope.path].join('\x1f');

/** A component shown in one data scope: all that its element knows of the model. */
export class Instance {
  /** What calls last gave, shown while they wait for a new answer. Set by the first asynchronous one. */
  declare lastValues: WeakMap<Call, unknown> | undefined;

  constructor(
    readonly surface: Surface,
    readonly id: string,
    readonly scope: Scope,
    readonly typeName: string | undefined,
    public parent: Instance | undefined,
  ) {}

  get definition(): Definition | undefined {
    return this.surface.definitionOf(this.id);
  }

  /** Whether showing that component here would put it inside itself. */
  isWithin(id: string, scope: Scope): boolean {
    if (this.id === id && sameJson(this.scope.path, scope.path)) return true;
    return this.parent?.isWithin(id, scope) ?? false;
  }

  isInside(typeName: string): boolean {
    return !!this.parent && (this.parent.typeName === typeName || this.parent.isInside(typeName));
  }

  get isVisible(): boolean {
    const condition = this.definition?.visible;
    return !condition || !!new Evaluation(this).value(condition);
  }

  /** Whether it shows data that the policy hides from the agent. */
  get showsHiddenData(): boolean {
    const {definition} = this;
    if (!this.surface.host.guard.get() || !definition?.trusted) return false;
    const outbound = Object.assign(new Evaluation(this), {isOutbound: true});
    const {bound} = definition;
    return !sameJson(outbound.members(bound), new Evaluation(this).members(bound));
  }

  props({constants, bound}: Definition): JsonObject {
    return bound.length ? new Evaluation(this).members(bound, {...constants}) : constants;
  }

  /** Where a template's items are, and which there are. Reactive. */
  itemsOf(template: Template) {
    const {data, host} = this.surface;
    const path = locate(template.items, data, this.scope.path);
    const guard = host.guard.peek();
    const items = data.readKeys(path);
    const isHidden = guard && !this.definition?.trusted && !guard.reveal(path, []);
    return {path, ...itemKeys(template, isHidden ? [] : items)};
  }

  failedChecks(): FailedCheck[] {
    const failed: FailedCheck[] = [];
    for (const {condition, message} of this.definition?.checks ?? []) {
      const evaluation = new Evaluation(this);
      const result = evaluation.value(condition);
      if (toBoolean(result)) continue;
      const details = isObject(result) ? result : {};
      const [own, given] = [toText(evaluation.value(message)), toText(details['message'])];
      const rule = condition.kind === 'call' ? condition.name : undefined;
      const blocks = details['severity'] !== 'warning' && details['severity'] !== 'info';
      failed.push({message: rule ? own || given : given || own, rule, blocks});
    }
    return failed;
  }

  /** A text field's `validationRegexp`, as the check that it amounts to. */
  failedPattern(pattern: string | undefined, text: string | undefined): FailedCheck[] {
    try {
      if (pattern && text && matches(`^(?:${pattern})$`, text) === false)
        return [{message: '', rule: 'regex', blocks: true}];
    } catch (fault) {
      this.report(fault, 'EXPRESSION_ERROR');
    }
    return [];
  }

  /** State of this instance that survives its element. */
  local<T>(name: string): Cell<T | undefined> {
    const key = `${name}\x1f${instanceKey(this.id, this.scope)}`;
    const {locals} = this.surface;
    if (!locals.has(key)) locals.set(key, new Cell<unknown>(undefined));
    return locals.get(key) as Cell<T | undefined>;
  }

  bindingOf(prop: string): Binding | undefined {
    let [, expression] = this.definition?.bound.find(([key]) => key === prop) ?? [];
    if (expression?.kind === 'convert') expression = expression.source;
    return expression?.kind === 'binding' ? expression : undefined;
  }

  /** Stores a user's edit. False if the data has no room for it there. */
  write(binding: Binding, value: unknown): boolean {
    const {surface} = this;
    try {
      const path = locate(binding, surface.data, this.scope.path);
      surface.host.edit(surface, {path, value: copyJson(value, surface.host.limits)}, this);
      return true;
    } catch (fault) {
      this.report(fault, 'DATA_ERROR');
      return false;
    }
  }

  /** Writes the starting values that depend on the scope; the others were written on arrival. */
  plantSeeds({seeds}: Definition): void {
    const {data} = this.surface;
    for (const binding of seeds) {
      if (binding.absolute) continue;
      const absent = data.peek(locate(binding, data, this.scope.path)) === undefined;
      if (absent) this.write(binding, binding.seed);
    }
  }

  /**
   * Runs an action for a user's gesture, unless it reads a value that is still being written.
   *
   * @returns Its result or a promise of it, or `NOT_SENT`. Throws if its function fails.
   */
  act(
    action: Action,
    announce: (action: A2uiAction) => boolean,
    open: (url: string) => void,
    answers: Answers = new Map(),
  ): unknown {
    const {surface} = this;
    if ('name' in action && !this.definition?.trusted)
      surface.host.guard.peek()?.permit('actions', action.name);
    const evaluation = new Evaluation(this, open, answers);
    const value = evaluation.value('call' in action ? action.call : action.context);
    const userMessage =
      'name' in action && action.userMessage && toText(evaluation.value(action.userMessage));
    if (evaluation.waits.length) {
      return Promise.all(evaluation.waits).then(() => this.act(action, announce, open, answers));
    }
    if (evaluation.readUnfinished) return NOT_SENT;
    if ('call' in action) {
      if (evaluation.fault) throw evaluation.fault;
      return value;
    }
    const context = toWire(value);
    const details = {
      name: action.name,
      surfaceId: surface.id,
      sourceComponentId: this.id,
      timestamp: new Date().toISOString(),
      context: isObject(context) ? context : {},
    };
    return surface.host.act(surface, userMessage ? {...details, userMessage} : details, announce);
  }

  report(fault: unknown, code: ErrorCode, path = this.definition?.at): void {
    // An action passes on the faults that its evaluation or its transport has already reported.
    if (member(fault, 'isReported')) return;
    if (fault instanceof Error) Reflect.set(fault, 'isReported', true);
    this.surface.reportOnce(problemFrom(fault, code, {componentId: this.id, path}));
  }
}
