// A button that is a piece of another component. If the host has replaced Button, it is the host's.
import {html, nothing} from 'lit';
import {AsyncDirective, directive} from 'lit/async-directive.js';
import type {ComponentType} from '../catalog/catalog.js';
import {Cell} from '../common/cell.js';
import Button from '../components/basic/button/definition.js';
import type {Definition} from '../model/definition.js';
import {Instance} from '../model/instance.js';
import type {ButtonOptions} from './button-options.js';
import type {RenderContext} from './rendering/context.js';

export interface ButtonHost extends HTMLElement {
  readonly instance: Instance;
  readonly context: RenderContext;
}

type ElementClass = NonNullable<ReturnType<RenderContext['classFor']>>;

/** A component that no message has defined. */
class MadeInstance extends Instance {
  readonly made = new Cell<Definition | undefined>(undefined);

  isBusy = false;

  override get isPending() {
    return this.isBusy;
  }

  override get definition() {
    return this.made.get();
  }
}

let count = 0;

/** Its element is a light child of the host, as children are, so that the page's CSS reaches it. */
class ReplacedButton extends AsyncDirective {
  readonly #slot = `button-${++count}`;
  readonly #label = document.createElement('span');
  #element: InstanceType<ElementClass> | undefined;
  #host!: ButtonHost;

  render(host: ButtonHost, type: ComponentType, Element: ElementClass, options: ButtonOptions) {
    const {instance: owner, context} = host;
    const id = `${owner.id}/${this.#slot}`;
    this.#host = host;
    if (this.#element?.kind !== type) {
      this.#element?.remove();
      this.#element = Object.assign(new Element(), {slot: this.#slot});
      this.#element.attach(
        new MadeInstance(owner.surface, id, owner.scope, type, owner),
        context,
        type,
      );
    }
    const {label, variant = 'default', onPress, pending = false} = options;
    this.#label.textContent = label;
    const instance = this.#element.instance as MadeInstance;
    instance.isBusy = pending;
    instance.made.set({
      ...owner.definition!,
      id,
      type,
      constants: {child: this.#label, variant, action: onPress},
      visible: undefined,
      metadata: undefined,
      bound: [],
      checks: [],
      seeds: [],
    });
    if (!this.#element.parentNode) host.append(this.#element);
    return html`<slot name=${this.#slot}></slot>`;
  }

  protected override disconnected(): void {
    // A move is a removal and an insertion in one task.
    queueMicrotask(() => this.isConnected || this.#element?.remove());
  }

  protected override reconnected(): void {
    if (this.#element && !this.#element.parentNode) this.#host.append(this.#element);
  }
}

const replacedButton = directive(ReplacedButton);

export function buttonIn(host: ButtonHost, options: ButtonOptions): unknown {
  const {instance, context} = host;
  const type = instance.definition?.catalog.components.get(Button.name);
  // A component of that name with another schema would not understand these properties.
  const Element = type?.builtIn && type.implementation ? context.classFor(type) : undefined;
  if (Element) return replacedButton(host, type!, Element, options);
  const {label, onPress, variant = 'default', pending, part, className} = options;
  return html`<button type="button" part=${part ?? nothing} class=${className ?? context.theme.classes(Button.name, `all ${variant} <button`)}
    ?disabled=${context.readonly} aria-busy=${pending ? 'true' : nothing} @click=${onPress}>${label}</button>`;
}
