import {Component, CUSTOM_ELEMENTS_SCHEMA, signal} from '@angular/core';
import 'a2ui-elements';
import 'a2ui-elements/agent';
import {store} from './store';

@Component({
  selector: 'app-help',
  schemas: [CUSTOM_ELEMENTS_SCHEMA],
  template: `<a2ui-chat
    agent="/agent"
    [starters]="['Ferries']"
    [labels]="{send: 'Ask'}"
    feedback
    attachments
    persist="help"
    [store]="store"
    (a2ui-tool)="news.set($event.detail.name + ' is ' + $event.detail.state)"
    (a2ui-feedback)="news.set('Rated ' + $event.detail.rating)"
  >
    <h2 slot="header">Help {{ news() }}</h2>
    @if (news()) {
      <button slot="reply-actions" (click)="news.set('')">Dismiss</button>
    }
  </a2ui-chat>`,
})
export class Help {
  readonly store = store;
  readonly news = signal('');
}
