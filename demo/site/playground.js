import {setDiagnostics} from '@codemirror/lint';
import '../../src/entries/core.ts';
import '../../src/entries/devtools.ts';
import {validateText} from '../../src/devtools/validate/validate.ts';
import {pretty} from './build.js';
import {newEditor} from './editor.js';
import {byId, copyWith, element, samples} from './page.js';
import {pack, unpack} from './share.js';

const TYPING_PAUSE_MS = 200;

const view = document.querySelector('a2ui-view');
let timer;

const editor = newEditor(byId('editor'), () => {
  clearTimeout(timer);
  timer = setTimeout(show, TYPING_PAUSE_MS);
});

function problemItem({severity, line, message, offset}) {
  function onclick() {
    editor.dispatch({
      selection: {anchor: Math.min(offset, editor.state.doc.length)},
      scrollIntoView: true,
    });
    editor.focus();
  }
  return element(
    'li',
    {},
    element(
      'button',
      {onclick},
      element('strong', {className: severity}, `Line ${line}`),
      ` ${message}`,
    ),
  );
}

function show() {
  const text = editor.state.doc.toString();
  const {errors: problems} = validateText(text, {strict: byId('strict').checked});
  const inText = (offset) => Math.min(offset, text.length);
  editor.dispatch(
    setDiagnostics(
      editor.state,
      problems.map(({offset, length, severity, message}) => ({
        from: inText(offset),
        to: inText(offset + length),
        severity,
        message,
      })),
    ),
  );
  byId('verdict').textContent = problems.length ? `Problems: ${problems.length}` : 'No problems.';
  byId('problems').replaceChildren(...problems.map(problemItem));
  view.clear();
  view.push(text);
  view.end();
}

const setText = (insert) =>
  editor.dispatch({changes: {from: 0, to: editor.state.doc.length, insert}});

function loadSample() {
  const lines = samples[byId('sample').value].trim().split('\n');
  setText(lines.map((line) => pretty(JSON.parse(line))).join('\n'));
}

async function loadLink() {
  if (!location.hash) return loadSample();
  setText(
    await unpack(location.hash.slice(1)).catch(() => 'This link is damaged, or was cut short.'),
  );
}

byId('sample').append(...Object.keys(samples).map((name) => new Option(name)));
byId('sample').addEventListener('change', loadSample);
byId('strict').addEventListener('change', show);
byId('share').addEventListener('click', async ({target}) => {
  history.replaceState(null, '', `#${await pack(editor.state.doc.toString())}`);
  await copyWith(target, location.href);
});
addEventListener('hashchange', loadLink);
await loadLink();
