import {directive} from 'lit/async-directive.js';
import {html} from 'lit';
import {ref} from 'lit/directives/ref.js';
import {showModal} from '../../../elements/rendering/show-modal.js';
import {implement} from '../shared/implement.js';
import {Widget} from '../shared/widget.js';
import type {props as schema} from './definition.js';
import styles from './styles.css?inline';

class DialogView extends Widget<typeof schema> {
  #dialog: HTMLDialogElement | undefined;
  #pressedBackdrop = false;
  /** The user has closed it, and the data still says open. */
  #isRefused = false;

  protected view() {
    const {props, strings, classes} = this.context;
    this.#isRefused &&= props.open;
    this.context.afterRender(() => this.#follow());
    return html`<dialog part="dialog" class="a2ui-dialog ${classes('all')}" data-place=${props.variant} aria-labelledby="title" aria-describedby="about"
      ${ref(this.#keep)} @close=${this.#onClose} @pointerdown=${this.#onBackdrop} @click=${this.#onBackdrop}>
      <div part="content" class="a2ui-dialog-content">
        <button part="close" class="a2ui-close" aria-label=${strings.close} @click=${() => this.#dialog!.close()}>${this.context.icon('close')}</button>
        <div class="a2ui-heading"><h3 id="title">${props.title}</h3><div id="about" class="a2ui-caption">${props.description}</div></div>
        <div class="a2ui-body" ?hidden=${!props.child}>${props.child}</div>
      </div>
    </dialog>`;
  }

  readonly #keep = (element?: Element) => (this.#dialog = element as HTMLDialogElement);

  #follow(): void {
    const dialog = this.#dialog;
    if (!dialog?.isConnected) return;
    const {props, preview, isReadOnly} = this.context;
    // It would block the page for good if closing it could not be stored.
    const canClose = !isReadOnly('open') && !preview;
    if (!props.open || !canClose || this.#isRefused) return dialog.close();
    if (dialog.matches(':modal')) return;
    dialog.removeAttribute('open');
    showModal(dialog);
  }

  readonly #onClose = () => {
    if (!this.context.props.open || this.#dialog?.open || this.#isRefused) return;
    this.#isRefused = true;
    this.context.set('open', false);
  };

  /** A drag that starts inside, as when selecting text, must not close it. */
  readonly #onBackdrop = ({type, target}: Event) => {
    const isBackdrop = target === this.#dialog;
    if (type === 'pointerdown') this.#pressedBackdrop = isBackdrop;
    else if (isBackdrop && this.#pressedBackdrop) this.#dialog!.close();
  };
}

/**
 * @tag a2ui-dialog
 * @csspart dialog - The native dialog.
 * @csspart content - The padded box inside it.
 * @csspart close - The close button.
 */
export default implement<typeof schema>({
  styles,
  fills: true,
  render: directive(DialogView),
});
