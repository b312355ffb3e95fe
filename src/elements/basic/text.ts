import type {PropsOf} from '../../catalog/basic/components.js';
import {OnDemand} from '../../common/on-demand.js';
import {needsParser, splitHeading, withoutMarks} from '../../markdown/plain.js';
import type {ResolvedTheme} from '../../theme/resolve.js';
import {ComponentElement} from '../component-element.js';
import {createPart, setAttribute} from '../rendering/attributes.js';

const markdown = new OnDemand(() => import('../../markdown/render.js'));

/**
 * @csspart text - The text; a heading element for a heading.
 * @csspart link - A link in markdown.
 */
export class TextElement extends ComponentElement<PropsOf<'Text'>> {
  #box: HTMLElement | undefined;
  /** What the markdown on screen was made from. */
  #parsed: {text: string; theme: ResolvedTheme; inline: boolean} | undefined;

  protected view() {
    const {inControl} = this;
    const [marked, text] = splitHeading(this.props.text);
    const given = this.props.variant;
    const variant = marked && !given.startsWith('h') ? `h${marked}` : given;
    const isHeading = variant.startsWith('h');
    const tag = isHeading && text && !inControl ? (variant as 'h1') : 'div';
    if (this.#box?.localName !== tag) {
      this.#box?.remove();
      this.#box = this.renderRoot.appendChild(createPart(tag, 'text'));
      this.#parsed = undefined;
    }
    const box = this.#box;
    setAttribute(
      box,
      'class',
      this.classes(
        isHeading ? `all ${variant} <${tag}` : variant === 'body' ? 'all body' : 'all caption',
      ),
    );
    if (variant === 'caption') setAttribute(box, 'data-in-control', inControl);

    const inline = inControl || (isHeading && !text.includes('\n'));
    if (needsParser(text, inline)) this.#showMarkdown(box, text, inline);
    else this.#showPlain(box, text);
  }

  #showPlain(box: HTMLElement, text: string): void {
    const node = this.#parsed ? null : (box.firstChild as Text | null);
    this.#parsed = undefined;
    if (!node) box.textContent = text;
    else if (node.data !== text) node.data = text;
  }

  #showMarkdown(box: HTMLElement, text: string, inline: boolean): void {
    const parser = markdown.get();
    // While the parser loads, what was there stays: raw marks never show.
    if (parser === undefined) return;
    const {theme} = this.context;
    const last = this.#parsed;
    if (last?.text === text && last.theme === theme && last.inline === inline) return;
    try {
      if (!parser) throw new Error('The markdown parser failed to load, so text shows plain.');
      const classesFor = (tag: string) => theme.classes('markdown', `${tag} <${tag}`);
      box.replaceChildren(
        parser.renderMarkdown(text, {inline, links: !this.inControl, classesFor}),
      );
      this.#parsed = {text, theme, inline};
    } catch (fault) {
      this.#showPlain(box, withoutMarks(text));
      this.instance.report(fault, parser ? 'RENDER_ERROR' : 'LOAD_FAILED');
    }
  }
}
