import {toText} from '../../common/coerce.js';
import type {JsonObject} from '../../common/json.js';

/** A step of a JSON Path: `.name`, `[0]` or `['name']`. */
const STEP = /\.([^.[]+)|\[(\d+)\]|\[(['"])((?:\\.|.)*?)\3\]/g;

type Key = string | number;

const keysIn = (path: string): Key[] =>
  [...path.matchAll(STEP)].map(
    ([, name, index, , quoted]) =>
      name ?? (index ? Number(index) : quoted!.replace(/\\(['"\\])/g, '$1')),
  );

const closerFor = (key: Key) => (typeof key === 'number' ? ']' : '}');
const openerFor = (key: Key) => (typeof key === 'number' ? '[' : '{');
const labelFor = (key: Key) => (typeof key === 'number' ? '' : `${JSON.stringify(key)}:`);

/** Gemini streams a call's arguments as values with their paths, in order. This makes JSON text of them. */
export class PartialArgs {
  #path: Key[] = [];
  #isInString = false;

  write({jsonPath, stringValue, numberValue, boolValue}: JsonObject): string {
    const [before, path] = [this.#path, keysIn(toText(jsonPath))];
    const text = JSON.stringify(toText(stringValue)).slice(1, -1);
    const fork = path.findIndex((key, depth) => key !== before[depth]);
    if (fork < 0) return this.#isInString ? text : '';
    const closing = this.#closeBelow(fork + 1);
    const opening = path
      .slice(fork)
      .map((key, depth) => (depth || !before.length ? openerFor(key) : ',') + labelFor(key));
    this.#path = path;
    this.#isInString = stringValue !== undefined;
    const value = this.#isInString ? `"${text}` : JSON.stringify(numberValue ?? boolValue ?? null);
    return closing + opening.join('') + value;
  }

  end(): string {
    return this.#closeBelow(0) || '{}';
  }

  #closeBelow(depth: number): string {
    return (
      (this.#isInString ? '"' : '') + this.#path.slice(depth).map(closerFor).reverse().join('')
    );
  }
}
