import type {PropertyDeclarations} from 'lit';
import {bubblingCopyOf} from '../client/error-event.js';
import type {A2uiEventMap} from '../client/event-map.js';
import type {Theme} from '../theme/theme.js';
import {SignalElement} from './rendering/signal-element.js';
import type {Strings} from './strings.js';

/** @internal */
export const SETTINGS = [
  'theme',
  'strings',
  'skeleton',
  'readonly',
  'agentTheme',
  'enterKey',
] as const;

/** The settings that `<a2ui-view>` and `<a2ui-surface>` have in common. */
export abstract class SettingsElement extends SignalElement {
  static override properties: PropertyDeclarations = {
    theme: {attribute: false},
    strings: {attribute: false},
    skeleton: {attribute: false},
    readonly: {type: Boolean, reflect: true},
    agentTheme: {attribute: 'agent-theme'},
    enterKey: {attribute: 'enter-key'},
    colorScheme: {attribute: 'color-scheme', reflect: true},
  };

  /** Classes and styles, laid over the default theme. */
  declare theme: Theme | undefined;
  /** Translations of the built-in words. */
  declare strings: Partial<Strings> | undefined;
  /** Makes what shows in place of a component that has not arrived. */
  declare skeleton: (() => Node) | undefined;
  /** Nothing can be edited or sent. Tabs, modals and links still work. */
  declare readonly: boolean | undefined;
  /** `ignore` drops the agent's colour, font, name and icon. */
  declare agentTheme: 'apply' | 'ignore' | undefined;
  /** `ignore` keeps Enter in a one-line field from pressing the primary button. */
  declare enterKey: 'submit' | 'ignore' | undefined;
  /** Unset, it follows the page's CSS `color-scheme`; `auto` follows the user's system. */
  declare colorScheme: 'light' | 'dark' | 'auto' | undefined;

  /** @internal Repeats a client's event in the DOM. */
  protected readonly relay = (event: Event): void => {
    this.dispatchEvent(bubblingCopyOf(event));
  };
}

declare global {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- merges the two maps
  interface GlobalEventHandlersEventMap extends A2uiEventMap {}
}
