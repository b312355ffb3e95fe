import type {Surface} from '../../model/surface.js';
import type {Theme} from '../../theme/theme.js';
import {attachShell, make} from './shell.js';
import {showModal} from '../rendering/show-modal.js';

export interface PresentOptions {
  /** A dialog is modal. A notification sits in a corner, and takes no focus. */
  as?: 'dialog' | 'notification';
  title?: string;
  closeLabel?: string;
  theme?: Theme;
}

export interface Presented {
  close(): void;
  /** Settles when the user, the host or the surface's deletion has closed it. */
  closed: Promise<void>;
}

let corner: HTMLElement | undefined;

/** Notifications stack here. */
function cornerOfPage(): HTMLElement {
  if (!corner?.isConnected) {
    corner = document.body.appendChild(make('div'));
    Object.assign(corner.style, {
      position: 'fixed',
      insetInlineEnd: '1em',
      bottom: '1em',
      zIndex: '1000',
    });
  }
  return corner;
}

/** Shows a surface above the page. */
export function present(surface: Surface, options: PresentOptions = {}): Presented {
  const {as = 'dialog', title = '', closeLabel = 'Close', theme} = options;
  const close = () => dialog.close();
  const closeButton = make(
    'button',
    {className: 'a2ui-close', ariaLabel: closeLabel, onclick: close},
    '✕',
  );
  const header = make('header', {}, title ? make('h3', {}, title) : make('span'), closeButton);
  const dialog = make(
    'dialog',
    {part: 'dialog', className: 'a2ui-dialog', ariaLabel: title || 'Dialog'},
    header,
    make('slot'),
  );
  const host = make('div', {}, make('a2ui-surface', {surface, theme}));
  attachShell(host).append(dialog);
  if (as === 'dialog') {
    document.body.append(host);
    showModal(dialog);
  } else {
    Object.assign(dialog, {role: 'status', open: true});
    cornerOfPage().append(host);
  }

  const {events} = surface.host;
  const closeIfDeleted = (event: Event) => {
    if (!(event as CustomEvent<{surfaces: Surface[]}>).detail.surfaces.includes(surface)) close();
  };
  events.addEventListener('a2ui-change', closeIfDeleted);
  const closed = new Promise<void>((resolve) => {
    dialog.onclose = () => {
      events.removeEventListener('a2ui-change', closeIfDeleted);
      host.remove();
      resolve();
    };
  });
  return {close, closed};
}
