import {html, nothing} from 'lit';
import {live} from 'lit/directives/live.js';
import {parseNumber, toText} from '../../../common/coerce.js';
import {quote} from '../../../common/errors.js';
import {textFor, type Typed} from '../../basic/text-field/faults.js';
import {isStrayLetter, numberInputMode} from '../../basic/text-field/number-text.js';
import {implement} from '../shared/implement.js';
import {invalidity, messagesOf, styled} from '../shared/pieces.js';
import {typingIn} from '../shared/typing.js';
import type {props as schema} from './definition.js';
import {faultOf} from './faults.js';
import {numberIn, stepFrom, textOf} from './numbers.js';
import styles from './styles.css?inline';

const STEPS_BY_KEY: Record<string, number> = {ArrowUp: 1, ArrowDown: -1, PageUp: 10, PageDown: -10};

/**
 * @tag a2ui-number-input
 * @csspart field - The box around label, control and messages.
 * @csspart label - The label.
 * @csspart input - The native input.
 * @csspart unit - The unit.
 * @csspart decrease - The − button.
 * @csspart increase - The + button.
 * @csspart messages - The messages of failed checks.
 */
export default implement<typeof schema>({
  styles,
  fills: true,
  render: (context) => {
    const {props, state, strings, locale, classes} = context;
    const {label, value, min, max, unit = ''} = props;
    const step = props.step && props.step > 0 ? props.step : 1;
    const number = parseNumber(value);
    const hasNumber = !Number.isNaN(number);
    const isReadOnly = context.isReadOnly('value');
    const typing = typingIn(context);
    const typed = textFor(value, state.get('typed') as Typed | undefined);
    const written = (each: number) => textOf(each, step, locale);
    // Once the user is done, the field shows how their text was read.
    const shown = hasNumber && !(typing.isOn && typed) ? written(number) : (typed ?? toText(value));

    const {rule} = (faultOf(props, state.get) ?? {}) as {rule?: string};
    const isUnreadable = rule === 'number';
    if (isUnreadable && value) context.warn(`${quote(value)} is not a number.`);
    context.holdBack(isUnreadable || undefined);
    const fault =
      rule === 'tooLow'
        ? strings.atLeast(written(min!))
        : rule === 'tooHigh'
          ? strings.atMost(written(max!))
          : context.errors[0]!;
    const messages = {
      touched: context.touched || isUnreadable,
      errors: !rule ? context.errors : typing.isOn ? [] : [fault],
    };

    function store(text: string): void {
      const stored = numberIn(text, locale);
      state.set('typed', {text, stored: toText(stored)});
      context.set('value', stored as number);
      // Enter may send the form before the next render.
      context.holdBack((stored === null && !!text.trim()) || undefined);
    }
    function onInput({target}: Event): void {
      typing.start();
      store((target as HTMLInputElement).value);
    }
    const canStep = (count: number) =>
      !isReadOnly && !isUnreadable && !(count > 0 ? number >= max! : number <= min!);
    function take(count: number): void {
      if (!canStep(count)) return;
      typing.stop();
      store(written(stepFrom(number, count, {min, max, step})));
    }
    function onKey(event: KeyboardEvent): void {
      if (event.isComposing) return;
      if (event.key === 'Enter') typing.stop();
      const count = STEPS_BY_KEY[event.key];
      if (!count) return;
      event.preventDefault();
      take(count);
    }
    function onPress(event: PointerEvent, count: number): void {
      take(count);
      // On a touch screen, the focus would bring up the keyboard.
      if (event.pointerType === 'mouse')
        (event.currentTarget as Element).closest('.a2ui-number')!.querySelector('input')!.focus();
    }
    const name = context.label || label;
    const button = (part: 'decrease' | 'increase', count: number, path: string) =>
      html`<button part=${part} type="button" class=${classes(part)} tabindex="-1" aria-label=${strings[part](name).trim()} aria-disabled=${canStep(count) ? nothing : 'true'} @mousedown=${(event: Event) => event.preventDefault()} @click=${(event: PointerEvent) => onPress(event, count)}><svg viewBox="0 0 16 16" aria-hidden="true"><path d=${path} /></svg></button>`;

    return html`<div part="field" class="a2ui-field ${classes('all')}">
      <label part="label" class="a2ui-label ${classes('label')}" for="control" ?hidden=${!label}>${label}</label>
      <div class="a2ui-number" ${styled({'--_letters': String(Math.min(unit.length, 10))})}>
        <input part="input" id="control" class="a2ui-input ${classes('element <input')}" type="text" role="spinbutton" autocomplete="off"
          inputmode=${numberInputMode() ?? nothing}
          aria-label=${context.label || (label ? nothing : strings.value)}
          aria-valuenow=${hasNumber ? number : nothing}
          aria-valuetext=${hasNumber && unit ? `${shown} ${unit}` : nothing}
          aria-valuemin=${min ?? nothing}
          aria-valuemax=${max ?? nothing}
          aria-describedby=${hasNumber ? 'messages' : 'unit messages'}
          aria-required=${context.required || nothing}
          aria-invalid=${invalidity(messages)}
          ?readonly=${isReadOnly}
          .value=${live(shown)}
          @beforeinput=${(event: InputEvent) => isStrayLetter(event) && event.preventDefault()}
          @input=${onInput}
          @keydown=${onKey}
          @blur=${typing.leave}
        />
        <div class="a2ui-number-end">
          <span part="unit" id="unit" class=${classes('unit')} ?hidden=${!unit}>${unit}</span>
          ${button('decrease', -1, 'M3 8h10')}${button('increase', 1, 'M3 8h10M8 3v10')}
        </div>
      </div>${messagesOf(messages)}
    </div>`;
  },
});
