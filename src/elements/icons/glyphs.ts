import {builtIn, groups, loadExtra} from 'virtual:icons';
import {html} from 'lit';
import {iconAliases, iconNames} from '../../catalog/basic/icon-names.js';
import {member} from '../../common/json.js';
import {fold} from '../../common/names.js';
import {OnDemand} from '../../common/on-demand.js';

export const ICON_BOX = '0 -240 240 240';

/** A small ring, for a name that no set has. */
const NEUTRAL =
  'M120-170a50 50 0 1 0 0 100 50 50 0 0 0 0-100m0 15a35 35 0 1 1 0 70 35 35 0 0 1 0-70';

/** The catalog's icons come in a few small files, so that a page loads little more than it shows. */
const catalogFiles = groups.map((load) => new OnDemand(load));
const extraFile = new OnDemand(loadExtra);
const files = new Map(
  iconNames.map((name, index) => [fold(name), catalogFiles[index % groups.length]]),
);

/** Empty while the icon's file loads. */
export function pathOf(name: string): string {
  const key = fold(iconAliases.get(fold(name)) ?? name);
  if (!key || member(builtIn, key)) return builtIn[key] ?? '';
  const file = (files.get(key) ?? extraFile).get();
  return file === undefined ? '' : String(member(file?.default, key) ?? NEUTRAL);
}

/** A decoration inside another component. */
export const glyph = (name: string) =>
  html`<svg class="a2ui-glyph" viewBox=${ICON_BOX} aria-hidden="true">
    <path d=${pathOf(name)} />
  </svg>`;
