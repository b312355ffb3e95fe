import {readFileSync} from 'node:fs';
import {createRequire} from 'node:module';

import {optimize} from 'svgo';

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
  // Older Material names.
  wb_sunny: 'sunny',
  cloudy: 'cloud',
  wb_cloudy: 'cloud',
  rain: 'rainy',
  snowy: 'weather_snowy',
  people: 'group',
  access_time: 'schedule',
  done: 'check',
};

/** Material names outside the catalog that models often use. */
const EXTRA = `arrow_downward arrow_upward check_circle directions_run priority_high remove schedule
trending_down trending_up`.split(/\s/);

/** Weather, travel, commerce, people and everyday things. They load only when one is asked for. */
const MORE =
  `sunny wb_sunny cloud cloudy wb_cloudy rainy rain snowy thunderstorm foggy partly_cloudy_day
air water_drop thermostat
flight flight_takeoff flight_land train directions_bus directions_car directions_walk hotel luggage map
restaurant local_cafe
shopping_bag store sell receipt credit_card payments attach_money account_balance local_shipping
group people person_add work school chat thumb_up
access_time calendar_month done cancel flag description bar_chart bolt`.split(/\s/);

/** Those that controls need at once. */
const FOR_CONTROLS = ['check', 'close'];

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
  // In a box of 240, whole numbers are exact to a twentieth of a pixel and far shorter.
  const scaled = optimize(svg.replace('<path', '<path transform="scale(.25)"'), {
    floatPrecision: 4,
  }).data;
  return / d="([^"]+)"/.exec(optimize(scaled, {floatPrecision: 0}).data)[1];
}

function pathsOf(names) {
  const entries = names.map((name) => [name.replaceAll('_', '').toLowerCase(), pathData(name)]);
  return JSON.stringify(Object.fromEntries(entries));
}

const NAMES = {
  icons: () => [...catalogNames(), ...EXTRA].filter((name) => !FOR_CONTROLS.includes(name)),
  'more-icons': () => MORE,
  'control-icons': () => FOR_CONTROLS,
};

/** A Vite plugin that serves the `virtual:…icons` modules, from Material Symbols. */
export const iconSets = () => ({
  name: 'icon-sets',
  resolveId: (id) =>
    /^virtual:(control-|more-)?icons$/.test(id) ? id.replace('virtual:', '\0/') : undefined,
  load(id) {
    const names = id.startsWith('\0/') && NAMES[id.slice(2)];
    return names ? `export default ${pathsOf(names())};` : undefined;
  },
});
