import {html, nothing} from 'lit';
import {implement} from '../shared/implement.js';
import type {props as schema} from './definition.js';
import styles from './styles.css?inline';
import type {ComponentContext} from '../../../elements/custom/component-context.js';

function player({
  props: {src, mediaType, alt, caption, fit},
  icon,
}: ComponentContext<typeof schema>) {
  const name = alt || caption || nothing;
  if (!src) return html`<div class="a2ui-image" data-state="missing">${icon('photo')}</div>`;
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
export default implement<typeof schema>({
  styles,
  fills: true,
  render: (context) => {
    const {caption} = context.props;
    return html`<figure class=${context.classes('all')}>
    ${player(context)}<figcaption part="caption" class="a2ui-caption" ?hidden=${!caption}>${caption}</figcaption>
  </figure>`;
  },
});
