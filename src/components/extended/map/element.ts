import {directive} from 'lit/async-directive.js';
import leaflet from 'leaflet/dist/leaflet.css?inline';
import type {MapCanvas, Marker, Position} from './map-canvas.js';
import {html, nothing} from 'lit';
import {ref} from 'lit/directives/ref.js';
import {parseNumber, toText} from '../../../common/coerce.js';
import {member} from '../../../common/json.js';
import {maps, worldOutline} from './libraries.js';
import {heightOf, listIn, maybeButton, pick, plainForm, titleOf} from '../shared/pieces.js';
import {firstOf} from '../../../common/limits.js';
import {implement} from '../shared/implement.js';
import {Widget} from '../shared/widget.js';
import type {props as schema} from './definition.js';
import wide from '../shared/wide.css?inline';
import styles from './styles.css?inline';

const MAX_MARKERS = 2000;

function positionOf(place: unknown): Position | undefined {
  const inner = pick(place, 'position', 'coordinates') ?? place;
  const latitude = parseNumber(pick(inner, 'lat', 'latitude', '0'));
  const longitude = parseNumber(pick(inner, 'lng', 'lon', 'longitude', '1'));
  return Math.abs(latitude) <= 90 && Math.abs(longitude) <= 360 ? [latitude, longitude] : undefined;
}

const markersIn = (list: unknown[]) =>
  list.flatMap((each, index): Marker[] => {
    const position = positionOf(each);
    if (!position) return [];
    const label = toText(pick(each, 'label', 'title', 'name')) || position.join(', ');
    return [{position, index, label, description: toText(member(each, 'description'))}];
  });

class MapView extends Widget<typeof schema> {
  #box: Element | undefined;
  #canvas: MapCanvas | undefined;

  protected view() {
    const {
      props: {title, height, center, zoom, action},
      environment,
      classes,
      label,
    } = this.context;
    const words = this.context.strings;
    const markers = markersIn(
      firstOf(listIn(this.context.props.markers), MAX_MARKERS, 'markers', this.context.report),
    );
    const module = this.context.need(maps, 'maps');
    const outline =
      module && !environment.tiles ? this.context.need(worldOutline, 'the world outline') : null;
    if (module) {
      this.context.afterRender(() => {
        this.#canvas ??= new module.MapCanvas(this.#box as HTMLElement, words, this.#choose);
        const {tiles} = environment;
        this.#canvas.show({
          markers,
          center: positionOf(center),
          zoom,
          tiles,
          outline: outline?.default,
        });
      });
    }
    const line = ({label, description, index}: Marker) =>
      html`<li>${maybeButton(label, action && (() => this.#choose(index)))}${description && `: ${description}`}</li>`;
    return html`${titleOf(title)}
      <div part="map" class="a2ui-frame ${classes('all')}" ?hidden=${module === null} ${heightOf(height)}>
        <div role="group" aria-label=${label || title || words.map} ${ref(this.#onBox)}></div>
      </div>
      ${markers.length ? plainForm(words.places, module === null, html`<ul>${markers.map(line)}</ul>`) : nothing}`;
  }

  protected override release(): void {
    this.#canvas?.destroy();
    this.#canvas = undefined;
  }

  readonly #onBox = (box: Element | undefined) => (this.#box = box);

  readonly #choose = (index: number) => {
    const {action, markers} = this.context.props;
    this.context.act(action, {marker: listIn(markers)[index], index}, ['markers', index]);
  };
}

/**
 * @tag a2ui-map
 * @csspart map - The box around the map.
 * @csspart data - The markers as a list.
 */
export default implement<typeof schema>({
  styles: wide + leaflet + styles,
  fills: true,
  render: directive(MapView),
});
