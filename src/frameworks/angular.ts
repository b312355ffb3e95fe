import {
  ApplicationRef,
  createComponent,
  DestroyRef,
  EnvironmentInjector,
  inject,
  Injector,
  signal,
  type Signal,
  type Type,
} from '@angular/core';
import type {$ZodObject} from 'zod/v4/core';
import type {Conversation} from '../conversation/conversation.js';
import type {Mount} from '../elements/custom/implementation.js';
import type {ComponentContext} from '../elements/custom/component-context.js';
import {follow, stateOf, type ConversationState} from './conversation-state.js';

/**
 * Makes an Angular component with an `a2ui` input into the `mount` of an A2UI component. Call it in
 * an injection context: the component can inject all that is provided there.
 */
export function mountAngular<Schema extends $ZodObject>(component: Type<unknown>): Mount<Schema> {
  const injectors = {
    environmentInjector: inject(EnvironmentInjector),
    elementInjector: inject(Injector),
  };
  const application = inject(ApplicationRef);
  return (container, first) => {
    const reference = createComponent(component, injectors);
    const update = (a2ui: ComponentContext<Schema>) => {
      reference.setInput('a2ui', a2ui);
      reference.changeDetectorRef.detectChanges();
    };
    container.append(reference.location.nativeElement as Node);
    application.attachView(reference.hostView);
    update(first);
    return {update, unmount: () => reference.destroy()};
  };
}

/** A signal with a conversation's state. Call it in an injection context, with which it ends. */
export function conversationSignal(conversation: Conversation): Signal<ConversationState> {
  const state = signal(stateOf(conversation));
  inject(DestroyRef).onDestroy(follow(conversation, () => state.set(stateOf(conversation))));
  return state.asReadonly();
}
