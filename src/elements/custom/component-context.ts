import type {Freshness} from '../../model/freshness.js';
import type {$ZodObject, output} from 'zod/v4/core';
import type {
  ActionValue,
  ChildrenValue,
  ItemChildValue,
  ItemConditionValue,
} from '../../catalog/roles.js';
import type {JsonObject} from '../../common/json.js';
import type {Environment} from '../../model/environment.js';
import type {ErrorCode} from '../../common/errors.js';
import type {ButtonOptions} from '../button-options.js';
import type {Words} from '../words.js';
import type {Strings} from '../strings.js';

/** A child becomes a node to place, and an action a function to call. */
type Resolved<Value> = Value extends ChildrenValue
  ? Node
  : Value extends ItemChildValue
    ? ItemChild
    : Value extends ItemConditionValue
      ? (item: ListItem) => boolean
      : Value extends ActionValue
        ? () => void
        : Value extends readonly (infer Item)[]
          ? Resolved<Item>[]
          : Value extends Date | URL | Map<unknown, unknown> | Set<unknown>
            ? Value
            : Value extends object
              ? {[Key in keyof Value]: Resolved<Value[Key]>}
              : Value;

/** An item of a list property. It stays with the item when the list changes. */
export interface ListItem {
  /** The same for as long as the item is there, as for Lit's `repeat`. */
  key: string;
  /** Where it is now. Undefined once it is gone. */
  readonly index: number | undefined;
  /** Runs an action for this item. An `index` in the details is brought up to date when it is sent. */
  act(action: (() => void) | undefined, details?: JsonObject): void;
  /** Whether that action is under way for this item. */
  isPending(action: (() => void) | undefined): boolean;
}

/** What an `itemChild()` property becomes. */
export interface ItemChild {
  /** The node to place for an item. The child lasts for as long as that stays placed. */
  (item: ListItem): Node;
  /** What it reads as for the item at an index, shown or not: its texts, and the values of its fields. */
  textAt(index: number): string;
}

/** All that a component is given. There is a new one whenever anything in it changes. */
export interface ComponentContext<Schema extends $ZodObject = $ZodObject> {
  id: string;
  props: Resolved<output<Schema>>;
  /** Writes an edit to the data that the property is bound to; with no binding, it is kept here. */
  set<Key extends keyof output<Schema> & string>(prop: Key, value: output<Schema>[Key]): void;
  /** The messages of failed checks. While there are any, actions do not run. */
  errors: string[];
  /** An action has begun and not ended. */
  pending: boolean;
  /** Set while a query that its properties read has no current answer. */
  freshness: Freshness | undefined;
  /** The same for one property. */
  freshnessOf(prop: string): Freshness | undefined;
  /** It is inside a component that draws a frame, such as a Card. */
  framed: boolean;
  /** The view is read-only, or the component is `disabled`. */
  readonly: boolean;
  /** The same, or the policy locks the data that this property is bound to. */
  isReadOnly(prop: string): boolean;
  /** Whether a property comes from data or a formula, even if that has no value yet. */
  isBound(prop: string): boolean;
  /** What a v1.0 agent has attached to it, such as `extensions`. */
  metadata: JsonObject | undefined;
  /** Runs an action property with more in its context. `item` makes paths relative to a list's item. */
  act(
    action: (() => void) | undefined,
    details?: JsonObject,
    item?: [prop: string, index: number],
  ): void;
  /** The items of a list property, by index. They are told apart by their `id`, or by `idKey`. */
  items(prop: string, idKey?: string): (index: number) => ListItem;
  /** The item of the list that it `tabulates` in which a field has failed validation, and needs to show. Each request is a new object. */
  sought: {index: number} | undefined;
  /** Sends an action that the agent has not declared, as elements written for v0.8 do. */
  send(name: string, context: Record<string, unknown>): void;
  /** Sends text as the user's own turn. It must be text that the component shows, and follow a press. */
  sendPrompt(text: string): void;
  /** Whether a child shows, which it does unless its `visible` condition fails. */
  isVisible(child: Node | undefined): boolean;
  /** Runs the checks of the visible fields in a child. If one fails, it shows that and moves the focus there. */
  validate(child: Node | undefined): boolean;
  /** With the trait `ownForm`: what Enter does in a field whose form has no button to press. */
  onEnter(step: () => void): void;
  /** `fetch` within the policy's `endpoints`. Each use goes into the client's `requestLog`. */
  fetch: typeof fetch;
  /** Markdown or HTML as sanitized nodes, with links vetted. Undefined while the parser loads. */
  richText(text: string, format?: 'markdown' | 'html'): Node | undefined;
  /** Stays the same for as long as `richText` gives the same nodes for the same text. */
  richTextKey: unknown;
  /** A Lit template for one of Icon's pictures, as a decoration. */
  icon(name: string): unknown;
  /** A Lit template for a button, which is the host's own if it has replaced Button. */
  button(options: ButtonOptions): unknown;
  /** JSON of its own, such as a sort order. It outlasts the element, and is in saved state. */
  state: {get(name: string): unknown; set(name: string, value: unknown): void};
  /** An object of its own that is made once and outlasts the element, as an upload must. It is not saved. */
  keep<Kept>(name: string, make: () => Kept): Kept;
  /** Whether it has been removed for good, and not just scrolled or switched out of view. */
  isGone(): boolean;
  /**
   * While there is a reason, no action that reads its `value` goes, and the user is told why. `true`
   * is for a field that shows the reason itself, and holds only while the field is visible.
   */
  holdBack(reason: string | true | undefined): void;
  /** The theme's classes for pieces of this component, such as `all primary`. */
  classes(keys: string): string;
  /** Renders again, after a change in state of its own. */
  refresh(): void;
  /** Has `whenSettled()` wait for a download, and renders again after it. A failure is reported. */
  wait(work: Promise<unknown>): void;
  /**
   * A library, downloaded once for each `load` function. Undefined while it loads, after which the
   * component renders again. Null if that failed, which is reported under `name`.
   */
  need<Module>(load: () => Promise<Module>, name: string): Module | null | undefined;
  /** Runs a step once what was rendered is in the page. A failure is reported. */
  afterRender(step: () => void): void;
  /** Resolves when all that was received is rendered. */
  whenSettled(): Promise<void>;
  /** Reports a failure as an `a2ui-error`, by default a `RENDER_ERROR`. */
  report(error: unknown, code?: ErrorCode): void;
  /** Warns the agent of a value, unless that is still arriving or the user has entered it. */
  warn(message: string): void;
  /** The latest change to the surface's data was the user's or the host's, and not the agent's. */
  edited: boolean;
  /** It shows a change that is under review, so it must not block the page. */
  preview: boolean;
  /** The user has changed it, or the form was validated: the time to show `errors`. */
  touched: boolean;
  /** A `required` check is on its value: the time for `aria-required`. */
  required: boolean;
  /** The agent's `accessibility.label`. */
  label: string | undefined;
  /** For a field: what holds it names it, as in a Table's cell, so its label is for screen readers only. */
  unseenLabel: boolean;
  environment: Environment;
  strings: Strings & Words;
  locale: string | undefined;
}
