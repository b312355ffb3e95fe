// What loads on demand: the parser, the sanitizer and all that uses them.
import {decorate, type Setting} from './decorate.js';
import {shieldData} from './literal-data.js';
import {MarkdownBox} from './markdown-box.js';
import {sanitize} from './sanitize.js';
import {blocksOf, htmlOfBlocks} from './syntax.js';
import {asFarAsKnown} from './unfinished.js';

export {MarkdownBox};

/** The first run compiles the parser's patterns, which takes a frame or two. */
export function warmUp(): void {
  const sample = shieldData('# A\n\n**b** *c* `d` [e](f)\n\n- g **h');
  sanitize(htmlOfBlocks(blocksOf(asFarAsKnown(sample))));
}

/** HTML cut down to the elements that markdown has, with its links vetted. */
export const renderHtml = (html: string, setting: Setting) => decorate(sanitize(html), setting);

/** Markdown as a sanitized fragment. HTML stays text, images are not loaded, and links are vetted. */
export function renderMarkdown(text: string, setting: Setting): DocumentFragment {
  const box = document.createElement('div');
  const content = new MarkdownBox(box, '', setting);
  content.show(text, {inline: false, isGrowing: false});
  while (content.hasMore) content.showMore();
  const fragment = new DocumentFragment();
  fragment.append(...box.childNodes);
  return fragment;
}
