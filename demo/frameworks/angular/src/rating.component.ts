import {Component, CUSTOM_ELEMENTS_SCHEMA, inject, InjectionToken, input} from '@angular/core';
import type {ComponentContext} from 'a2ui-elements/catalog';
import type {rating} from './rating-schema';

export const STAR = new InjectionToken<string>('star');

@Component({
  selector: 'app-rating',
  schemas: [CUSTOM_ELEMENTS_SCHEMA],
  template: `@for (count of counts(); track count) {
      <button class="star" (click)="a2ui().set('value', count)">
        {{ count <= a2ui().props.value ? star : '☆' }}
      </button>
    }
    <a2ui-slot [node]="a2ui().props.caption" />`,
})
export class Rating {
  readonly a2ui = input.required<ComponentContext<typeof rating.props>>();
  readonly star = inject(STAR);
  readonly counts = () => Array.from({length: this.a2ui().props.max}, (_, index) => index + 1);

  ngOnDestroy() {
    console.log('Rating unmounted');
  }
}
