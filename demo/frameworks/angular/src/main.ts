import {Component, signal} from '@angular/core';
import {bootstrapApplication} from '@angular/platform-browser';
import {STAR} from './rating.component';
import {Review} from './review.component';

@Component({
  selector: 'app-root',
  imports: [Review],
  providers: [{provide: STAR, useValue: '★'}],
  template: `<button (click)="isOpen.set(!isOpen())">Toggle</button>
    @if (isOpen()) { <app-review /> }`,
})
class App {
  readonly isOpen = signal(true);
}

void bootstrapApplication(App);
