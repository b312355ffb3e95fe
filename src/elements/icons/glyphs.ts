import catalogPaths from 'icon-set:catalog';
import {html} from 'lit';
import {iconAliases} from '../../catalog/basic/icon-names.js';
import {member} from '../../common/json.js';
import {fold} from '../../common/names.js';
import {onDemand} from '../../common/on-demand.js';

export const ICON_BOX = '0 -960 960 960';

/** A small ring, for a name that no set has. */
const NEUTRAL =
  'M480-640a160 160 0 1 0 0 320 160 160 0 0 0 0-320m0 60a100 100 0 1 1 0 200 100 100 0 0 1 0-200';

const extraPaths = onDemand(() => import('icon-set:extra'));

/** Empty while the set of icons beyond the catalog loads. */
export function pathOf(name: string): string {
  const folded = fold(name);
  const own = member(catalogPaths, fold(iconAliases.get(folded) ?? folded));
  if (own || !name) return String(own ?? '');
  const extra = extraPaths();
  return extra === undefined ? '' : String(member(extra?.default, folded) ?? NEUTRAL);
}

/** A decoration inside another component. */
export const glyph = (name: string) =>
  html`<svg class="a2ui-glyph" viewBox=${ICON_BOX} aria-hidden="true">
    <path d=${pathOf(name)} />
  </svg>`;
