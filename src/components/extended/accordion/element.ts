import {html, nothing} from 'lit';
import {implement} from '../shared/implement.js';
import type {props as schema} from './definition.js';
import fold from '../shared/fold.css?inline';

/**
 * @tag a2ui-accordion
 * @csspart section - A section, which is a native `<details>`.
 * @csspart title - Its title.
 */
export default implement<typeof schema>({
  styles: fold,
  fills: true,
  render: ({props: {items, multiple}, richText, classes}) =>
    items.map(
      ({
        title,
        content,
      }) => html`<details part="section" class="a2ui-fold ${classes('all')}" name=${multiple ? nothing : 'section'}>
      <summary part="title">${title}</summary><div class="a2ui-text">${richText(content)}</div>
    </details>`,
    ),
});
