import {defineCatalog} from 'a2ui-elements/catalog';
import {extendedCatalog} from 'a2ui-elements/extended';
import {importSource, pushed} from './client.js';
import {shownIn} from './resolved.js';

const {performAction} = await importSource('model/action.ts');

/** With no DOM, presses a button that keeps the result of a call in Express. Gives the client, and a promise of the outcome. */
export function startPress(functions, call, data = {}) {
  const catalogs = [defineCatalog({id: 'urn:app', extends: extendedCatalog, functions})];
  const reply = `<a2ui>\nsurface("s")\nroot = Button(Text("Go"), _, set($/out, ${call}))\n</a2ui>`;
  const client = pushed(reply, {catalogs});
  client.setData('s', '/', data);
  const [{instance}] = shownIn(client, 's');
  const gesture = {isPress: true, announce: () => true, openUrl() {}, tell() {}};
  async function outcome() {
    const problems = [];
    try {
      await performAction(instance, instance.definition.actions[0], gesture);
    } catch (error) {
      problems.push(error.message);
    }
    await client.whenSettled();
    problems.push(...client.errors.map(({message}) => message));
    return {out: client.getData('s', '/out'), problem: problems.join('\n')};
  }
  return {client, ended: outcome()};
}

export const press = (...given) => startPress(...given).ended;
