import * as L from 'leaflet';
import {sameJson} from '../../../common/json.js';
import type {Environment} from '../../../model/environment.js';
import type {Words} from '../../../elements/words.js';
import {groupsOf, pinFor, type Marker, type Position} from './pins.js';

export type {Marker, Position};

/** The outline has nothing to show from closer. */
const OUTLINE_MAX_ZOOM = 7;
const WORLD: Position[] = [
  [-50, -160],
  [72, 175],
];

interface Scene {
  markers: Marker[];
  center: Position | undefined;
  zoom: number | undefined;
  hasAction: boolean;
  tiles: Environment['tiles'];
  /** Each country's rings, once they have loaded. */
  outline: Position[][][] | undefined;
}

/** Leaflet, on the host's tiles or else on the bundled outline. */
export class MapCanvas {
  readonly #map: L.Map;
  readonly #ground = L.layerGroup();
  readonly #pins = L.layerGroup();
  readonly #resizes: ResizeObserver;
  #scene: Scene | undefined;
  #groups: Marker[][] | undefined;
  #isMovedByUser = false;

  constructor(
    box: HTMLElement,
    readonly words: Words,
    readonly onChoose: (index: number) => void,
  ) {
    // The wheel keeps scrolling the page. An animated zoom would outlive a removed map.
    const map = L.map(box, {
      zoomControl: false,
      scrollWheelZoom: false,
      zoomAnimation: false,
      zoomSnap: 0.25,
      layers: [this.#ground, this.#pins],
    });
    this.#map = map;
    map.attributionControl.setPrefix(false);
    L.control.zoom({zoomInTitle: words.zoomIn, zoomOutTitle: words.zoomOut}).addTo(map);
    for (const type of ['pointerdown', 'keydown'])
      box.addEventListener(type, () => (this.#isMovedByUser = true), true);
    map.on('zoomend', () => this.#layPins());
    this.#resizes = new ResizeObserver(() => {
      map.invalidateSize();
      if (!this.#isMovedByUser) this.#frame();
    });
    this.#resizes.observe(box);
  }

  show(scene: Scene): void {
    const last = this.#scene;
    const differs = (key: keyof Scene) => !last || !sameJson(last[key], scene[key]);
    this.#scene = scene;
    if (differs('tiles') || differs('outline')) this.#layGround(scene);
    if (differs('center') || differs('zoom') || (differs('markers') && !this.#isMovedByUser))
      this.#frame();
    if (differs('hasAction')) this.#groups = undefined;
    if (differs('markers') || differs('hasAction')) this.#layPins();
  }

  destroy(): void {
    this.#resizes.disconnect();
    this.#scene = undefined;
    this.#map.remove();
  }

  #layPins(): void {
    const groups = groupsOf(this.#scene?.markers ?? [], this.#map);
    if (sameJson(groups, this.#groups)) return;
    this.#groups = groups;
    this.#pins.clearLayers();
    const onChoose = this.#scene?.hasAction ? this.onChoose : undefined;
    for (const group of groups) pinFor(group, this.words, onChoose).addTo(this.#pins);
  }

  #frame(): void {
    const {markers, center, zoom} = this.#scene!;
    if (center) this.#map.setView(center, zoom ?? 5, {animate: false});
    else
      this.#map.fitBounds(markers.length ? markers.map(({position}) => position) : WORLD, {
        padding: [32, 32],
        maxZoom: zoom ?? (this.#scene!.tiles ? 14 : 5),
        animate: false,
      });
  }

  #layGround({tiles, outline = []}: Scene): void {
    this.#ground.clearLayers();
    this.#map.options.maxZoom = tiles ? (tiles.maxZoom ?? 19) : OUTLINE_MAX_ZOOM;
    if (tiles)
      return void L.tileLayer(tiles.url, {
        attribution: tiles.attribution,
        maxZoom: this.#map.options.maxZoom,
      }).addTo(this.#ground);
    for (const rings of outline)
      L.polygon(rings, {className: 'a2ui-land', interactive: false}).addTo(this.#ground);
  }
}
