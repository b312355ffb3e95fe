// Markers that would cover each other share one pin, which lists them.
import * as L from 'leaflet';
import type {Words} from '../../../elements/words.js';

export type Position = [latitude: number, longitude: number];

export interface Marker {
  position: Position;
  label: string;
  description: string;
  index: number;
}

/** In pixels. */
const PIN = 24;
const SHARED_PIN = 28;
const MAX_NAMED = 5;

/** Each group stands where its first marker does. */
export function groupsOf(markers: Marker[], map: L.Map): Marker[][] {
  const groups: {at: L.Point; members: Marker[]}[] = [];
  for (const marker of markers) {
    const {x, y} = map.project(marker.position);
    const near = groups.find(
      ({at}) => Math.abs(at.x - x) < SHARED_PIN && Math.abs(at.y - y) < SHARED_PIN,
    );
    if (near) near.members.push(marker);
    else groups.push({at: L.point(x, y), members: [marker]});
  }
  return groups.map(({members}) => members);
}

/** Leaflet would read a string as HTML. */
function element(tag: string, ...content: (string | Node)[]): HTMLElement {
  const made = document.createElement(tag);
  made.append(...content);
  return made;
}

function ownPin({position, label, description, index}: Marker, onChoose: (index: number) => void) {
  const icon = L.divIcon({className: 'a2ui-pin', iconSize: [PIN, PIN]});
  return L.marker(position, {icon, title: label})
    .bindPopup(() => element('div', element('strong', label), element('br'), description), {
      closeButton: false,
    })
    .on('click', () => onChoose(index))
    .on('keypress', ({originalEvent}) => originalEvent.key === 'Enter' && onChoose(index));
}

function sharedPin(group: Marker[], words: Words, onChoose: ((index: number) => void) | undefined) {
  const names = group.slice(0, MAX_NAMED).map(({label}) => label);
  const icon = L.divIcon({
    className: 'a2ui-pins',
    iconSize: [SHARED_PIN, SHARED_PIN],
    html: element('span', String(group.length)),
  });
  const title = names.join(', ') + (group.length > MAX_NAMED ? ', …' : '');
  const pin = L.marker(group[0]!.position, {icon, title});
  function item({label, description, index}: Marker): HTMLElement {
    const name = element(onChoose ? 'button' : 'strong', label);
    if (onChoose) Object.assign(name, {className: 'a2ui-link', onclick: () => onChoose(index)});
    return element('li', name, element('div', description));
  }
  function list(): HTMLElement {
    const made = element('ul', ...group.map(item));
    made.addEventListener('keydown', (event) => {
      if (event.key !== 'Escape') return;
      event.preventDefault();
      pin.closePopup().getElement()?.focus();
    });
    return Object.assign(made, {tabIndex: 0, ariaLabel: words.places});
  }
  // A popup comes after all the pins in the order of Tab, so the focus is taken there.
  function enter({originalEvent}: L.LeafletKeyboardEvent): void {
    if (originalEvent.key !== 'Enter') return;
    originalEvent.preventDefault();
    pin.getPopup()?.getElement()?.querySelector('ul')?.focus({preventScroll: true});
  }
  return pin.bindPopup(list, {closeButton: false, maxWidth: 220}).on('keypress', enter);
}

/** @param onChoose Undefined if there is no action. */
export const pinFor = (
  group: Marker[],
  words: Words,
  onChoose: ((index: number) => void) | undefined,
): L.Marker =>
  group.length > 1
    ? sharedPin(group, words, onChoose)
    : ownPin(group[0]!, (index) => onChoose?.(index));
