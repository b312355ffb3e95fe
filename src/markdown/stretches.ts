// The browser lays out a paragraph in one step, which for a megabyte of Japanese takes minutes. So a
// very long one is cut into stretches, which it lays out one by one as they come into view.
import {removeFrom, rewrite} from './plain.js';

const LENGTH = 5000;
/** Where to cut, best first. */
const ENDINGS = ['\n', ' ', '。'];
const WHOLE_CHARACTERS = /^[^]*[^\u200d](?=[^\p{M}\p{Emoji_Modifier}\u200d\ud800-\udfff])/u;

export function makeStretch(...content: (Node | string)[]): Element {
  const stretch = Object.assign(document.createElement('span'), {className: 'a2ui-stretch'});
  stretch.append(...content);
  return stretch;
}

function endOfStretch(text: string, start: number): number {
  if (text.length - start <= LENGTH) return text.length;
  const middle = start + LENGTH / 2;
  const secondHalf = text.slice(middle, start + LENGTH);
  const ending = ENDINGS.find((each) => secondHalf.includes(each));
  if (ending) return middle + secondHalf.lastIndexOf(ending) + 1;
  return middle + (WHOLE_CHARACTERS.exec(secondHalf)?.[0] ?? secondHalf).length;
}

/** Shows plain text in a box that is empty, or was last filled by this function. */
export function showPlain(box: Element, text: string): void {
  let node = box.firstChild;
  for (let start = 0; start < text.length;) {
    const content = text.slice(start, (start = endOfStretch(text, start)));
    if (node) rewrite((node.firstChild ?? node) as Text, content);
    else box.append(text.length > LENGTH ? makeStretch(content) : content);
    node = node && node.nextSibling;
  }
  removeFrom(node);
}
