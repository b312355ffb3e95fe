import {html} from 'lit';
import controlIcons from 'virtual:control-icons';
import {iconAliases} from '../../catalog/basic/icon-names.js';
import {member} from '../../common/json.js';
import {fold} from '../../common/names.js';
import {notLoaded} from '../../common/errors.js';
import type {Instance} from '../../model/instance.js';
import {icons, moreIcons} from './on-demand.js';

export const ICON_BOX = '0 -240 240 240';

/** A small ring, for a name that the set lacks. */
const NEUTRAL =
  'M120-170a50 50 0 1 0 0 100 50 50 0 0 0 0-100m0 15a35 35 0 1 1 0 70 35 35 0 0 1 0-70';

/** Empty while the icons load. */
export function pathOf(name: string, instance: Instance): string {
  const key = fold(iconAliases.get(fold(name)) ?? name);
  if (!key || member(controlIcons, key)) return controlIcons[key] ?? '';
  for (const set of [icons, moreIcons]) {
    const file = instance.surface.host.work.need(set);
    if (file === undefined) return '';
    if (file === null) instance.reportOnce(notLoaded('icons'), 'LOAD_FAILED');
    const path = member(file?.default, key);
    if (path || !file) return String(path ?? NEUTRAL);
  }
  return NEUTRAL;
}

/** A decoration inside another component. */
export const glyph = (name: string, {instance}: {instance: Instance}) =>
  html`<svg class="a2ui-glyph" viewBox=${ICON_BOX} aria-hidden="true">
    <path d=${pathOf(name, instance)} />
  </svg>`;
