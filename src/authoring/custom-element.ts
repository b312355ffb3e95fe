import type {ComponentType} from '../catalog/catalog.js';
import {checkWhole} from '../catalog/parse.js';
import type {ChildrenValue} from '../catalog/roles.js';
import type {JsonObject} from '../common/json.js';
import {messageOf} from '../elements/basic/check-messages.js';
import type {ElementClass} from '../elements/basic/index.js';
import type {ComponentElement} from '../elements/component-element.js';
import {isSafeUrl} from '../common/urls.js';
import {needsParser} from '../markdown/plain.js';
import type {Action} from '../model/definition.js';
import {locate} from '../model/evaluate.js';
import type {Instance} from '../model/instance.js';
import type {ResolvedTheme} from '../theme/resolve.js';
import type {Implementation, Mounted} from './component.js';
import type {ComponentContext} from '../elements/component-context.js';
import {guardedFetch} from './guarded-fetch.js';
import {mountElement} from './mount-element.js';
import {presentProps, type Presenter} from './present-props.js';

/** The action behind each function that a component was given. */
const actions = new WeakMap<object, Action>();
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

/** The instance as it would be in a template over the list that `prop` is bound to. */
function atItem(instance: Instance, prop: string, index: number): Instance {
  const {surface, id, scope, typeName, parent} = instance;
  const binding = instance.bindingOf(prop);
  if (!binding) return instance;
  const path = [...locate(binding, surface.data, scope.path), String(index)];
  return new (instance.constructor as typeof Instance)(
    surface,
    id,
    {path, index},
    typeName,
    parent,
  );
}

function newElementClass(Base: typeof ComponentElement): ElementClass {
  return class extends Base<JsonObject> {
    /** By slot name: the node that stands for a child property. */
    readonly #nodes = new Map<string, HTMLElement>();
    #context: ComponentContext | undefined;
    #container: HTMLElement | undefined;
    #mounted: Mounted | undefined;
    #isUpdating = false;
    #isRefused = false;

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
        this.#mounted = undefined;
        this.#container = undefined;
      });
    }

    protected override performUpdate(): void {
      this.#isUpdating = true;
      try {
        super.performUpdate();
      } finally {
        this.#isUpdating = false;
      }
    }

    protected override adopt(theme: ResolvedTheme): void {
      const implementation = this.#implementation;
      const styles = 'render' in implementation && implementation.styles;
      if ('render' in implementation && implementation.fills)
        this.toggleAttribute('data-fills', true);
      super.adopt(styles ? theme.with(styles) : theme);
    }

    protected override containerFor(slot: string): Element {
      return this.#mount ? this.#nodes.get(slot)! : this;
    }

    protected view(): unknown {
      const {instance, context} = this;
      const props = instance.withDrafts(this.props);
      const isRefused = !this.#passesOwnChecks(props);
      if (isRefused !== this.#isRefused) this.hidden = isRefused;
      this.#isRefused = isRefused;
      if (isRefused) return undefined;
      const failures = instance.failedChecks().filter((check) => check.blocks);
      this.#context = {
        id: instance.id,
        props: presentProps(props, instance.definition!, this.#presenter),
        set: this.#set,
        isReadOnly: (prop) => context.readonly || instance.isReadOnly(prop),
        metadata: instance.definition!.metadata,
        errors: failures.map((check) => messageOf(check, context.strings)),
        pending: this.isPending,
        readonly: context.readonly,
        act: this.#act,
        send: (name, value) =>
          this.act({
            name,
            context: {kind: 'literal', value: instance.showsHiddenData ? {} : value},
          }),
        fetch: guardedFetch(instance),
        richText: (text, format) => this.#richText(text, format),
        classes: (keys) => this.classes(keys),
        refresh: () => this.requestUpdate(),
        wait: (work) =>
          this.work.track(
            work
              .catch((error) => instance.report(error, 'LOAD_FAILED'))
              .then(() => this.requestUpdate()),
          ),
        report: (error) => this.#report(error),
        touched: instance.isTouched,
        required: this.isRequired,
        label: this.props.accessibility?.label,
        environment: instance.surface.host.environment.get(),
        strings: context.strings,
        locale: instance.surface.locale.get(),
        instance,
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
          this.instance.reportOnce(error, 'RENDER_ERROR'),
        );
      });
    }

    readonly #set = (prop: string, value: unknown): void => {
      if (!this.context.readonly) this.instance.edit(prop, value);
      // A refused edit changes nothing, and has to leave the screen all the same.
      this.requestUpdate();
    };

    readonly #act: ComponentContext['act'] = (given, details, item) => {
      const {instance} = this;
      let action = given && actions.get(given);
      if (!action) return;
      if (this.#context?.errors.length) return this.showFaults();
      // The details come from what the component shows, which the agent may not be allowed to see.
      if (details && 'name' in action && !instance.showsHiddenData) {
        const to = (context: unknown) => ({...details, ...(context as object)});
        action = {...action, context: {kind: 'convert', source: action.context, to}};
      }
      this.act(action, item ? atItem(instance, ...item) : instance);
    };

    #richText(text: string, format = 'markdown'): Node | undefined {
      const {instance} = this;
      const parser = this.work.need(Base.markdown);
      if (parser === undefined) return undefined;
      // Read, so that links are judged again under a new policy.
      instance.surface.host.guard.get();
      try {
        if (!parser) throw new Error('The markdown parser failed to load, so text shows plain.');
        if (format === 'html') return parser.renderHtml(text, this.markdownSetting());
        if (needsParser(text, false)) return parser.renderMarkdown(text, this.markdownSetting());
      } catch (error) {
        instance.reportOnce(error, parser ? 'RENDER_ERROR' : 'LOAD_FAILED');
      }
      return new Text(text);
    }

    /** A list that comes from data whole has not had its items vetted. */
    #vetUrl(url: string): string {
      const {instance} = this;
      try {
        if (url) instance.surface.host.guard.peek()?.permit('urls', url, instance);
        return isSafeUrl(url, 'media') && !instance.showsHiddenData ? url : '';
      } catch (error) {
        instance.reportOnce(error, 'POLICY_VIOLATION');
        return '';
      }
    }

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
      } catch (error) {
        this.instance.reportOnce(error, 'RENDER_ERROR');
      }
    }

    /** An error of rendering is met on every render. Any other has happened once more. */
    #report(error: unknown): void {
      if (this.#isUpdating) this.instance.reportOnce(error, 'RENDER_ERROR');
      else this.instance.report(error, 'RENDER_ERROR');
    }

    /** The checks of the schema as a whole. What the user is editing stays on screen, whatever they say. */
    #passesOwnChecks(props: JsonObject): boolean {
      const {instance} = this;
      if (!instance.definition?.bound.length || instance.isTouched) return true;
      try {
        checkWhole((this.kind as ComponentType).props, props);
        return true;
      } catch (error) {
        if (instance.surface.status.get() !== 'streaming')
          instance.reportOnce(error, 'VALIDATION_FAILED');
        return false;
      }
    }

    readonly #presenter: Presenter = {
      url: (url) => this.#vetUrl(url),
      action: (action) => {
        const run = () => this.#act(run);
        actions.set(run, action);
        return run;
      },
      children: (list, slot) => {
        this.place(list as unknown as ChildrenValue, slot);
        return this.#nodeFor(slot);
      },
    };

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
