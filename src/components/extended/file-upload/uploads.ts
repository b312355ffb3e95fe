import {member, toWire} from '../../../common/json.js';
import type {ComponentContext} from '../../../elements/custom/component-context.js';
import {listIn} from '../shared/pieces.js';
import {isAccepted} from './accept.js';
import type {props as schema} from './definition.js';

/** A file that is on its way, or was turned down. */
interface Transfer {
  name: string;
  size: number;
  controller: AbortController;
  share?: number;
  error?: string;
}

export function sizeText(bytes: number, locale: string | undefined): string {
  const power = Math.min(Math.floor(Math.log10(Math.max(bytes, 1)) / 3), 3);
  const unit = ['byte', 'kilobyte', 'megabyte', 'gigabyte'][power];
  return (bytes / 1000 ** power).toLocaleString(locale, {
    style: 'unit',
    unit,
    maximumFractionDigits: 1,
  });
}

/** The files of one FileUpload. It outlasts the element, so an upload goes on while its row is out of view. */
export class Uploads {
  readonly transfers = new Set<Transfer>();
  /** Kept up between renders, since two uploads may end in one task. */
  files: unknown[] = [];
  #context!: ComponentContext<typeof schema>;
  #hasNews = false;

  /** Call it on each render. */
  follow(context: ComponentContext<typeof schema>): void {
    this.#context = context;
    this.files = listIn(context.props.value);
  }

  take(files: File[]): void {
    const {props, environment, readonly} = this.#context;
    if (readonly || !environment.upload || !files.length) return;
    for (const transfer of this.transfers)
      if (transfer.error || props.maxFiles === 1) this.drop(transfer);
    for (const file of files) {
      const {name, size} = file;
      const transfer = {name, size, controller: new AbortController(), error: this.#errorOf(file)};
      this.transfers.add(transfer);
      if (!transfer.error) void this.#upload(file, transfer);
    }
    this.#onChange();
  }

  store(files: unknown[]): void {
    this.#context.set('value', (this.files = files));
  }

  drop(transfer: Transfer): void {
    transfer.controller.abort();
    this.transfers.delete(transfer);
    this.#onChange();
  }

  get #underWay(): Transfer[] {
    return [...this.transfers].filter(({error}) => !error);
  }

  #errorOf(file: File): string | undefined {
    const {props, locale, strings} = this.#context;
    const {accept, maxSize = Infinity, maxFiles} = props;
    if (!isAccepted(file, accept)) return strings.wrongType;
    if (file.size > maxSize) return strings.tooLarge(sizeText(maxSize, locale));
    // A single file replaces the one before it.
    const taken = [...this.#underWay, ...(maxFiles === 1 ? [] : this.files)];
    if (
      taken.some((each) => member(each, 'name') === file.name && member(each, 'size') === file.size)
    )
      return strings.alreadyAdded;
    return taken.length >= maxFiles ? strings.tooMany : undefined;
  }

  async #upload(file: File, transfer: Transfer): Promise<void> {
    const {signal} = transfer.controller;
    const onProgress = (share: number) => {
      transfer.share = share;
      this.#context.refresh();
    };
    try {
      const result = await this.#context.environment.upload!(file, {signal, onProgress});
      if (signal.aborted || this.#context.isGone()) return this.drop(transfer);
      this.transfers.delete(transfer);
      const {name, size, type} = file;
      this.store([
        ...(this.#context.props.maxFiles === 1 ? [] : this.files),
        {name, size, type, result},
      ]);
      this.#hasNews = true;
    } catch (error) {
      if (signal.aborted) return;
      transfer.error = this.#context.strings.uploadFailed;
      this.#context.report(error);
    }
    this.#onChange();
  }

  /** The action runs once for files that were chosen together. */
  #onChange(): void {
    const {refresh, holdBack, strings, act, props} = this.#context;
    const isBusy = this.#underWay.length > 0;
    refresh();
    holdBack(isBusy ? strings.stillUploading : undefined);
    if (!this.#hasNews || isBusy) return;
    this.#hasNews = false;
    act(props.action, {files: toWire(this.files)});
  }
}
