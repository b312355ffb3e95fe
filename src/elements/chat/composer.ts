import {html, nothing} from 'lit';
import type {Attachment} from '../../transports/transport.js';
import {attachmentList, DraftFiles} from './attachments.js';
import {icon, iconButton, isSubmitKey} from './controls.js';
import {named, type Labels} from './labels.js';

/** A hand that was on its way to Stop arrives within this time. */
const LATE_STOP_MS = 700;

export interface ComposerHost {
  root(): ParentNode;
  labels(): Labels;
  /** The kinds of file that may be attached, or undefined for none. */
  accept(): string | undefined;
  send(prompt: string, attachments: Attachment[]): void;
  stop(): void;
  /** Shows the words in the notice, or with none, just draws again. */
  changed(words?: string): void;
}

/** The prompt box, with its files and its button. */
export class Composer {
  readonly #host: ComposerHost;
  readonly #files = new DraftFiles();
  #isBusy = false;
  /** When Stop last turned into Send, with a draft that has not changed since. */
  #turnedAt = -Infinity;

  constructor(host: ComposerHost) {
    this.#host = host;
  }

  get #box(): HTMLTextAreaElement {
    return this.#host.root().querySelector('[part=prompt]')!;
  }

  focus(): void {
    this.#box.focus();
  }

  render(isBusy: boolean): unknown {
    if (this.#isBusy && !isBusy) this.#turnedAt = performance.now();
    this.#isBusy = isBusy;
    const labels = this.#host.labels();
    const accept = this.#host.accept();
    const label = isBusy ? labels.stop : labels.send;
    const remove = (file: Attachment) =>
      iconButton('detach', 'cross', named(labels.detach, file.name), () => this.#remove(file));
    const picker = () => this.#host.root().querySelector<HTMLInputElement>('[type=file]')!;
    const attach = html`${iconButton('attach', 'plus', labels.attach, () => picker().click())}
      <input type="file" multiple hidden accept=${accept || nothing} @change=${() => this.#takeFrom(picker())} />`;
    return html`<div part="composer">
      ${attachmentList(this.#files.list, remove)} ${accept === undefined ? nothing : attach}
      <textarea part="prompt" rows="1" dir="auto" enterkeyhint="send" aria-label=${labels.prompt} placeholder=${labels.prompt} @keydown=${this.#onKey} @input=${this.#noteEdit} @paste=${this.#onPaste}></textarea>
      <slot name="prompt-actions"></slot>
      <button part="send" class="a2ui-primary" title=${label} @click=${this.#onClick}>${icon(isBusy ? 'stop' : 'send')}<span class="a2ui-unseen">${label}</span></button>
    </div>`;
  }

  /** For `dragover` and `drop`, anywhere in the chat. A FileUpload in the log takes its own. */
  readonly onDrag = (event: DragEvent): void => {
    const {dataTransfer, defaultPrevented, type} = event;
    const isOurs = this.#host.accept() !== undefined && dataTransfer?.types.includes('Files');
    if (!isOurs || defaultPrevented) return;
    event.preventDefault();
    if (type === 'drop') void this.#add([...dataTransfer!.files]);
  };

  readonly #onPaste = (event: ClipboardEvent): void => {
    const {files = [], types = []} = event.clipboardData ?? {};
    // A spreadsheet's cells come as a picture too, and it is their text that is meant.
    const isText = types.includes('text/plain') && types.includes('text/html');
    if (this.#host.accept() === undefined || !files.length || isText) return;
    event.preventDefault();
    void this.#add([...files]);
  };

  readonly #noteEdit = (): void => {
    this.#turnedAt = -Infinity;
  };

  readonly #onKey = (event: KeyboardEvent): void => {
    if (!isSubmitKey(event)) return;
    event.preventDefault();
    void this.#sendDraft();
  };

  /** The one button changes its meaning, and a press must do what the user saw on it. */
  readonly #onClick = (event: MouseEvent): void => {
    if (event.detail > 1) return;
    if (this.#isBusy) this.#host.stop();
    else if (performance.now() - this.#turnedAt > LATE_STOP_MS) void this.#sendDraft();
  };

  async #sendDraft(): Promise<void> {
    while (this.#files.reading) await this.#files.reading;
    const [prompt, files] = [this.#box.value.trim(), this.#files.list];
    if (!prompt && !files.length) return;
    this.#box.value = '';
    this.#files.list = [];
    this.#host.send(prompt, files);
  }

  #takeFrom(input: HTMLInputElement): void {
    void this.#add([...input.files!]);
    // So that the same file can be chosen again.
    input.value = '';
  }

  async #add(files: File[]): Promise<void> {
    this.#noteEdit();
    const refusals = await this.#files.add(files, this.#host.accept()!, this.#host.labels());
    this.#host.changed(refusals.join(' '));
  }

  #remove(file: Attachment): void {
    this.#files.list = this.#files.list.filter((each) => each !== file);
    this.focus();
    this.#host.changed();
  }
}
