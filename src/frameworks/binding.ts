// What the components for React, Vue and Svelte share: their props, and how those reach an element.
import type {A2uiEventMap} from '../client/event-map.js';
import {isArray} from '../common/json.js';
import type {A2uiChat} from '../elements/chat/chat.js';
import type {Feedback} from '../elements/chat/feedback.js';
import type {A2uiMarkdown} from '../elements/chat/markdown.js';
import type {A2uiSurface} from '../elements/surface.js';
import type {A2uiView} from '../elements/view/view.js';

const LOOK = ['theme', 'strings', 'enterKey'] as const;
const SURFACE_LOOK = [...LOOK, 'skeleton', 'readonly', 'agentTheme', 'colorScheme'] as const;
const RULES = ['policy', 'catalogs', 'handlers', 'environment', 'review'] as const;
const AGENT = ['agent', 'agentProtocol', 'transport', 'prompt'] as const;
const CHAT = ['labels', 'starters', 'feedback', 'attachments', 'store', 'persist'] as const;

/** By tag, in the order in which they are set: the rules come before any input. */
export const PROPERTIES = {
  'a2ui-view': ['client', ...RULES, ...SURFACE_LOOK, ...AGENT, 'src', 'messages'],
  'a2ui-surface': [...SURFACE_LOOK, 'surface'],
  'a2ui-chat': [...RULES, ...LOOK, ...CHAT, ...AGENT],
  'a2ui-markdown': ['theme', 'strings', 'streaming', 'text'],
} as const;

export const EVENTS = {
  onAction: 'a2ui-action',
  onPrompt: 'a2ui-prompt',
  onError: 'a2ui-error',
  onMessage: 'a2ui-message',
  onStatus: 'a2ui-status',
  onText: 'a2ui-text',
  onTool: 'a2ui-tool',
  onServerEvent: 'a2ui-server-event',
  onChange: 'a2ui-change',
  onReview: 'a2ui-review',
  onFeedback: 'a2ui-feedback',
} as const;

export interface Elements {
  'a2ui-view': A2uiView;
  'a2ui-surface': A2uiSurface;
  'a2ui-chat': A2uiChat;
  'a2ui-markdown': A2uiMarkdown;
}

export type Tag = keyof Elements;

type EventMap = A2uiEventMap & {'a2ui-feedback': CustomEvent<Feedback>};
type EventOf<Name extends keyof typeof EVENTS> = EventMap[(typeof EVENTS)[Name]];
type ListenersOf<Name extends Tag> = Name extends 'a2ui-markdown'
  ? never
  : Exclude<keyof typeof EVENTS, Name extends 'a2ui-chat' ? never : 'onFeedback'>;

export type PropsOf<Name extends Tag> = {
  [Key in (typeof PROPERTIES)[Name][number] & keyof Elements[Name]]?: Elements[Name][Key];
} & {
  [Key in ListenersOf<Name>]?: (detail: EventOf<Key>['detail'], event: EventOf<Key>) => void;
};

type Props = Record<string, unknown>;

/** The props that are none of the element's own, such as `id` and `style`. */
export const attributesIn = (tag: Tag, props: object): Props =>
  Object.fromEntries(
    Object.entries(props).filter(
      ([key]) => !(key in EVENTS) && !(PROPERTIES[tag] as readonly string[]).includes(key),
    ),
  );

const isSame = (a: unknown, b: unknown) =>
  a === b ||
  (isArray(a) && isArray(b) && a.length === b.length && a.every((it, at) => it === b[at]));

const applied = new WeakMap<Element, Props>();

/**
 * Gives an element the props that have changed. It reads every prop and every item of a list, so
 * that a framework which tracks reads calls it again after a `push`.
 */
export function applyProps(element: HTMLElement, props: object): void {
  const last = applied.get(element);
  const next: Props = {};
  const names = PROPERTIES[element.localName as Tag];
  for (const name of [...names, ...Object.keys(EVENTS)]) {
    const value = (props as Props)[name];
    next[name] = isArray(value) ? [...value] : value;
  }
  applied.set(element, next);
  for (const [name, type] of last ? [] : Object.entries(EVENTS)) {
    element.addEventListener(type, (event) => {
      const handler = applied.get(element)![name];
      if (typeof handler === 'function') handler(event.detail, event);
    });
  }
  for (const name of names)
    if (!isSame(next[name], last?.[name])) Object.assign(element, {[name]: next[name]});
}
