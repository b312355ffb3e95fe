import {extendedCatalog} from 'a2ui-elements/extended';
import {pushed} from './client.js';
import {call, column, component, create, define, text, write} from './messages.js';
import {shownIn} from './resolved.js';

/** `f.add(1, 2)` is the call of `add`, with its arguments in the catalog's order. */
export const f = new Proxy(
  {},
  {
    get(_, name) {
      const names = Object.keys(extendedCatalog.functions.get(name).args.shape);
      return (...values) =>
        call(name, Object.fromEntries(values.map((value, at) => [names[at], value])));
    },
  },
);

export const at = (path) => ({path});
export const named = (id, value) => component(id, 'Formula', {value});

/** A client whose surface shows each formula in a Text. */
export function showing(formulas, data = {}, {others = [], version, ...options} = {}) {
  const spelled = (formula) =>
    version === 'v1.0'
      ? JSON.parse(JSON.stringify(formula).replace(/\{"(call|path)":/g, '{"@$1":'))
      : formula;
  const texts = formulas.map((formula, index) => text(`t${index}`, spelled(formula)));
  const root = column(
    'root',
    texts.map(({id}) => id),
  );
  return pushed(
    [
      create({catalogId: extendedCatalog.id}, version),
      write('/', data, version),
      define([root, ...texts, ...others], version),
    ],
    {catalogs: [extendedCatalog], ...options},
  );
}

export const shown = (client) =>
  shownIn(client).flatMap(({type, props}) => (type === 'Text' ? [props.text] : []));
