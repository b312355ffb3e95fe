import {readFileSync} from 'node:fs';
import {feature} from 'topojson-client';

const ID = 'virtual:world';
const RESOLVED = '\0/world';
const round = (degrees) => Math.round(degrees * 10) / 10;

/** A ring that crosses the date line goes on beyond it, or it would be drawn across the world. */
function unwrapped(ring) {
  const crosses = ring.some(([x], index) => index && Math.abs(x - ring[index - 1][0]) > 180);
  return ring.map(([x, y]) => [round(y), round(crosses && x < 0 ? x + 360 : x)]);
}

/** A Vite plugin that serves Natural Earth's countries (public domain), from `world-atlas`. */
export const worldOutline = () => ({
  name: 'world-outline',
  resolveId: (id) => (id === ID ? RESOLVED : undefined),
  load(id) {
    if (id !== RESOLVED) return undefined;
    const atlas = JSON.parse(readFileSync('node_modules/world-atlas/countries-110m.json', 'utf8'));
    const polygons = feature(atlas, atlas.objects.countries)
      .features.filter(({properties}) => properties.name !== 'Antarctica')
      .flatMap(({geometry: {type, coordinates}}) =>
        type === 'Polygon' ? [coordinates] : coordinates,
      );
    return `export default JSON.parse('${JSON.stringify(polygons.map((rings) => rings.map(unwrapped)))}')`;
  },
});
