import {pretty, surface} from './build.js';
import {GALLERY} from './gallery-entries.js';
import {element, pause} from './page.js';

const environment = {
  artifacts: true,
  renderers: {stars: ({count}) => '★'.repeat(count) + '☆'.repeat(5 - count)},
  // Nothing leaves the page.
  async upload(file, {onProgress}) {
    for (let step = 1; step <= 10; step++) await pause(60).then(() => onProgress(step / 10));
    return {id: file.name};
  },
};

function tile([name, {components, data}]) {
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
    {id: name, className: 'panel stack'},
    element('h3', {}, name),
    view,
    source,
  );
}

for (const [title, entries] of Object.entries(GALLERY)) {
  const className = title === 'Data and content' ? 'tiles large' : 'tiles';
  document
    .querySelector('main')
    .append(
      element('h2', {}, title),
      element('div', {className}, ...Object.entries(entries).map(tile)),
    );
}
