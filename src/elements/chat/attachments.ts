import {html, nothing} from 'lit';
import type {Attachment} from '../../transports/transport.js';
import {icon} from './controls.js';
import {named, type Labels} from './labels.js';

const MAX_BYTES = 10_000_000;

/** As the attribute `accept` of a file input does, which a paste and a drop would get round. */
function isAccepted({name, type}: File, accept: string): boolean {
  const rules = accept
    .toLowerCase()
    .split(',')
    .map((rule) => rule.trim());
  return rules.some((rule) =>
    rule.startsWith('.')
      ? name.toLowerCase().endsWith(rule)
      : type.startsWith(rule.replace(/\*.*/, '')),
  );
}

const read = (file: File) =>
  new Promise<Attachment>((resolve, reject) => {
    const reader = new FileReader();
    const {name, type} = file;
    reader.onload = () =>
      resolve({name, type: type || 'application/octet-stream', url: String(reader.result)});
    reader.onerror = reject;
    reader.readAsDataURL(file);
  });

/** The files of the prompt that is being written. */
export class DraftFiles {
  list: Attachment[] = [];
  /** Resolves when all that were added have been read. Undefined if they have. */
  reading: Promise<unknown> | undefined;
  readonly #sizes = new WeakMap<Attachment, number>();

  /** Gives the words for each file that was refused. */
  add(files: File[], accept: string, labels: Labels): Promise<string[]> {
    const added = Promise.resolve(this.reading).then(async () => {
      const refusals: string[] = [];
      for (const file of files) {
        const refusal = await this.#addOne(file, accept);
        if (refusal) refusals.push(named(labels[refusal], file.name));
      }
      if (this.reading === added) this.reading = undefined;
      return refusals;
    });
    this.reading = added;
    return added;
  }

  async #addOne(file: File, accept: string): Promise<keyof Labels | undefined> {
    const bytes = this.list.reduce((sum, each) => sum + this.#sizes.get(each)!, file.size);
    if (!isAccepted(file, accept)) return 'wrongType';
    if (bytes > MAX_BYTES) return 'tooLarge';
    const attachment = await read(file).catch(() => undefined);
    if (!attachment) return 'unreadable';
    this.#sizes.set(attachment, file.size);
    this.list = [...this.list, attachment];
    return undefined;
  }
}

/** Only a picture that is held in its URL is shown, so a saved conversation makes no request. */
export const attachmentList = (files: Attachment[], controlFor?: (file: Attachment) => unknown) =>
  files.length
    ? html`<ul class="a2ui-files">
        ${files.map(
          (file) =>
            html`<li part="attachment" title=${file.name}>${file.url.startsWith('data:image/') ? html`<img src=${file.url} alt=${file.name} />` : html`${icon('file')}<span>${file.name}</span>`}${controlFor?.(file)}</li>`,
        )}
      </ul>`
    : nothing;
