import {directive} from 'lit/async-directive.js';
import {html, nothing} from 'lit';
import {toNumber, toText} from '../../../common/coerce.js';
import {member} from '../../../common/json.js';
import {messagesOf} from '../shared/pieces.js';
import {implement} from '../shared/implement.js';
import {Widget} from '../shared/widget.js';
import type {props as schema} from './definition.js';
import styles from './styles.css?inline';
import {accepted} from './accept.js';
import {sizeText, Uploads} from './uploads.js';

class UploadView extends Widget<typeof schema> {
  #uploads!: Uploads;

  protected view() {
    const {
      props: {label, accept, maxSize, maxFiles},
      environment,
      locale,
      classes,
    } = this.context;
    const readonly = this.context.isReadOnly('value');
    const words = this.context.strings;
    const uploads = this.context.keep('uploads', () => new Uploads());
    uploads.follow(this.context);
    this.#uploads = uploads;
    const limits = [accept?.replace(/\s*,\s*/g, ', '), maxSize && `≤ ${sizeText(maxSize, locale)}`]
      .filter(Boolean)
      .join(' · ');
    const row = (name: string, detail: unknown, remove: () => void) => html`<li part="file">
      <span>${name}</span>${detail}
      <button class="a2ui-link" aria-label=${`${words.remove} ${name}`} ?disabled=${readonly} @click=${remove}>${this.context.icon('close')}</button>
    </li>`;
    const stored = uploads.files.map((file, index) =>
      row(
        toText(member(file, 'name')),
        html`<span class="a2ui-caption">${sizeText(toNumber(member(file, 'size')), locale)}</span>`,
        () => uploads.store(uploads.files.toSpliced(index, 1)),
      ),
    );
    const moving = [...uploads.transfers].map((transfer) => {
      const {name, error, share} = transfer;
      const detail = error
        ? html`<span class="a2ui-messages" role="alert">${error}</span>`
        : html`<progress aria-label=${name} value=${share ?? nothing}></progress>`;
      return row(name, detail, () => uploads.drop(transfer));
    });
    return html`<label part="label" class="a2ui-label" for="control" ?hidden=${!label}>${label}</label>
      <div part="dropzone" class="a2ui-dropzone ${classes('all')}" @dragover=${(event: Event) => event.preventDefault()} @drop=${this.#onDrop}>
        ${this.context.icon('upload')}<span>${environment.upload ? words.chooseFile : words.uploadsOff}</span>
        <span id="limits" class="a2ui-caption">${limits}</span>
        <input id="control" type="file" title="" accept=${accepted(accept).join() || nothing} ?multiple=${maxFiles > 1} ?disabled=${readonly || !environment.upload}
          aria-label=${this.context.label || (label ? nothing : words.chooseFile)} aria-describedby="limits messages" @change=${this.#onChange} />
      </div>
      <ul>${stored}${moving}</ul>${messagesOf(this.context)}`;
  }

  protected override release(): void {
    if (!this.context.isGone()) return;
    for (const transfer of this.#uploads.transfers) this.#uploads.drop(transfer);
  }

  readonly #onChange = ({target}: Event) => {
    const input = target as HTMLInputElement;
    this.#uploads.take([...input.files!]);
    input.value = '';
  };

  readonly #onDrop = (event: DragEvent) => {
    event.preventDefault();
    this.#uploads.take([...(event.dataTransfer?.files ?? [])]);
  };
}

/**
 * @tag a2ui-file-upload
 * @csspart dropzone - Where files are chosen or dropped.
 * @csspart file - The line of one file.
 */
export default implement<typeof schema>({
  styles,
  fills: true,
  render: directive(UploadView),
});
