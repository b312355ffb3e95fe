import {setDiagnostics} from '@codemirror/lint';
import {modules} from 'virtual:modules';
import '../../src/entries/devtools.ts';
import {validateText} from '../../src/devtools/validate/validate.ts';
import {extensionOf} from '../../src/catalog/default.ts';
import {asJson, convert, syntaxOf} from './convert.js';
import {newEditor} from './editor.js';
import {EXAMPLES} from './examples.js';
import {keep, keepControl, recall} from './kept.js';
import {byId, copyWith, element} from './page.js';
import {pack, unpack} from './share.js';

const TYPING_PAUSE_MS = 200;

const view = document.querySelector('a2ui-view');
const inspector = document.querySelector('a2ui-inspector');
const [sample, syntax, note] = ['sample', 'syntax', 'note'].map(byId);
let timer;
let problems = [];
/** The text that the address holds. */
let linked;

const editor = newEditor(byId('editor'), () => {
  keep('text', textNow());
  // Or a reload would bring the link's text back.
  if (textNow() !== linked) history.replaceState(null, '', location.pathname);
  note.textContent = byId('tokens').textContent = '';
  clearTimeout(timer);
  timer = setTimeout(show, TYPING_PAUSE_MS);
});

const textNow = () => editor.state.doc.toString();
const setText = (insert) =>
  editor.dispatch({changes: {from: 0, to: editor.state.doc.length, insert}});

function problemItem({severity, line, message, offset}) {
  const place = offset === undefined ? 'In the view' : `Line ${line}`;
  const words = [element('strong', {className: severity}, place), ` ${message}`];
  if (offset === undefined) return element('li', {}, ...words);
  function onclick() {
    editor.dispatch({
      selection: {anchor: Math.min(offset, editor.state.doc.length)},
      scrollIntoView: true,
    });
    editor.focus();
  }
  return element('li', {}, element('button', {onclick}, ...words));
}

function listProblems() {
  byId('verdict').textContent = problems.length ? `Problems: ${problems.length}` : 'No problems.';
  byId('problems').replaceChildren(...problems.map(problemItem));
}

/** Some errors come only from showing a surface, or from using it. */
function addProblem({detail}) {
  if (problems.some(({message}) => message === detail.message)) return;
  problems.push({severity: detail.severity, message: detail.message});
  listProblems();
}

/** An inspector that leaves the page lets go of the step that it shows. */
function backToLive() {
  const {parentElement} = inspector;
  inspector.remove();
  parentElement.append(inspector);
}

function show() {
  const text = textNow();
  const {errors, surfaces} = validateText(text, {strict: byId('strict').checked});
  const inText = (offset) => Math.min(offset, text.length);
  editor.dispatch(
    setDiagnostics(
      editor.state,
      errors.map(({offset, length, severity, message}) => ({
        from: inText(offset),
        to: inText(offset + length),
        severity,
        message,
      })),
    ),
  );
  syntax.value = syntaxOf(text, surfaces);
  problems = errors;
  listProblems();
  backToLive();
  view.clear();
  view.push(text);
  view.end();
}

function changeSyntax() {
  const text = textNow();
  const from = syntaxOf(text, validateText(text).surfaces);
  try {
    setText(convert(text, syntax.value));
    const caution =
      from === 'json-render' ? ' Empty and mistyped values now follow A2UI’s rules.' : '';
    note.textContent = `Converted, without any prose around the messages.${caution} Undo brings your text back.`;
  } catch (error) {
    note.textContent = `Your text stays as it is. ${error.message}`;
    syntax.value = from;
  }
}

/** Undefined for what Express cannot write in full. */
function inExpress(text) {
  try {
    return convert(text, 'Express');
  } catch {
    return undefined;
  }
}

async function showTokens(messages, express) {
  const text = textNow();
  // The tokenizer is large, and the sample need not wait for it.
  const {countTokens} = await import('gpt-tokenizer/encoding/o200k_base');
  if (text !== textNow()) return;
  const json = countTokens(messages.map((message) => JSON.stringify(message)).join('\n'));
  byId('tokens').textContent = `This sample is ${json} tokens (o200k) as minified JSON${
    express ? `, and ${countTokens(express)} as Express.` : '. Express cannot write all of it.'
  }`;
}

function loadSample() {
  const [{value, parentElement: group}] = sample.selectedOptions;
  const messages = EXAMPLES[group.label][value];
  const json = asJson(messages);
  const express = inExpress(json);
  const isDialect = value === 'json-render';
  setText(syntax.value === 'Express' && express && !isDialect ? express : json);
  showTokens(messages, express);
}

function loadKept() {
  const text = recall('text');
  if (text === undefined) loadSample();
  else setText(text);
}

async function loadLink() {
  if (!location.hash) return loadKept();
  linked = await unpack(location.hash.slice(1)).catch(() => undefined);
  if (linked !== undefined) return setText(linked);
  loadKept();
  note.textContent = 'This link is damaged, or was cut short.';
}

// The validator does not wait for downloads.
await Promise.all([modules.dialects.load(), extensionOf(modules.catalogs).load()]);
for (const [label, examples] of Object.entries(EXAMPLES))
  sample.append(
    element('optgroup', {label}, ...Object.keys(examples).map((name) => new Option(name))),
  );
keepControl(sample);
keepControl(byId('strict'));
view.addEventListener('a2ui-error', addProblem);
syntax.addEventListener('change', changeSyntax);
sample.addEventListener('change', loadSample);
byId('strict').addEventListener('change', show);
byId('share').addEventListener('click', async ({target}) => {
  linked = textNow();
  history.replaceState(null, '', `#${await pack(linked)}`);
  await copyWith(target, location.href);
});
addEventListener('hashchange', loadLink);
await loadLink();
