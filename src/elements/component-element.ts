import {noChange, nothing, type PropertyValues} from 'lit';
import type {CommonProps} from '../catalog/common-props.js';
import type {ActionValue, ChildrenValue} from '../catalog/roles.js';
import {copyCode} from '../markdown/copy-code.js';
import type {Setting} from '../markdown/decorate.js';
import {highlighter, typesetter} from '../markdown/on-demand.js';
import {notLoaded} from '../common/errors.js';
import type {OnDemand} from '../common/on-demand.js';
import type {Work} from '../common/work.js';
import {demands} from '../model/checks.js';
import type {Action, ChildList, Definition} from '../model/definition.js';
import type {Instance} from '../model/instance.js';
import {performAction} from '../model/action.js';
import {showFreshness} from './freshness.js';
import {gestureOn, offerUrl} from './actions.js';
import {showFaults} from './form.js';
import {setAttribute} from './rendering/attributes.js';
import {kindOf, planChildren, type ChildPlan} from './rendering/child-plan.js';
import type {ChildElement, Kind, RenderContext} from './rendering/context.js';
import {Outlet} from './rendering/outlet.js';
import {SignalElement} from './rendering/signal-element.js';
import {member, type JsonObject} from '../common/json.js';

/** The base of every component's element: it resolves properties, places children and acts. */
export abstract class ComponentElement<Props extends object = object> extends SignalElement {
  instance!: Instance;
  context!: RenderContext;
  kind!: Kind;
  /** @internal */
  outlet: ChildElement['outlet'];
  /** @internal */
  position = 0;
  /** Resolved: bindings and calls are replaced by their values. */
  protected props!: Props & CommonProps;
  /** See `confirmWith`. */
  declare onChange: (() => void) | undefined;
  #outlets: Outlet[] | undefined;
  #placed: [slot: string, plan: ChildPlan][] | undefined;
  #seeded: Definition | undefined;
  #hasCommonProps = false;
  #failed = false;
  #freshness: Instance['freshness'];
  #isInvisible = false;

  override get work(): Work {
    return this.instance.surface.host.work;
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // A move is a removal and an insertion in one task.
    if (this.onChange) queueMicrotask(() => this.onChange?.());
  }

  /** Does what a click on it does. Only buttons have something to do. */
  press(): void {}

  /** False where the element puts the `accessibility` label on a control of its own. */
  protected get labelsHost(): boolean {
    return true;
  }

  /** @internal */
  attach(instance: Instance, context: RenderContext, kind: Kind): void {
    this.instance = instance;
    this.context = context;
    this.kind = kind;
    this.setAttribute('data-a2ui-id', instance.id);
  }

  /** @internal Drops what the old parent has set. */
  reparent(parent: Instance | undefined, slot: string): void {
    this.instance.parent = parent;
    setAttribute(this, 'slot', slot);
    for (const name of ['role', 'aria-posinset', 'aria-setsize']) this.removeAttribute(name);
    // What a component shows can depend on its ancestors: a cycle, or being a button's label.
    for (const each of [this, ...this.querySelectorAll<ComponentElement>('[data-a2ui-id]')])
      each.requestUpdate();
  }

  /** Readies a child before it renders here. `position` is given if it was just made. */
  adoptChild?(child: ComponentElement, position?: number): void;

  /** @internal */
  renderDetached(): void {
    this.performUpdate();
  }

  /** The shadow root's content. Elements that build theirs by hand return nothing. */
  protected abstract view(): unknown;

  /** Shows children in one of this element's slots. Call it from `view()`. */
  protected place(list: ChildrenValue | undefined, slot = ''): ChildPlan {
    return this.placePlan(this.plan(list), slot);
  }

  protected plan(list: ChildrenValue | undefined): ChildPlan {
    return planChildren(list as ChildList | undefined, this.instance, this.context);
  }

