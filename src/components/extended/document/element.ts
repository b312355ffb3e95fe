import {directive} from 'lit/async-directive.js';
import {html} from 'lit';
import {titleOf} from '../shared/pieces.js';
import {implement} from '../shared/implement.js';
import {Widget} from '../shared/widget.js';
import type {props as schema} from './definition.js';
import styles from './styles.css?inline';

class DocumentView extends Widget<typeof schema> {
  #shown: {source: unknown[]; node: Node | undefined} | undefined;

  protected view() {
    const {
      props: {content, format, title},
      classes,
      richTextKey,
    } = this.context;
    // Parsing again would drop the reader's selection.
    const source = [content, format, richTextKey];
    if (!this.#shown?.node || source.some((each, index) => each !== this.#shown!.source[index])) {
      const node = document.createElement('div');
      const parsed = format === 'text' ? content : this.context.richText(content, format);
      node.className = 'a2ui-text';
      node.append(parsed ?? '');
      this.#shown = {source, node: parsed === undefined ? undefined : node};
    }
    return html`<div part="document" class="a2ui-document ${classes('all')}" data-format=${format}>${titleOf(title)}${this.#shown.node}</div>`;
  }
}

/**
 * @tag a2ui-document
 * @csspart document - The box around title and text.
 */
export default implement<typeof schema>({
  styles,
  fills: true,
  render: directive(DocumentView),
});
