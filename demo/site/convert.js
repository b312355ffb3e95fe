import {modules} from 'virtual:modules';
import {changesOfMeaning} from '../../src/cli/changes-of-meaning.ts';
import {validateText} from '../../src/devtools/validate/validate.ts';
import {toExpress} from '../../src/protocol/express/print.ts';
import {pretty} from './build.js';
import {fromJsonRender} from './from-json-render.js';

const isJsonRender = ({version}) => version === 'json-render';

/** @param surfaces What the text makes. */
export const syntaxOf = (text, surfaces) =>
  surfaces.some(isJsonRender) ? 'json-render' : /^\s*<a2ui>/m.test(text) ? 'Express' : 'JSON';

export const asJson = (messages) => messages.map((message) => pretty(message)).join('\n');

function refuse(reason) {
  throw new Error(reason);
}

function read(text) {
  const result = validateText(text);
  const errors = result.errors.filter(({severity}) => severity === 'error');
  const reasons = errors.slice(0, 3).map(({message}) => message);
  return errors.length ? refuse(reasons.join(' ')) : result;
}

/** The messages of a text in `JSON` or `Express`. Throws, with the reason, rather than lose a part of them. */
export function convert(text, syntax) {
  const {surfaces, messages} = read(text);
  if (surfaces.some(isJsonRender)) {
    if (!surfaces.every(isJsonRender)) refuse('It mixes json-render with other messages.');
    return convert(asJson(surfaces.map(fromJsonRender)), syntax);
  }
  if (syntax === 'JSON') return asJson(messages);
  const express = toExpress(messages, {catalogs: modules.catalogs, onLoss: refuse});
  const [change] = changesOfMeaning(surfaces, read(express).surfaces);
  return change ? refuse(change) : express;
}
