import styles from '../../theme/extended/indicators.css?inline';
import {html, nothing} from 'lit';
import {glyph} from '../icons/glyphs.js';
import {stateless, compact} from './widget.js';
import {wordsOf} from '../words.js';

const ICONS = {neutral: 'info', info: 'info', success: 'check', warning: 'warning', error: 'error'};

/**
 * @tag a2ui-badge
 * @csspart badge - The pill.
 */
export const Badge = compact<'Badge'>(
  styles,
  ({props: {text, tone}, classes}) =>
    html`<span part="badge" class="a2ui-badge ${classes(`all ${tone}`)}" data-tone=${tone}>${text}</span>`,
);

/**
 * @tag a2ui-alert
 * @csspart alert - The box.
 */
export const Alert = stateless<'Alert'>(
  styles,
  ({props: {title, message, tone}, classes, richText, instance}) =>
    html`<div part="alert" class="a2ui-alert ${classes(`all ${tone}`)}" data-tone=${tone} role=${tone === 'error' ? 'alert' : 'status'}>
    ${glyph(ICONS[tone], {instance})}
    <div><strong>${title}</strong><div class="a2ui-text">${message && richText(message)}</div></div>
  </div>`,
);

const initialsOf = (name: string) => {
  const words = name.trim().split(/\s+/);
  return words.length === 1 && name.length <= 2
    ? name
    : words
        .slice(0, 2)
        .map((word) => [...word][0])
        .join('');
};

const hideBroken = ({target, type}: Event) => ((target as HTMLElement).hidden = type === 'error');

/**
 * @tag a2ui-avatar
 * @csspart avatar - The circle.
 */
export const Avatar = compact<'Avatar'>(
  styles,
  ({props: {url, name}, classes, instance}) =>
    html`<div part="avatar" class="a2ui-avatar ${classes('all')}" role=${name ? 'img' : nothing} aria-label=${name || nothing}>
    ${name ? initialsOf(name) : glyph('person', {instance})}
    ${url ? html`<img src=${url} alt="" referrerpolicy="no-referrer" @error=${hideBroken} @load=${hideBroken} />` : nothing}
  </div>`,
);

/**
 * @tag a2ui-progress-bar
 * @csspart progress - The native progress bar.
 */
export const ProgressBar = stateless<'ProgressBar'>(styles, (context) => {
  const {value, max, label} = context.props;
  const share = value === undefined ? undefined : Math.min(Math.max(value / max || 0, 0), 1);
  return html`<div class="a2ui-progress ${context.classes('all')}">
    <div class="a2ui-label" aria-hidden="true" ?hidden=${!label}>
      <span>${label}</span><span class="a2ui-value">${share?.toLocaleString(context.locale, {style: 'percent'})}</span>
    </div>
    <progress part="progress" value=${share ?? nothing} aria-label=${label || wordsOf(context).progress}></progress>
  </div>`;
});

/**
 * @tag a2ui-loading
 * @csspart spinner - The ring.
 */
export const Loading = compact<'Loading'>(
  styles,
  (context) =>
    html`<div class="a2ui-loading ${context.classes('all')}" role="status">
    <span part="spinner" class="a2ui-spinner"></span>
    <span class=${context.props.label ? '' : 'a2ui-unseen'}>${context.props.label || wordsOf(context).loading}</span>
  </div>`,
);
