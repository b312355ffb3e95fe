import {html, nothing} from 'lit';
import {implement} from '../shared/implement.js';
import type {props as schema} from './definition.js';
import centered from '../shared/centered.css?inline';
import styles from './styles.css?inline';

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
export default implement<typeof schema>({
  styles: centered + styles,
  render: ({props: {url, name}, classes, icon}) =>
    html`<div part="avatar" class="a2ui-avatar ${classes('all')}" role=${name ? 'img' : nothing} aria-label=${name || nothing}>
    ${name ? initialsOf(name) : icon('person')}
    ${url ? html`<img src=${url} alt="" referrerpolicy="no-referrer" @error=${hideBroken} @load=${hideBroken} />` : nothing}
  </div>`,
});
