import {earlyDownloads} from '../client/downloads.js';
import {prepareForReply} from './prepare.js';
import {define} from './registry.js';
import {A2uiSurface} from './surface.js';
import {A2uiView} from './view/view.js';

/** Defines the two elements that a page writes itself. The others are defined when they are first shown. */
export function installElements(): void {
  if (typeof document === 'undefined') return;
  earlyDownloads.forReply = prepareForReply;
  define('a2ui-surface', A2uiSurface);
  define('a2ui-view', A2uiView);
}
