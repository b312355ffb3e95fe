import styles from '../../theme/extended/layout.css?inline';
import {html, nothing} from 'lit';
import {styled} from './pieces.js';
import {compact, stateless} from './widget.js';

/**
 * @tag a2ui-accordion
 * @csspart section - A section, which is a native `<details>`.
 * @csspart title - Its title.
 */
export const Accordion = stateless<'Accordion'>(
  styles,
  ({props: {items, multiple}, richText, classes}) =>
    items.map(
      ({
        title,
        content,
      }) => html`<details part="section" class="a2ui-fold ${classes('all')}" name=${multiple ? nothing : 'section'}>
      <summary part="title">${title}</summary><div class="a2ui-text">${richText(content)}</div>
    </details>`,
    ),
);

/**
 * @tag a2ui-collapsible
 * @csspart section - The native `<details>`.
 * @csspart title - Its title.
 */
export const Collapsible = stateless<'Collapsible'>(
  styles,
  ({props: {title, open, child}, set, classes}) => {
    function onToggle({target}: Event) {
      const isOpen = (target as HTMLDetailsElement).open;
      if (isOpen !== open) set('open', isOpen);
    }
    return html`<details part="section" class="a2ui-fold ${classes('all')}" ?open=${open} @toggle=${onToggle}>
    <summary part="title">${title}</summary><div>${child}</div>
  </details>`;
  },
);

/**
 * @tag a2ui-grid-layout
 * @csspart grid - The grid.
 */
export const GridLayout = stateless<'GridLayout'>(
  styles,
  ({props: {columns, children}, classes}) => {
    const count = Math.min(Math.max(Math.round(columns), 1), 6);
    return html`<div part="grid" class="a2ui-grid ${classes('all')}" ${styled({'--_columns': String(count)})}>${children}</div>`;
  },
);

/**
 * @tag a2ui-box
 * @csspart box - The box.
 */
export const Box = compact<'Box'>(
  styles,
  ({props: {maxWidth, centered, danger, child}, classes}) => {
    const look = {
      'max-width': maxWidth ? `${maxWidth}px` : '',
      'margin-inline': centered ? 'auto' : '',
    };
    return html`<div part="box" class=${classes('all')} data-variant=${danger ? 'danger' : nothing} ${styled(look)}>${child}</div>`;
  },
);
