import {Component, signal} from '@angular/core';
import {bootstrapApplication} from '@angular/platform-browser';
import {Help} from './help.component';
import {OwnChat} from './own-chat.component';
import {STAR} from './rating.component';
import {Review} from './review.component';

@Component({
  selector: 'app-root',
  imports: [Help, OwnChat, Review],
  providers: [{provide: STAR, useValue: '★'}],
  template: `<button (click)="isOpen.set(!isOpen())">Toggle</button>
    @if (isOpen()) { <app-review /> }
    <app-help /><app-own-chat />`,
})
class App {
  readonly isOpen = signal(true);
}

void bootstrapApplication(App);
