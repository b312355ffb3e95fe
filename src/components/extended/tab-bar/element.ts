import {html, nothing} from 'lit';
import {positionAfter} from '../../../elements/rendering/arrow-keys.js';
import {implement} from '../shared/implement.js';
import type {props as schema} from './definition.js';

/**
 * @tag a2ui-tab-bar
 * @csspart tablist - The row of titles.
 * @csspart tab - A title.
 * @csspart selected - The chosen title.
 */
export default implement<typeof schema>({
  fills: true,
  render: ({props, set, label, classes}) => {
    const {options, value, child, action} = props;
    const selected = Math.max(
      options.findIndex((option) => option.value === value),
      0,
    );
    function choose(index: number, list: Element) {
      (list.children[index] as HTMLElement).focus();
      if (options[index]!.value === value) return;
      set('value', options[index]!.value);
      action?.();
    }
    function onKey(event: KeyboardEvent) {
      const position = positionAfter(event, selected, options.length);
      if (position !== undefined) choose(position, event.currentTarget as Element);
    }
    const tab = ({label}: {label: string}, index: number) => {
      const isSelected = index === selected;
      return html`<button part=${isSelected ? 'tab selected' : 'tab'} class="a2ui-tab ${isSelected ? 'a2ui-selected' : ''}" id="tab-${index}" role="tab" aria-selected=${isSelected} aria-controls="panel" tabindex=${isSelected ? 0 : -1}
      @click=${({currentTarget}: Event) => choose(index, (currentTarget as Element).parentElement!)}>${label}</button>`;
    };
    return html`<div class="a2ui-tabs ${classes('all')}">
    <div part="tablist" class="a2ui-tablist" role="tablist" aria-label=${label || nothing} @keydown=${onKey}>${options.map(tab)}</div>
    <div id="panel" role="tabpanel" aria-labelledby="tab-${selected}" ?hidden=${!child}>${child}</div>
  </div>`;
  },
});
