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
};

/** Material names outside the catalog that models often use. */
const EXTRA = `arrow_downward arrow_upward check_circle directions_run priority_high remove schedule
trending_down trending_up`.split(/\s/);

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
  'control-icons': () => FOR_CONTROLS,
};

/** A Vite plugin that serves `virtual:icons` and `virtual:control-icons`, from Material Symbols. */
export const iconSets = () => ({
  name: 'icon-sets',
  resolveId: (id) =>
    /^virtual:(control-)?icons$/.test(id) ? id.replace('virtual:', '\0/') : undefined,
  load(id) {
    const names = id.startsWith('\0/') && NAMES[id.slice(2)];
    return names ? `export default ${pathsOf(names())};` : undefined;
  },
});
