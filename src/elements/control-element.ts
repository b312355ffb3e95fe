import {nothing} from 'lit';
import {ComponentElement} from './component-element.js';

/** A component around a native control, which carries the accessible name and takes the width on offer. */
export abstract class ControlElement<Props extends object> extends ComponentElement<Props> {
  protected override get labelsHost() {
    return false;
  }

  /** Whether it grows to fill a Row. */
  protected get fills(): boolean {
    return true;
  }

  protected get ariaDescriptionText() {
    return this.props.accessibility?.description || nothing;
  }

  protected override firstUpdated(): void {
    this.toggleAttribute('data-fills', this.fills);
  }
}
