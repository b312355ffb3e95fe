import {setDiagnostics} from '@codemirror/lint';
import {modules} from 'virtual:modules';
import '../../src/entries/devtools.ts';
import {validateText} from '../../src/devtools/validate/validate.ts';
import {extensionOf} from '../../src/catalog/default.ts';
import {toExpress} from '../../src/protocol/express/print.ts';
import {pretty} from './build.js';
import {newEditor} from './editor.js';
import {EXAMPLES} from './examples.js';
import {byId, copyWith, element} from './page.js';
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

/** Undefined for what Express cannot write in full, such as a dialect. */
function inExpress(messages) {
  let isWhole = true;
  try {
    const text = toExpress(messages, {catalogs: modules.catalogs, onLoss: () => (isWhole = false)});
    return isWhole ? text : undefined;
  } catch {
    return undefined;
  }
}

async function showTokens(messages, express) {
  const sample = byId('sample').value;
  // The tokenizer is large, and the sample need not wait for it.
  const {countTokens} = await import('gpt-tokenizer/encoding/o200k_base');
  if (sample !== byId('sample').value) return;
  const json = countTokens(messages.map((message) => JSON.stringify(message)).join('\n'));
  byId('tokens').textContent = `This sample is ${json} tokens (o200k) as minified JSON${
    express ? `, and ${countTokens(express)} as Express.` : '. Express cannot write all of it.'
  }`;
}

function loadSample() {
  const [{value, parentElement: group}] = byId('sample').selectedOptions;
  const messages = EXAMPLES[group.label][value];
  const express = inExpress(messages);
  const syntax = byId('syntax');
  syntax.options[1].disabled = !express;
  if (!express) syntax.value = 'JSON';
  setText(
    syntax.value === 'JSON' ? messages.map((message) => pretty(message)).join('\n') : express,
  );
  showTokens(messages, express);
}

async function loadLink() {
  if (!location.hash) return loadSample();
  setText(
    await unpack(location.hash.slice(1)).catch(() => 'This link is damaged, or was cut short.'),
  );
}

// The validator does not wait for downloads.
await Promise.all([modules.dialects.load(), extensionOf(modules.catalogs).load()]);
for (const [label, examples] of Object.entries(EXAMPLES))
  byId('sample').append(
    element('optgroup', {label}, ...Object.keys(examples).map((name) => new Option(name))),
  );
byId('syntax').addEventListener('change', loadSample);
byId('sample').addEventListener('change', loadSample);
byId('strict').addEventListener('change', show);
byId('share').addEventListener('click', async ({target}) => {
  history.replaceState(null, '', `#${await pack(editor.state.doc.toString())}`);
  await copyWith(target, location.href);
});
addEventListener('hashchange', loadLink);
await loadLink();
