import {directive} from 'lit/async-directive.js';
import {html, nothing} from 'lit';
import {toNumber, toText} from '../../../common/coerce.js';
import {member, toWire} from '../../../common/json.js';
import {listIn, messagesOf} from '../shared/pieces.js';
import {implement} from '../shared/implement.js';
import {Widget} from '../shared/widget.js';
import type {props as schema} from './definition.js';
import styles from './styles.css?inline';

/** A file that is on its way, or was turned down. */
interface Transfer {
  name: string;
  controller: AbortController;
  share?: number;
  error?: string;
}

function sizeText(bytes: number, locale: string | undefined): string {
  const power = Math.min(Math.floor(Math.log10(Math.max(bytes, 1)) / 3), 3);
  const unit = ['byte', 'kilobyte', 'megabyte', 'gigabyte'][power];
  return (bytes / 1000 ** power).toLocaleString(locale, {
    style: 'unit',
    unit,
    maximumFractionDigits: 1,
  });
}

/** A dropped file passes by the input's own filter. */
const isAccepted = ({name, type}: File, accept = '') =>
  !accept.trim() ||
  accept
    .toLowerCase()
    .split(/[\s,]+/)
    .some((each) =>
      each.startsWith('.')
        ? name.toLowerCase().endsWith(each)
        : each.endsWith('/*')
          ? each === '*/*' || type.startsWith(each.slice(0, -1))
          : !!each && type === each,
    );

class UploadView extends Widget<typeof schema> {
  readonly #transfers = new Set<Transfer>();
  /** Kept up between renders, since two uploads may end in one task. */
  #files: unknown[] = [];
  #hasNews = false;

  protected view() {
    const {
      props: {label, value, accept, maxSize, maxFiles},
      environment,
      locale,
      classes,
    } = this.context;
    const readonly = this.context.isReadOnly('value');
    const words = this.context.strings;
    this.#files = listIn(value);
    const limits = [accept?.replace(/\s*,\s*/g, ', '), maxSize && `≤ ${sizeText(maxSize, locale)}`]
      .filter(Boolean)
      .join(' · ');
    const row = (name: string, detail: unknown, remove: () => void) => html`<li part="file">
      <span>${name}</span>${detail}
      <button class="a2ui-link" aria-label=${`${words.remove} ${name}`} ?disabled=${readonly} @click=${remove}>${this.context.icon('close')}</button>
    </li>`;
    const stored = this.#files.map((file, index) =>
      row(
        toText(member(file, 'name')),
        html`<span class="a2ui-caption">${sizeText(toNumber(member(file, 'size')), locale)}</span>`,
        () => this.#store(this.#files.toSpliced(index, 1)),
      ),
    );
    const moving = [...this.#transfers].map((transfer) => {
      const {name, error, share} = transfer;
      const detail = error
        ? html`<span class="a2ui-messages" role="alert">${error}</span>`
        : html`<progress aria-label=${name} value=${share ?? nothing}></progress>`;
      return row(name, detail, () => this.#drop(transfer));
    });
    return html`<label part="label" class="a2ui-label" for="control" ?hidden=${!label}>${label}</label>
      <div part="dropzone" class="a2ui-dropzone ${classes('all')}" @dragover=${(event: Event) => event.preventDefault()} @drop=${this.#onDrop}>
        ${this.context.icon('upload')}<span>${environment.upload ? words.chooseFile : words.uploadsOff}</span>
        <span id="limits" class="a2ui-caption">${limits}</span>
        <input id="control" type="file" title="" accept=${accept || nothing} ?multiple=${maxFiles > 1} ?disabled=${readonly || !environment.upload}
          aria-label=${this.context.label || (label ? nothing : words.chooseFile)} aria-describedby="limits messages" @change=${this.#onChange} />
      </div>
      <ul>${stored}${moving}</ul>${messagesOf(this.context)}`;
  }

  protected override release(): void {
    for (const transfer of this.#transfers) this.#drop(transfer);
  }

  readonly #onChange = ({target}: Event) => {
    const input = target as HTMLInputElement;
    this.#take([...input.files!]);
    input.value = '';
  };

  readonly #onDrop = (event: DragEvent) => {
    event.preventDefault();
    this.#take([...(event.dataTransfer?.files ?? [])]);
  };

  #take(files: File[]): void {
    const {
      props: {maxFiles},
      environment,
      readonly,
    } = this.context;
    if (readonly || !environment.upload || !files.length) return;
    for (const transfer of this.#transfers)
      if (transfer.error || maxFiles === 1) this.#drop(transfer);
    for (const file of files) {
      const transfer = {
        name: file.name,
        controller: new AbortController(),
        error: this.#errorOf(file),
      };
      this.#transfers.add(transfer);
      if (!transfer.error) void this.#upload(file, transfer);
    }
    this.context.refresh();
  }

  #errorOf(file: File): string | undefined {
    const {
      props: {accept, maxSize = Infinity, maxFiles},
      locale,
    } = this.context;
    const words = this.context.strings;
    if (!isAccepted(file, accept)) return words.wrongType;
    if (file.size > maxSize) return words.tooLarge(sizeText(maxSize, locale));
    // A single file replaces the one before it.
    const taken =
      [...this.#transfers].filter(({error}) => !error).length +
      (maxFiles === 1 ? 0 : this.#files.length);
    return taken >= maxFiles ? words.tooMany : undefined;
  }

  async #upload(file: File, transfer: Transfer): Promise<void> {
    const {signal} = transfer.controller;
    const onProgress = (share: number) => {
      transfer.share = share;
      this.context.refresh();
    };
    try {
      const result = await this.context.environment.upload!(file, {signal, onProgress});
      if (signal.aborted) return;
      this.#transfers.delete(transfer);
      const {name, size, type} = file;
      this.#store([
        ...(this.context.props.maxFiles === 1 ? [] : this.#files),
        {name, size, type, result},
      ]);
      this.#hasNews = true;
    } catch (error) {
      if (signal.aborted) return;
      transfer.error = this.context.strings.uploadFailed;
      this.context.report(error);
    }
    this.#onEnded();
  }

  /** The action runs once for files that were chosen together, and after the render, so that checks see them. */
  #onEnded(): void {
    this.context.refresh();
    if (!this.#hasNews || [...this.#transfers].some(({error}) => !error)) return;
    this.#hasNews = false;
    this.context.afterRender(() =>
      this.context.act(this.context.props.action, {files: toWire(this.#files)}),
    );
  }

  #store(files: unknown[]): void {
    this.context.set('value', (this.#files = files));
  }

  #drop(transfer: Transfer): void {
    transfer.controller.abort();
    this.#transfers.delete(transfer);
    this.#onEnded();
  }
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
