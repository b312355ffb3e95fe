import {directive} from 'lit/async-directive.js';
import leaflet from 'leaflet/dist/leaflet.css?inline';
import type {MapCanvas, Marker, Position} from './map-canvas.js';
import {html, nothing} from 'lit';
import {ref} from 'lit/directives/ref.js';
import {parseNumber, toText} from '../../../common/coerce.js';
import {quote} from '../../../common/errors.js';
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

/** A marker as the list has it, which needs no position. */
type Entry = Omit<Marker, 'position'> & {position: Position | undefined};

function entryOf(given: unknown, index: number): Entry {
  const position = positionOf(given);
  const label = toText(pick(given, 'label', 'title', 'name')) || (position?.join(', ') ?? '');
  return {position, index, label, description: toText(member(given, 'description'))};
}

function unplacedWarning([first, ...others]: Entry[]): string {
  const name = first!.label ? quote(first!.label) : `at index ${first!.index}`;
  const more = others.length ? ` and ${others.length} more` : '';
  return `The marker ${name}${more} cannot be placed. A marker needs a lat from -90 to 90, and a lng from -180 to 180.`;
}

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
    const given = listIn(this.context.props.markers);
    const entries = firstOf(given, MAX_MARKERS, 'markers', this.context.report).map(entryOf);
    const markers = entries.filter((entry): entry is Marker => !!entry.position);
    const unplaced = entries.filter(({position}) => !position);
    if (unplaced.length) this.context.warn(unplacedWarning(unplaced));
    const listed = entries.filter(({label}) => label);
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
          hasAction: !!action,
          tiles,
          outline: outline?.default,
        });
      });
    }
    const line = ({label, description, index, position}: Entry) =>
      html`<li>${maybeButton(label, action && (() => this.#choose(index)))}${description && `: ${description}`}${position ? nothing : ` (${words.notOnMap})`}</li>`;
    return html`${titleOf(title)}
      <div part="map" class="a2ui-frame ${classes('all')}" ?hidden=${module === null} ${heightOf(height)}>
        <div role="group" aria-label=${label || title || words.map} ${ref(this.#onBox)}></div>
      </div>
      ${listed.length ? plainForm(words.places, module === null, html`<ul>${listed.map(line)}</ul>`) : nothing}`;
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
