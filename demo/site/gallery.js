import {extendedCatalog} from '../../src/authoring/extended-catalog.ts';
import {signature} from '../../src/authoring/prompt-types.ts';
import {pretty, surface} from './build.js';
import {GALLERY} from './gallery-entries.js';
import {byId, element, pause} from './page.js';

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

function entry([name, {components, data}]) {
  const view = element('a2ui-view', {environment, messages: [surface(name, components, data)]});
  const said = element('span', {role: 'status'});
  view.addEventListener(
    'a2ui-action',
    ({detail}) => (said.textContent = ` · sent ${detail.name} ${JSON.stringify(detail.context)}`),
  );
  const source = element(
    'details',
    {},
    element('summary', {}, 'JSON', said),
    element('pre', {tabIndex: 0}, pretty(components)),
  );
  return element(
    'div',
    {id: anchorOf(name), className: 'panel entry'},
    element('h3', {}, name),
    view,
    element('div', {className: 'stack'}, ...describe(name), source),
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
