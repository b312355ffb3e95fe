import type {Cursor, Verdict} from './cursor.js';

const UNFINISHED = /^\[?(\{(version:[\w.]*,?)?\w*)?$/;

/** These dialects start with keys that any JSON may have, so what follows the key decides. */
const DIALECT =
  'type:(a2ui-surface|data-spec)|op:\\w+,path:/(root|elements|state)|root:[^,}]*,(elements|state):|elements:\\{[^:}]*:\\{(key|type):';

export const withoutQuotes = (text: string) => text.replace(/[\s"'“”]/g, '');

/** Recognises the start of a message by its first keys. */
export class MessageStart {
  readonly #certain: RegExp;
  readonly #yaml: RegExp;
  /** Tested on text that has passed through `withoutQuotes`. */
  readonly likely: RegExp;

  constructor(envelopeKeys: string[], dialectKeys: string[]) {
    const keys = envelopeKeys.join('|').replace(/[A-Z]/g, '_?$&');
    this.#certain = new RegExp(`^\\[?\\{(version:[\\w.]*,)?(${keys}):`, 'i');
    this.#yaml = new RegExp(`^[ -]*(${keys}):\\s`, 'im');
    this.likely = new RegExp(
      `^\\[?\\{(version|messages|a2ui_operations|${keys}|${dialectKeys.join('|')}):|^\\[?\\{(${DIALECT})`,
      'i',
    );
  }

  isYaml(text: string): boolean {
    return this.#yaml.test(text);
  }

  beginsMessage(text: string): boolean {
    return this.#certain.test(withoutQuotes(text));
  }

  beginsLikeMessage(text: string): boolean {
    return this.likely.test(withoutQuotes(text));
  }

  /** Sure enough to give up the message before it. */
  isCertain(cursor: Cursor): Verdict {
    const text = cursor.ahead(UNFINISHED, withoutQuotes);
    return text === undefined ? undefined : this.#certain.test(text);
  }

  /** Sure enough to end the prose before it. */
  isLikely(cursor: Cursor): Verdict {
    const text = cursor.ahead(/^\[?(\{(\w*|(type|op|root|elements):[^}]*))?$/, withoutQuotes);
    return text === undefined ? undefined : this.likely.test(text);
  }
}
