import type {$ZodObject, output} from 'zod/v4/core';
import type {ComponentType} from '../catalog/catalog.js';
import type {JsonObject} from '../common/json.js';
import type {LoadElement} from '../elements/registry.js';
import type {Strings} from '../elements/strings.js';
import type {Action, ChildList} from '../model/definition.js';
import type {Environment} from '../model/environment.js';
import type {Instance} from '../model/instance.js';
import {elementFor} from './custom-element.js';
import {fromJsonSchema} from './from-json-schema.js';
import {isIdentifier} from '../common/identifier.js';

/** A child becomes a node to place, and an action a function to call. */
type Resolved<Value> = Value extends ChildList
  ? Node
  : Value extends Action
    ? () => void
    : Value extends readonly (infer Item)[]
      ? Resolved<Item>[]
      : Value extends object
        ? {[Key in keyof Value]: Resolved<Value[Key]>}
        : Value;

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
  readonly: boolean;
  /** Runs an action property with more in its context. `item` makes paths relative to a bound list's item. */
  act(
    action: (() => void) | undefined,
    details?: JsonObject,
    item?: [prop: string, index: number],
  ): void;
  /** `fetch` within the policy's `endpoints`. Each use goes into the client's `requestLog`. */
  fetch: typeof fetch;
  /** Markdown or HTML as sanitized nodes, with links vetted. Undefined while the parser loads. */
  richText(text: string, format?: 'markdown' | 'html'): Node | undefined;
  /** The theme's classes for pieces of this component, such as `all primary`. */
  classes(keys: string): string;
  /** Renders again, after a change in state of its own. */
  refresh(): void;
  /** Has `whenSettled()` wait for a download, and renders again after it. A failure is reported. */
  wait(work: Promise<unknown>): void;
  /** Reports a failure as an `a2ui-error`. */
  report(error: unknown): void;
  /** The user has changed it, or the form was validated: the time to show `errors`. */
  touched: boolean;
  /** The agent's `accessibility.label`. */
  label: string | undefined;
  environment: Environment;
  strings: Strings;
  locale: string | undefined;
  /** @internal */
  instance: Instance;
}

export interface Mounted<Schema extends $ZodObject = $ZodObject> {
  update(context: ComponentContext<Schema>): void;
  unmount(): void;
}

/** Puts a component into the page's own DOM, where the page's CSS applies. */
export type Mount<Schema extends $ZodObject = $ZodObject> = (
  container: HTMLElement,
  context: ComponentContext<Schema>,
  /** For a failure that the component meets later, outside of `update`. */
  onError: (error: unknown) => void,
) => Mounted<Schema>;

/** An existing custom element, and how A2UI's properties map onto it. */
export interface ElementMap<Prop extends string = string> {
  tag: string;
  /** The element's property for each of ours. The same name by default. */
  props?: Partial<Record<Prop, string>>;
  /** By event: the property that it has changed, or the action that it runs. */
  events?: Record<string, Prop>;
  /** The element's slot for each child property. The unnamed one by default. */
  slots?: Partial<Record<Prop, string>>;
}

export type Implementation<Schema extends $ZodObject = $ZodObject> =
  | {
      /** Gives a Lit template, a node or text for the shadow root. */
      render(context: ComponentContext<Schema>): unknown;
      /** CSS for the shadow root. `--a2ui-*` variables have their defaults. */
      styles?: string;
      /** It takes the width on offer in a Row, as a field does. */
      fills?: boolean;
    }
  | {mount: Mount<Schema>}
  | {element: ElementMap<keyof output<Schema> & string>};

export type LazyImplementation<Schema extends $ZodObject = $ZodObject> =
  | Implementation<Schema>
  | {
      /** Called when the component is first shown. */
      load(): Promise<Implementation<Schema> | {default: Implementation<Schema>}>;
    };

export type ComponentOptions<Schema extends $ZodObject> = LazyImplementation<NoInfer<Schema>> & {
  name: string;
  /** Tells the model what it is for. */
  description?: string;
  /** A zod object, or the JSON Schema of one. */
  props: Schema | {type: 'object'; properties: JsonObject; required?: string[]};
  allowedParents?: string[];
  allowedChildren?: string[];
  /** Turns the properties as they were sent into those of `props`, to accept other spellings. */
  adapt?(props: JsonObject): JsonObject;
};

export function defineComponent<Schema extends $ZodObject = $ZodObject>(
  options: ComponentOptions<Schema>,
): ComponentType {
  const {name, description, allowedParents, allowedChildren, adapt} = options;
  if (!isIdentifier(name) || name === 'Surface') {
    throw new TypeError(`"${name}" cannot be the name of a component.`);
  }
  const source = options as LazyImplementation;
  if (!['render', 'mount', 'element', 'load'].some((key) => key in source)) {
    throw new TypeError(`The component ${name} needs one of render, mount, element and load.`);
  }
  const props =
    '_zod' in options.props ? options.props : (fromJsonSchema(options.props) as $ZodObject);
  const loadElement: LoadElement = (base) => {
    if (!('load' in source)) return elementFor(base, type, source);
    const load = async () => {
      const loaded = await source.load();
      return elementFor(base, type, 'default' in loaded ? loaded.default : loaded);
    };
    return load();
  };
  const type: ComponentType = {
    name,
    description,
    props,
    allowedParents,
    allowedChildren,
    adapt,
    loadElement,
  };
  return type;
}
