import styles from '../../theme/extended/content.css?inline';
import {html, nothing} from 'lit';
import {glyph} from '../icons/glyphs.js';
import {titleOf} from './pieces.js';
import {stateful, stateless, Widget, type ContextOf} from './widget.js';

class DocumentView extends Widget<'Document'> {
  #shown: {source: unknown[]; node: Node | undefined} | undefined;

  protected view() {
    const {
      props: {content, format, title},
      classes,
      instance,
    } = this.context;
    // Parsing again would drop the reader's selection.
    const source = [content, format, instance.surface.host.guard.get()];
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
export const Document = stateful<'Document'>(styles, DocumentView);

function player({props: {src, mediaType, alt, caption, fit}, instance}: ContextOf<'Media'>) {
  const name = alt || caption || nothing;
  if (!src)
    return html`<div class="a2ui-image" data-state="missing">${glyph('photo', {instance})}</div>`;
  if (mediaType === 'audio')
    return html`<audio part="media" class="a2ui-audio" controls preload="none" aria-label=${name} src=${src}></audio>`;
  if (mediaType === 'video')
    return html`<video part="media" class="a2ui-video" controls playsinline preload="metadata" aria-label=${name} src=${src}></video>`;
  return html`<img part="media" class="a2ui-image" data-fit=${fit} loading="lazy" referrerpolicy="no-referrer" alt=${alt ?? ''} src=${src} />`;
}

/**
 * @tag a2ui-media
 * @csspart media - The image or the native player.
 * @csspart caption - The caption.
 */
export const Media = stateless<'Media'>(styles, (context) => {
  const {caption} = context.props;
  return html`<figure class=${context.classes('all')}>
    ${player(context)}<figcaption part="caption" class="a2ui-caption" ?hidden=${!caption}>${caption}</figcaption>
  </figure>`;
});
