import {html, nothing} from 'lit';
import {implement} from '../shared/implement.js';
import {listIn} from '../shared/pieces.js';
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
  render: ({props: {items, multiple}, state, richText, classes}) => {
    // Kept as state, since the element goes when its row scrolls out of view.
    const openIndexes = () => listIn(state.get('openSections'));
    function onToggle(index: number, {open}: HTMLDetailsElement) {
      const before = openIndexes();
      if (before.includes(index) === open) return;
      state.set(
        'openSections',
        open ? [...before, index] : before.filter((each) => each !== index),
      );
    }
    const open = openIndexes();
    return items.map(
      (
        {title, content},
        index,
      ) => html`<details part="section" class="a2ui-fold ${classes('all')}" name=${multiple ? nothing : 'section'} ?open=${open.includes(index)}
      @toggle=${({target}: Event) => onToggle(index, target as HTMLDetailsElement)}>
      <summary part="title">${title}</summary><div class="a2ui-text">${richText(content)}</div>
    </details>`,
    );
  },
});
