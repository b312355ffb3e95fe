import {Component, CUSTOM_ELEMENTS_SCHEMA} from '@angular/core';
import {A2uiClient} from 'a2ui-elements';
import {Conversation} from 'a2ui-elements/agent';
import {conversationSignal} from 'a2ui-elements/angular';
import {httpTransport} from 'a2ui-elements/transports/http';

@Component({
  selector: 'app-own-chat',
  schemas: [CUSTOM_ELEMENTS_SCHEMA],
  template: `<section class="own">
    @for (entry of state().entries; track entry.id) {
      @if (entry.kind === 'prompt') {
        <q>{{ entry.text }}</q>
      } @else if (entry.kind === 'text') {
        <a2ui-markdown [text]="entry.text" [streaming]="entry.streaming" />
      } @else if (entry.kind === 'surface') {
        <a2ui-surface [surface]="entry.surface" [readonly]="entry.readonly" />
      }
    }
    <p role="status">{{ state().notice?.text }}</p>
    <button (click)="state().busy ? chat.stop() : chat.send('Ferries')">
      {{ state().busy ? 'Stop' : 'Start' }}
    </button>
  </section>`,
})
export class OwnChat {
  readonly chat = new Conversation(new A2uiClient(), httpTransport('/agent'));
  readonly state = conversationSignal(this.chat);
}
