import {JsonPipe} from '@angular/common';
import {Component, CUSTOM_ELEMENTS_SCHEMA, signal} from '@angular/core';
import {basicCatalog} from 'a2ui-elements';
import {mountAngular} from 'a2ui-elements/angular';
import {defineCatalog, defineComponent} from 'a2ui-elements/catalog';
import {rating} from './rating-schema';
import {Rating} from './rating.component';

@Component({
  selector: 'app-review',
  imports: [JsonPipe],
  schemas: [CUSTOM_ELEMENTS_SCHEMA],
  template: `<a2ui-view
      src="/review.jsonl"
      [catalogs]="catalogs"
      (a2ui-action)="sent.set($event.detail.context)"
    />
    <output>{{ sent() | json }}</output>`,
})
export class Review {
  readonly sent = signal<object | undefined>(undefined);
  readonly catalogs = [
    defineCatalog({
      id: 'urn:example:reviews',
      extends: basicCatalog,
      components: [defineComponent({...rating, mount: mountAngular(Rating)})],
    }),
  ];
}
