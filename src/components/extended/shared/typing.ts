import type {ComponentContext} from '../../../elements/custom/component-context.js';
import {afterClick} from '../../../elements/rendering/after-click.js';

/** Half a number or date is no fault until the user leaves the field or presses Enter. */
export function typingIn({keep, refresh}: Pick<ComponentContext, 'keep' | 'refresh'>) {
  const typing = keep('typing', () => ({isOn: false}));
  function stop(): void {
    typing.isOn = false;
    refresh();
  }
  return {
    isOn: typing.isOn,
    start: () => void (typing.isOn = true),
    stop,
    leave: () => afterClick(stop),
  };
}
