import type {PropsOf} from '../../catalog/basic/components.js';
import {markdown} from '../../markdown/on-demand.js';
import {needsParser, splitHeading, withoutMarks} from '../../markdown/plain.js';
import type {ResolvedTheme} from '../../theme/resolve.js';
import {BoxElement} from '../box-element.js';

const CLASS_KEYS: Record<string, string> = {body: 'all body', caption: 'all caption'};

/**
 * @tag a2ui-text
 * @csspart text - The text; a heading element for a heading.
 * @csspart link - A link in markdown.
 */
export class TextElement extends BoxElement<PropsOf<'Text'>> {
  #box: HTMLElement | undefined;
  #plain: string | undefined;
  /** What the markdown on screen was made from. */
  #parsed: {text: string; theme: ResolvedTheme; inline: boolean; guard: unknown} | undefined;

  protected view() {
    const inControl = this.instance.isInside('Button');
    const [marked, text] = splitHeading(this.props.text);
    const given = this.props.variant;
    const variant = marked && !given.startsWith('h') ? `h${marked}` : given;
    const isHeading = variant.startsWith('h');
    const tag = isHeading && text && !inControl ? (variant as 'h1') : 'div';
    const box = this.box(tag, 'text', CLASS_KEYS[variant] ?? `all ${variant} <${tag}`);
    if (box !== this.#box) {
      this.#parsed = undefined;
      this.#plain = undefined;
    }
    this.#box = box;
    this.mark({'data-in-control': inControl && variant === 'caption'});

    const inline = inControl || (isHeading && !text.includes('\n'));
    if (needsParser(text, inline)) this.#showMarkdown(box, text, inline);
    else this.#showPlain(box, text);
  }

  #showPlain(box: HTMLElement, text: string): void {
    if (text === this.#plain) return;
    // Changing the node in place keeps the user's selection while the text grows.
    if (this.#plain && text) (box.firstChild as Text).data = text;
    else box.textContent = text;
    this.#plain = text;
    this.#parsed = undefined;
  }

  #showMarkdown(box: HTMLElement, text: string, inline: boolean): void {
    const parser = this.work.need(markdown);
    // While the parser loads, what was there stays: raw marks never show.
    if (parser === undefined) return;
    const {theme} = this.context;
    const last = this.#parsed;
    const {instance} = this;
    const guard = instance.surface.host.guard.get();
    if (
      last?.text === text &&
      last.theme === theme &&
      last.inline === inline &&
      last.guard === guard
    )
      return;
    try {
      if (!parser) throw new Error('The markdown parser failed to load, so text shows plain.');
      const classesFor = (tag: string) => theme.classes('markdown', `${tag} <${tag}`);
      box.replaceChildren(parser.renderMarkdown(text, {inline, instance, classesFor}));
      this.#parsed = {text, theme, inline, guard};
      this.#plain = undefined;
    } catch (error) {
      this.#showPlain(box, withoutMarks(text));
      this.instance.reportOnce(error, parser ? 'RENDER_ERROR' : 'LOAD_FAILED');
    }
  }
}
