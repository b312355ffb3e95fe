import {extendedCatalog} from '../../src/authoring/extended-catalog.ts';
import {signature} from '../../src/authoring/prompt-types.ts';
import {pretty, surface} from './build.js';
import {GALLERY} from './gallery-entries.js';
import {liveState} from './gallery-state.js';
import {byId, element, pause} from './page.js';
import {pack} from './share.js';

const environment = {
  artifacts: true,
  renderers: {stars: ({count}) => '★'.repeat(count) + '☆'.repeat(5 - count)},
  // Nothing leaves the page.
  async upload(file, {onProgress}) {
    for (let step = 1; step <= 10; step++) await pause(60).then(() => onProgress(step / 10));
    return {id: file.name};
  },
};

const anchorOf = (name) => name.replaceAll(' ', '-');

/** A signature's members, cut at the commas that are in no bracket. */
function membersOf(text) {
  const members = [''];
  let depth = 0;
  for (const sign of text) {
    depth += '{(['.includes(sign) - '})]'.includes(sign);
    if (sign === ',' && !depth) members.push('');
    else members[members.length - 1] += sign;
  }
  return members.filter(Boolean).map((each) => each.trim().split(/: (.*)/s, 2));
}

function describe(name) {
  const {description, props} = extendedCatalog.components.get(name.split(' ')[0]);
  const rows = membersOf(signature(props)).flatMap(([key, type]) => [
    element('dt', {}, key),
    element('dd', {}, type.replaceAll('|', ' | ')),
  ]);
  return [
    description && element('p', {className: 'quiet'}, description),
    rows.length && element('dl', {className: 'properties'}, ...rows),
  ].filter(Boolean);
}

/** Its address is made when the user comes near, since some entries have much data. */
function playgroundLink(name, message) {
  const link = element('a', {href: 'playground.html'}, 'Open in the playground');
  link.ariaLabel = `Open in the playground: ${name}`;
  let packing;
  const prepare = () =>
    (packing ??= pack(pretty(message)).then((hash) => (link.href = `playground.html#${hash}`)));
  // Ahead of the click, so that it also opens in a new tab.
  for (const type of ['pointerenter', 'focus']) link.addEventListener(type, prepare);
  link.addEventListener('click', (event) => {
    if (link.hash) return;
    event.preventDefault();
    prepare().then((href) => location.assign(href));
  });
  return link;
}

function entry([name, {components, data}]) {
  const message = surface(name, components, data);
  const view = element('a2ui-view', {environment, messages: [message]});
  const source = element(
    'details',
    {},
    element('summary', {}, 'Source'),
    element('pre', {tabIndex: 0}, pretty(components)),
  );
  return element(
    'div',
    {id: anchorOf(name), className: 'panel entry'},
    element('h3', {}, name),
    element('div', {className: 'stack'}, view, liveState(view, name)),
    element('div', {className: 'stack'}, ...describe(name), source, playgroundLink(name, message)),
  );
}

for (const [title, entries] of Object.entries(GALLERY)) {
  const links = Object.keys(entries).map((name) =>
    element('a', {href: `#${anchorOf(name)}`}, name),
  );
  byId('index').append(
    element('div', {className: 'controls index'}, element('strong', {}, title), ...links),
  );
  document
    .querySelector('main')
    .append(element('h2', {}, title), ...Object.entries(entries).map(entry));
}
