// The ways to show a component.
import type {$ZodObject, output} from 'zod/v4/core';
import type {ComponentContext} from './component-context.js';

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