  protected placePlan(plan: ChildPlan, slot = ''): ChildPlan {
    (this.#placed ??= []).push([slot, plan]);
    return plan;
  }

  /** The theme's classes for these keys, such as `all primary <button`. */
  protected classes(keys: string): string {
    return this.context.theme.classes(this.instance.type!.name, keys);
  }

  /**
   * @internal For the markdown that it shows.
   *
   * @param onNeed Told of each library that the markdown asks for.
   */
  protected markdownSetting(onNeed?: (library: OnDemand) => void): Setting {
    const {instance} = this;
    const {theme, strings} = this.context;
    const need = <Module>(library: OnDemand<Module>, what: string) => {
      const module = this.work.need(library);
      if (module === null && library.isInBuild) instance.reportOnce(notLoaded(what), 'LOAD_FAILED');
      onNeed?.(library);
      return module;
    };
    return {
      instance,
      words: strings,
      copyCode,
      offerUrl: (url) => void offerUrl(this, url),
      classesFor: (tag) => theme.classes('markdown', `${tag} <${tag}`),
      highlighter: () => need(highlighter, 'highlighting'),
      typesetter: () => need(typesetter, 'formulas'),
    };
  }

  /** @internal */
  protected get isRequired(): boolean {
    return demands(this.instance, 'required');
  }

  /** @internal For a press that its checks hold back. */
  protected showFaults(): void {
    showFaults(this);
  }

  /**
   * Runs an action, unless one is pending for the same item. Call it only from a user's gesture.
   *
   * @param details What the component adds to the context of the event.
   */
  protected act(
    action: ActionValue | Action | undefined,
    instance = this.instance,
    details?: () => JsonObject,
  ): void {
    const {pending} = instance.surface;
    if (!action || instance.scope.isGone || pending.of(this.instance)?.has(instance.scope.key))
      return;
    if (this.context.readonly || this.instance.isDisabled) return;
    const report = (error: unknown) => {
      this.instance.report(error, 'EXECUTION_ERROR');
      // A turn that fails has a notice of its own.
      if (!('name' in action)) this.context.notify(this.context.strings.failed!, this);
    };
    const position = instance.definition?.actions.indexOf(action as Action) ?? -1;
    try {
      const result = performAction(instance, action as Action, gestureOn(this, instance, details));
      if (!(result instanceof Promise)) return;
      pending.add(this.instance, instance.scope.key, position, result.catch(report));
      this.requestUpdate();
    } catch (error) {
      report(error);
      // An event whose context has failed begins no turn.
      if ('name' in action && member(error, 'isReported'))
        this.context.notify(this.context.strings.failed!, this);
    }
  }

  /** Where the children of a slot go. */
  protected containerFor(_slot: string): Element {
    return this;
  }

  protected override update(changed: PropertyValues): void {
    const {definition} = this.instance;
    if (definition?.seeds.length && !this.instance.scope.isGone && definition !== this.#seeded) {
      this.#seeded = definition;
      this.instance.plantSeeds(definition);
    }
    if (this.instance.freshness) this.instance.freshness = undefined;
    this.adopt(this.context.theme);
    try {
      super.update(changed);
      if (this.#failed) this.hidden = this.#isInvisible;
      this.#failed = false;
    } catch (error) {
      this.#failed = true;
      this.hidden = true;
      this.isUpdatePending = false;
      this.instance.reportOnce(error, 'RENDER_ERROR');
    }
    if (this.#freshness !== this.instance.freshness) showFreshness(this, this.instance);
    this.#freshness = this.instance.freshness;
    this.#showChildren();
    if (this.onChange) queueMicrotask(() => this.onChange?.());
  }

  protected override render(): unknown {
    const {definition, id, surface} = this.instance;
    if (typeof this.kind === 'string') {
      if (this.kind !== 'cyclic' && kindOf(id, surface, this.context) !== this.kind)
        this.outlet?.replace(this);
      return this.view() ?? nothing;
    }
    if (definition?.type !== this.kind) this.outlet?.replace(this);
    // It is about to be replaced or removed.
    if (definition?.type !== this.kind || this.instance.scope.isGone) return noChange;
    this.props = this.instance.props(definition) as Props & CommonProps;
    if ((definition.visible || this.#isInvisible) && this.#hideIfInvisible()) return noChange;
    this.#applyCommonProps();
    if (this.instance.traits.field)
      this.toggleAttribute('data-unseen-label', this.instance.hasUnseenLabel);
    if (this.#outlets) this.#placed = [];
    return this.view() ?? noChange;
  }

  /** What it shows stays as it is, so that typed text and open tabs are there when it comes back. */
  #hideIfInvisible(): boolean {
    this.#isInvisible = !this.instance.isVisible;
    this.hidden = this.#isInvisible;
    // An open dialog that does not show would still block the page.
    if (this.#isInvisible)
      for (const each of [this, ...this.querySelectorAll('*')])
        each.shadowRoot?.querySelector('dialog')?.close();
    return this.#isInvisible;
  }

  #applyCommonProps(): void {
    const {weight, accessibility} = this.props;
    const hasAny = weight !== undefined || accessibility !== undefined;
    if (!hasAny && !this.#hasCommonProps) return;
    this.#hasCommonProps = hasAny;
    const isWeighted = weight !== undefined && weight > 0;
    this.style.flex = isWeighted ? String(weight) : '';
    setAttribute(this, 'data-weighted', isWeighted);
    this.style.maxWidth = isWeighted ? '100%' : '';
    const {label, description, live, hidden} = accessibility ?? {};
    setAttribute(this, 'aria-live', live);
    setAttribute(this, 'aria-hidden', hidden && 'true');
    if (!this.labelsHost) return;
    setAttribute(this, 'aria-label', label);
    setAttribute(this, 'aria-description', description);
    if (this.role !== 'listitem') setAttribute(this, 'role', (label || description) && 'group');
  }

  #showChildren(): void {
    const placed = this.#placed;
    if (!placed) return;
    this.#placed = undefined;
    for (const outlet of this.#outlets ?? []) {
      if (!placed.some(([slot]) => slot === outlet.slot)) outlet.show(this.plan(undefined));
    }
    for (const [slot, plan] of placed) {
      let outlet = this.#outlets?.find((each) => each.slot === slot);
      if (!outlet) {
        outlet = new Outlet(this, this.instance.surface, slot, this.containerFor(slot));
        this.#outlets = this.#outlets ? [...this.#outlets, outlet] : [outlet];
      }
      outlet.show(plan);
    }
  }
}
