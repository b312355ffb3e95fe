import type {$ZodObject, output} from 'zod/v4/core';
import type {ComponentType} from '../catalog/catalog.js';
import type {JsonObject} from '../common/json.js';
import type {ElementMaker} from '../elements/registry.js';
import type {ComponentContext} from '../elements/component-context.js';
import {elementFor} from './custom-element.js';
import {objectSchemaOf} from './object-schema.js';
import {isIdentifier} from '../common/names.js';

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
  /** Its tag, or its class. */
  tag: string | CustomElementConstructor;
  /** The element's property for each of ours. The same name by default. */
  props?: Partial<Record<Prop, string>>;
  /** By event: the property that it has changed, or the action that it runs, which gets the event's `detail`. */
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
  | {element: ElementMap<keyof output<Schema> & string> | CustomElementConstructor};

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
  const props = objectSchemaOf(options.props, `The props of ${name}`);
  const loadElement: ElementMaker =
    'load' in source
      ? {
          async load(base) {
            const loaded = await source.load();
            return elementFor(base, type, 'default' in loaded ? loaded.default : loaded);
          },
        }
      : {make: (base) => elementFor(base, type, source)};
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
