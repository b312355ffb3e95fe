import type {ComponentType} from '../catalog/catalog.js';
import {isArray, isObject, sameJson, type JsonObject} from '../common/json.js';
import {messageOf} from '../elements/basic/check-messages.js';
import type {ElementClass} from '../elements/basic/index.js';
import type {ComponentElement} from '../elements/component-element.js';
import type {Action, ChildList} from '../model/definition.js';
import {shapeOf, type Shape} from '../protocol/compile/schema.js';
import type {ResolvedTheme} from '../theme/resolve.js';
import type {ComponentContext, Implementation, Mounted} from './component.js';
import {mountElement} from './mount-element.js';

/** Edits to properties with no binding, each with the agent's value that it replaced. */
type Drafts = Record<string, {value: unknown; over: unknown}>;

const implementations = new WeakMap<ComponentType, Implementation>();

/** One per name: an app may define a component anew on each mount, and a tag is never freed. */
const classes = new WeakMap<object, Map<string, ElementClass>>();

/** The base class is passed in, because a script-tag page has it in another bundle. */
export function elementFor(
  Base: typeof ComponentElement,
  type: ComponentType,
  given: Implementation,
): ElementClass {
  implementations.set(type, 'element' in given ? {mount: mountElement(given.element)} : given);
  const byName = classes.get(Base) ?? new Map<string, ElementClass>();
  classes.set(Base, byName);
  if (!byName.has(type.name)) byName.set(type.name, newElementClass(Base));
  return byName.get(type.name)!;
}

function newElementClass(Base: typeof ComponentElement): ElementClass {
  return class extends Base<JsonObject> {
    /** By slot name: the node that stands for a child property. */
    readonly #nodes = new Map<string, HTMLElement>();
    #context: ComponentContext | undefined;
    #container: HTMLElement | undefined;
    #mounted: Mounted | undefined;

    override connectedCallback(): void {
      super.connectedCallback();
      if (this.#mount) this.requestUpdate();
    }

    override disconnectedCallback(): void {
      super.disconnectedCallback();
      // A move is a removal and an insertion in one task, and keeps the component's state.
      queueMicrotask(() => {
        if (this.isConnected) return;
        this.#guard(() => this.#mounted?.unmount());
        this.#container?.remove();
        this.#mounted = this.#container = undefined;
      });
    }

    protected override adopt(theme: ResolvedTheme): void {
      const implementation = this.#implementation;
      const styles = 'render' in implementation && implementation.styles;
      super.adopt(styles ? theme.with(styles) : theme);
    }

    protected override containerFor(slot: string): Element {
      return this.#mount ? this.#nodes.get(slot)! : this;
    }

    protected view(): unknown {
      const {instance, context} = this;
      const drafts = Object.entries(instance.local<Drafts>('drafts').get() ?? {})
        .filter(([prop, {over}]) => sameJson(over, this.props[prop]))
        .map(([prop, {value}]) => [prop, value]);
      const failures = instance.failedChecks().filter((check) => check.blocks);
      this.#context = {
        id: instance.id,
        props: this.#resolve(
          shapeOf((this.kind as ComponentType).props),
          {...this.props, ...Object.fromEntries(drafts)},
          '',
        ) as JsonObject,
        set: this.#set,
        errors: failures.map((check) => messageOf(check, context.strings)),
        pending: this.isPending,
        readonly: context.readonly,
      };
      const implementation = this.#implementation;
      if ('render' in implementation) return implementation.render(this.#context) ?? '';
      return this.renderRoot.querySelector('slot') ?? document.createElement('slot');
    }

    /** Outside of rendering, so that the signals which a framework reads are not followed. */
    protected override updated(): void {
      const [context, mount] = [this.#context, this.#mount];
      if (!mount || !context || !this.isConnected) return;
      this.#guard(() => {
        if (this.#mounted) return this.#mounted.update(context);
        this.#container ??= this.appendChild(document.createElement('div'));
        this.#mounted = mount(this.#container, context, (error) =>
          this.instance.report(error, 'RENDER_ERROR'),
        );
      });
    }

    readonly #set = (prop: string, value: unknown): void => {
      const {instance} = this;
      if (this.context.readonly) return;
      const binding = instance.bindingOf(prop);
      instance.surface.touched.set(true);
      if (binding && instance.write(binding, value)) return;
      const drafts = instance.local<Drafts>('drafts');
      drafts.set({...drafts.get(), [prop]: {value, over: this.props[prop]}});
    };

    get #implementation(): Implementation {
      return implementations.get(this.kind as ComponentType)!;
    }

    get #mount() {
      const implementation = this.#implementation;
      return 'mount' in implementation ? implementation.mount : undefined;
    }

    #guard(step: () => void): void {
      try {
        step();
      } catch (fault) {
        this.instance.report(fault, 'RENDER_ERROR');
      }
    }

    #resolve({role, item, members}: Shape, value: unknown, slot: string): unknown {
      if (value === undefined) return value;
      if (role === 'action') {
        return () => void (this.#context?.errors.length || this.act(value as Action));
      }
      if (role === 'child' || role === 'children') {
        this.place(value as ChildList, slot);
        return this.#nodeFor(slot);
      }
      if (item && isArray(value))
        return value.map((each, index) => this.#resolve(item, each, `${slot}/${index}`));
      // A copy, since the model changes its data in place and frameworks compare by identity.
      if (!members || !isObject(value))
        return typeof value === 'object' ? structuredClone(value) : value;
      return Object.fromEntries(
        [...members].map(([key, member]) => [
          key,
          this.#resolve(member, value[key], `${slot}/${key}`),
        ]),
      );
    }

    #nodeFor(slot: string): HTMLElement {
      if (!this.#nodes.has(slot)) {
        const node = document.createElement(this.#mount ? 'div' : 'slot');
        if (this.#mount) node.style.display = 'contents';
        else node.setAttribute('name', slot);
        this.#nodes.set(slot, node);
      }
      return this.#nodes.get(slot)!;
    }
  };
}
