import {readFileSync} from 'node:fs';
import {createRequire} from 'node:module';

const require = createRequire(import.meta.url);

/** The catalog's names whose Material Symbols file is called something else. */
const FILES = {
  camera: 'photo_camera',
  favorite: 'favorite-fill',
  favoriteOff: 'favorite',
  payment: 'credit_card',
  phone: 'call',
  photo: 'image',
  play: 'play_arrow-fill',
  pause: 'pause-fill',
  stop: 'stop-fill',
  skipNext: 'skip_next-fill',
  skipPrevious: 'skip_previous-fill',
  fastForward: 'fast_forward-fill',
  rewind: 'fast_rewind-fill',
  star: 'star-fill',
  starOff: 'star',
  email: 'mail',
  place: 'location_on',
  people: 'group',
  expand_more: 'keyboard_arrow_down',
  expand_less: 'keyboard_arrow_up',
};

/** Material names outside the catalog that models often use. They load on demand. */
const EXTRA =
  `arrow_downward arrow_upward attach_money bar_chart bolt bookmark calendar_month cancel
chat check_circle chevron_left chevron_right cloud content_copy credit_card description
directions_car directions_run directions_walk email expand_less expand_more filter_list flag flight
group history hotel image language link local_fire_department local_shipping logout map mic
music_note open_in_new people place priority_high receipt_long remove restaurant save schedule
thumb_down thumb_up timer trending_down trending_up verified work`.split(/\s/);

function catalogNames() {
  const source = readFileSync(
    new URL('../src/catalog/basic/icon-names.ts', import.meta.url),
    'utf8',
  );
  return /`([^`]+)`/.exec(source)[1].split(/\s/);
}

function pathData(name) {
  const file = FILES[name] ?? name.replace(/[A-Z]/g, '_$&').toLowerCase();
  const svg = readFileSync(
    require.resolve(`@material-symbols/svg-400/outlined/${file}.svg`),
    'utf8',
  );
  return / d="([^"]+)"/.exec(svg)[1];
}

/** A Vite plugin that serves `icon-set:catalog` and `icon-set:extra` from Material Symbols. */
export const iconSets = () => ({
  name: 'icon-sets',
  resolveId: (id) => (id.startsWith('icon-set:') ? `\0icons-${id.slice(9)}` : undefined),
  load(id) {
    if (!id.startsWith('\0icons-')) return undefined;
    const names = id.endsWith('extra') ? EXTRA : catalogNames();
    const entries = names.map((name) => [name.replaceAll('_', '').toLowerCase(), pathData(name)]);
    return `export default ${JSON.stringify(Object.fromEntries(entries))};`;
  },
});
