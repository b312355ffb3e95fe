import '../../src/entries/devtools.ts';
import {pretty} from './build.js';
import {keepControl} from './kept.js';
import {LESSONS} from './lessons.js';
import {byId, pause} from './page.js';

const view = document.querySelector('a2ui-view');
const message = LESSONS[view.id];

view.handlers = {
  save: () => pause(500),
  delete: () => pause(500),
  sync: () => pause(500).then(() => Promise.reject(new Error('The server is not answering.'))),
};
view.push(message);
byId('source').textContent = pretty(message);
if (byId('signed-in'))
  keepControl(byId('signed-in'), (signedIn) => (view.environment = {signedIn}));
